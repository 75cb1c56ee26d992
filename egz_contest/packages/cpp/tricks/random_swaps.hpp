#include "tricks/random_move.hpp"

// It goes on from the choice that the last trick left.
bool random_swaps(Attempt& t) {
    int lack = t.lack();
    for (unsigned moves = 1; lack != 0 || !t.is_right(); moves++) {
        if (moves % 4096 == 0 && !t.has_time()) return false;
        lack = t.minus(lack, random_move(t));
    }
    return true;
}
