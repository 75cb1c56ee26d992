#include <algorithm>
#include <ctime>
#include <numeric>
#include <random>
#include <vector>

// What the tricks of a cheat work on. The choice is the first `count` indices of `order`.
struct Attempt {
    int n, size, target, count;
    std::vector<int> a, order;  // a holds the residues
    double deadline = 0;
    std::mt19937 rng{2026};

    static double now() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }
    bool has_time() const { return now() < deadline; }
    int below(int limit) { return static_cast<int>(rng() % limit); }
    int at(int place) const { return a[order[place < size ? place : place - size]]; }
    int mod(long long x) const { return static_cast<int>((x % n + n) % n); }
    int plus(int x, int y) const { return x + y < n ? x + y : x + y - n; }
    int minus(int x, int y) const { return x >= y ? x - y : x - y + n; }

    // What the choice still lacks.
    int lack() const {
        long long sum = 0;
        for (int k = 0; k < count; k++) sum += at(k);
        return mod(target - sum);
    }
    bool is_right() const { return lack() == 0 && (count > 0 || PROBLEM == "subset-sum"); }

    void sort() {
        std::stable_sort(order.begin(), order.end(), [&](int i, int j) { return a[i] < a[j]; });
    }
    void shuffle() {
        for (int k = 1; k < size; k++) swap(k, below(k + 1));
    }
    void swap(int i, int j) { std::swap(order[i], order[j]); }

    // Chooses a stretch of the order. It may go round the end.
    bool take(int start, int length) {
        std::rotate(order.begin(), order.begin() + start % size, order.end());
        count = length;
        return true;
    }
    // Takes the value at this place in or out, and returns what that adds to the sum.
    int flip(int place) {
        int value = at(place);
        if (place >= count) return swap(place, count++), value;
        return swap(place, --count), minus(0, value);
    }
};
