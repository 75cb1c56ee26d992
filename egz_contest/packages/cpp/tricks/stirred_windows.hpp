#include "tricks/any_window.hpp"

// One random swap between the passes over all windows.
bool stirred_windows(Attempt& t) {
    t.sort();
    while (!any_window(t)) {
        if (!t.has_time()) return false;
        int i = t.below(t.size);
        t.swap(i, t.below(t.size));
    }
    return true;
}
