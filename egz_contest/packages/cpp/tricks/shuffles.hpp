#include "tricks/any_window.hpp"

bool shuffles(Attempt& t) {
    do {
        t.shuffle();
        if (any_window(t)) return true;
    } while (t.has_time());
    return false;
}
