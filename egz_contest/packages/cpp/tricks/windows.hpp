#include "tricks/any_window.hpp"

bool windows(Attempt& t) {
    t.sort();
    return any_window(t);
}
