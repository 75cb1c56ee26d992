// A port of arXiv:2507.08139, with its errata mended. docs/porting.md goes through it in order.
//
// It reads n and 2n-1 integers, and prints the places of n whose sum n divides, from 0. As it
// stands it is the practical algorithm. With -DFIRST_K=1000 it is the theoretical one, and with
// -DFIRST_K=3 that one runs its growth steps at a p which a computer can hold.
#include <algorithm>
#include <iostream>
#include <numeric>
#include <optional>
#include <queue>
#include <string>
#include <vector>

#include "egz_port.h"

using Int = long long;
using Row = std::vector<Int>;

// ---- Arithmetic

Int ceil_div(Int a, Int b) { return (a + b - 1) / b; }

// The x with ax = 1 modulo m, for coprime a and m.
Int inverse_modulo(Int a, Int m) {
    Int x = 1, next_x = 0;
    for (Int b = m; b != 0;) {
        Int quotient = a / b;
        a -= quotient * b;
        x -= quotient * next_x;
        std::swap(a, b);
        std::swap(x, next_x);
    }
    return (x % m + m) % m;
}

// Section 8.2: all inverses modulo p in O(p).
Row inverse_table(Int p) {
    Row inverse(p, 1);
    for (Int i = 2; i < p; i++) inverse[i] = (p - p / i) * inverse[p % i] % p;
    return inverse;
}

Int bit_length(Int p) {
    Int bits = 0;
    while (p >> bits) bits++;
    return bits;
}

// k^(4/3), rounded up. Floating point would give 9999.99... for k = 1000.
Int next_k(Int k) {
    Int root = k;
    while (root * root * root < k * k * k * k) root++;
    return root;
}

// ---- Section 3.1: a sum of progressions, and the operations on it

// Two multiples on one cell: c * i = d * j in Z_p.
struct Collision {
    Int c, i, d, j;
};

// What has to be remembered of an operation, to undo it.
struct Operation {
    bool is_a_merge;
    Collision collision;  // In a merge, the common factor is divided out of c and d.
    Int from_i;           // In a trade this is A[i] as it was, and in a merge what was taken of it.
    Int z, length;
};

// The sum of {0, i, 2i, ..., A[i] * i} over all i.
struct Sumset {
    Int p;
    Row A, inverse;
    Int W = 0;         // The sum of A.
    Int shift = 0;     // This sumset, moved by the shift, lies in the one that we started from.
    Int spanning = 0;  // A difference with A[i] >= p - 1, or 0. This is Special Case I.
    std::vector<Operation> history;

    explicit Sumset(const Row &lengths) : p(lengths.size()), A(p), inverse(inverse_table(p)) {
        for (Int i = 1; i < p; i++) add(i, lengths[i]);
    }

    void add(Int i, Int copies) {
        A[i] += copies;
        W += copies;
        if (A[i] >= p - 1) spanning = i;
    }

    Row differences() const {
        Row found;
        for (Int i = 1; i < p; i++) {
            if (A[i] > 0) found.push_back(i);
        }
        return found;
    }
};

// Operation 0.
void drop(Sumset &sumset, Int i, Int length) {
    egz_drop(i, length);
    sumset.add(i, length - sumset.A[i]);
}

// Proposition 8, as often as it applies: d copies of j buy c copies of i, where c > d.
void trade(Sumset &sumset, Collision collision) {
    auto [c, i, d, j] = collision;
    Int times = sumset.A[j] / d;
    egz_operation_1(c, i, d, j, times);
    sumset.history.push_back({false, collision, sumset.A[i], i, 0});
    sumset.add(j, -times * d);
    sumset.add(i, times * c);
}

// Replaces from_i copies of i and from_j copies of j by a progression of a new difference z, and
// returns z. With z as the unit, i and j are coins worth w and v. Those pay every amount from
// (v-1)(w-1) on, and the new progression is such amounts, shifted down to start at 0.
Int replace(Sumset &sumset, Collision collision, Int from_i, Int from_j, Int length) {
    auto [c, i, d, j] = collision;
    Int p = sumset.p, g = std::gcd(c, d), v = c / g, w = d / g;
    Int z = i * sumset.inverse[w] % p;  // Corollary 12 prints i/d.
    egz_operation_2(c, i, d, j, from_i, from_j, z, length);
    sumset.history.push_back({true, {v, i, w, j}, from_i, z, length});
    // Step 2(b) prints these the other way round, but z is i if w = 1, and j if v = 1.
    sumset.add(i, -from_i);
    sumset.add(j, -from_j);
    sumset.add(z, length);
    sumset.shift = (sumset.shift + (v - 1) * (w - 1) % p * z) % p;
    return z;
}

// Proposition 9, on the whole of both progressions.
Int merge(Sumset &sumset, Collision collision) {
    auto [c, i, d, j] = collision;
    Int length = sumset.A[i] * d + sumset.A[j] * c - 2 * (c - 1) * (d - 1);
    return replace(sumset, collision, sumset.A[i], sumset.A[j], length);
}

// Corollary 12, where c and d may share a factor.
Int paired_length(Collision collision) { return 2 * std::lcm(collision.c, collision.d); }

Int pair_off(Sumset &sumset, Collision collision) {
    return replace(sumset, collision, 2 * collision.c, 2 * collision.d, paired_length(collision));
}

// ---- Section 8.5: recovery. counts[i] says how many copies of i a construction adds up.

// Trades back until the count of i fits the length that it had.
void undo_trade(const Operation &operation, Row &counts) {
    auto [c, i, d, j] = operation.collision;
    Int times = ceil_div(std::max(0LL, counts[i] - operation.from_i), c);
    counts[i] -= times * c;
    counts[j] += times * d;
}

// Gives back the copies of z that the merge made. They and the shift are paid with as many coins
// worth w as there can be, such that the rest is a multiple of v.
void undo_merge(const Operation &operation, Row &counts) {
    auto [v, i, w, j] = operation.collision;
    Int copies = std::min(counts[operation.z], operation.length);
    Int amount = copies + (v - 1) * (w - 1);
    Int most = std::min(operation.from_i, amount / w);
    Int wanted = amount % v * inverse_modulo(w, v) % v;
    Int x = most - (most - wanted + v) % v;
    counts[operation.z] -= copies;
    counts[i] += x;
    counts[j] += (amount - x * w) / v;
}

void recover(const Sumset &sumset, Row &counts) {
    for (Int number = sumset.history.size(); number >= 1; number--) {
        const Operation &operation = sumset.history[number - 1];
        if (operation.is_a_merge) {
            undo_merge(operation, counts);
        } else {
            undo_trade(operation, counts);
        }
        egz_recover(number, counts, operation.collision.i, operation.collision.j, operation.z);
    }
}

// ---- Section 3.3: the marking process

// The multiple c * i. A free cell holds one with c = 0.
struct Multiple {
    Int c = 0, i = 0;
};

// The first C[i] multiples of each i, laid out on Z_p without overlap.
struct Marking {
    Sumset &sumset;
    Row C;
    std::vector<Multiple> mark;
    Int marked = 0;

    Marking(Sumset &of, const char *stage) : sumset(of), C(of.p), mark(of.p) { egz_stage(stage); }

    bool is_settled(Int i) const { return C[i] == sumset.A[i]; }
    bool is_special_case() const { return sumset.spanning != 0 || marked == sumset.W; }

    // Marks the next multiple of i, or finds its cell taken. Definition 14 prints that enrichment
    // may take any multiple, but Claim 2 needs the next.
    std::optional<Collision> try_next(Int i) {
        Int c = C[i] + 1;
        Multiple &holder = mark[c * i % sumset.p];
        if (holder.c != 0) return Collision{c, i, holder.c, holder.i};
        egz_mark(c, i);
        holder = {c, i};
        C[i] = c;
        marked++;
        return std::nullopt;
    }

    // Removes the marks that an operation has left beyond the end of their progression.
    void clean_up(Int i) {
        for (; C[i] > sumset.A[i]; C[i]--) {
            egz_unmark(C[i], i);
            mark[C[i] * i % sumset.p] = {};
            marked--;
        }
    }
};

// Lemma 17: phase t marks the t-th multiple of each difference that has one.
Marking trim(Sumset &sumset, Int last_phase) {
    Marking marking(sumset, "trim");
    Row candidates = sumset.differences();
    for (Int phase = 1; phase <= last_phase && !marking.is_special_case(); phase++) {
        Row next_candidates;
        for (Int i : candidates) {
            if (sumset.spanning != 0 || phase > sumset.A[i]) continue;
            if (auto collision = marking.try_next(i)) {
                trade(sumset, *collision);
                marking.clean_up(collision->j);
                marking.try_next(i);  // Step 2(a) leaves this out. The cell is free now.
            }
            next_candidates.push_back(i);
        }
        candidates = next_candidates;
    }
    return marking;
}

// Lemma 16: raises W to the target. The differences take turns, though any order would do.
Marking enrich(Sumset &sumset, Int target) {
    Marking marking(sumset, "enrichment");
    std::queue<Int> waiting;
    for (Int i : sumset.differences()) waiting.push(i);
    while (sumset.W < target && !marking.is_special_case()) {
        Int i = waiting.front();
        waiting.pop();
        if (marking.is_settled(i)) continue;
        if (auto collision = marking.try_next(i)) {
            i = merge(sumset, *collision);
            // The last merge may gain any amount, and nobody reads the marks after it.
            if (sumset.W >= target || sumset.spanning != 0) break;
            // If z is one of the two, it has only grown and keeps its marks. The bound needs that.
            marking.clean_up(collision->i);
            marking.clean_up(collision->j);
        }
        waiting.push(i);
    }
    return marking;
}

// ---- Section 4: growth

Int weight_of(const Row &lengths) { return std::accumulate(lengths.begin(), lengths.end(), 0LL); }

Row long_ones(const Sumset &sumset, Int least) {
    Row lengths = sumset.A;
    for (Int &length : lengths) {
        if (length < least) length = 0;
    }
    return lengths;
}

// Drops everything but just enough of these progressions to weigh p.
void keep_only(Sumset &sumset, const Row &lengths) {
    Int weight = 0;
    for (Int i : sumset.differences()) {
        Int length = weight < sumset.p ? lengths[i] : 0;
        weight += length;
        if (length < sumset.A[i]) drop(sumset, i, length);
    }
}

// The second half of Theorem 19's proof. It marks the multiples from k/2 to A[i]/2, and pairs off
// the differences that collide. Returns the new progressions, which take no further part.
Row pair_up(Sumset &sumset, Int k) {
    egz_stage("pairing");
    const Int p = sumset.p, first = ceil_div(k, 2);
    const Row old_A = sumset.A;
    std::vector<Multiple> mark(p);
    Row paired(p);
    Int pairs_wanted = ceil_div(p, k * k);  // After trim, each pair is longer than k^2.
    for (Int i : sumset.differences()) {
        Int c = first;
        for (; c <= old_A[i] / 2 && mark[c * i % p].c == 0; c++) mark[c * i % p] = {c, i};
        if (c > old_A[i] / 2) continue;
        auto [d, j] = mark[c * i % p];
        Collision collision{c, i, d, j};
        // A pair may be lighter than its parts. Only the paper's constants leave weight to spare.
        if (sumset.W - 2 * c - 2 * d + paired_length(collision) < p) break;
        for (Int e = first; e < c; e++) mark[e * i % p] = {};
        for (Int e = first; e <= old_A[j] / 2; e++) mark[e * j % p] = {};
        paired[pair_off(sumset, collision)] += paired_length(collision);
        if (--pairs_wanted == 0 || sumset.spanning != 0) break;
    }
    return paired;
}

// Theorem 19: from p/k progressions that weigh p to p/k^(4/3) that do, or to Special Case I.
// Below the paper's k of 1000 it takes small constants, with which pairing is reached.
void grow(Sumset &sumset, Int k) {
    const Int p = sumset.p, length = next_k(k);
    const Int weight = k >= 1000 ? 10 * p : 2 * p;
    const Int cap = k >= 1000 ? length : 256 * length;
    enrich(sumset, weight);
    if (sumset.spanning == 0) trim(sumset, k);
    if (sumset.spanning != 0) return;
    Row kept = long_ones(sumset, cap);
    if (weight_of(kept) < p) {
        for (Int i : sumset.differences()) {
            if (sumset.A[i] > cap) drop(sumset, i, cap);
        }
        kept = pair_up(sumset, k);
    }
    if (weight_of(kept) < p && sumset.spanning == 0) {
        // With small constants the pairs may be too few. At this weight, the long ones weigh p.
        enrich(sumset, p + length * static_cast<Int>(sumset.differences().size()));
        kept = long_ones(sumset, length);
    }
    if (sumset.spanning == 0) keep_only(sumset, kept);
}

// Corollary 21: leaves about p / log p progressions, or meets Special Case I.
void concentrate(Sumset &sumset, Int k) {
    enrich(sumset, 2 * sumset.p);
    // Below that weight every cell is marked, and packing needs no help.
    if (sumset.spanning != 0 || sumset.W < 2 * sumset.p) return;
    trim(sumset, k);
    if (sumset.spanning == 0) keep_only(sumset, long_ones(sumset, k));
    for (; k < bit_length(sumset.p) && sumset.spanning == 0; k = next_k(k)) grow(sumset, k);
}

// ---- Section 5: packing

// The set S, and how each cell got there.
struct Reached {
    static constexpr Int OUTSIDE = -1;
    Int p, size, member;
    Int pointer = 0;  // All cells below it are in S.
    Row added_by;     // The difference that reached a cell, or 0 if it was there at first.

    Reached(Int prime, const Row &cells)
        : p(prime), size(cells.size()), member(cells[0]), added_by(prime, OUTSIDE) {
        for (Int cell : cells) added_by[cell] = 0;
    }

    bool has(Int cell) const { return added_by[cell % p] != OUTSIDE; }

    Int outsider() {
        while (has(pointer)) pointer++;
        return pointer;
    }
};

// A position x stands for the cell xb. That of x is in S, and that of y is not. It adds cells
// between them until y is in S, or S has the wanted size.
void fillgap(Reached &S, Int b, Int wanted_size, Int x, Int y) {
    Int middle = (x + y) / 2;
    if (!S.has(middle * b)) fillgap(S, b, wanted_size, x, middle);
    if (S.size < wanted_size && !S.has((y - 1) * b)) fillgap(S, b, wanted_size, middle, y - 1);
    if (S.size < wanted_size) {
        egz_pack(y * b % S.p, b);
        S.added_by[y * b % S.p] = b;
        S.size++;
    }
}

// Lemma 23: adds k cells of S + {0, b, ..., kb} to S, in O(log p + k).
void add_progression(Reached &S, Int b, Int inverse_of_b, Int k) {
    for (Int wanted_size = S.size + k; S.size < wanted_size;) {
        Int x = S.member * inverse_of_b % S.p;
        Int y = S.outsider() * inverse_of_b % S.p;
        fillgap(S, b, wanted_size, x, y > x ? y : y + S.p);
    }
}

// Theorem 26: packs what is not marked, and returns a construction of the cell.
Row pack(const Marking &marking, Int cell) {
    const Sumset &sumset = marking.sumset;
    const Int p = sumset.p;
    egz_packing();
    Row cells{0};  // The proof forgets the 0.
    for (Int x = 1; x < p; x++) {
        if (marking.mark[x].c != 0) cells.push_back(x);
    }
    Reached S(p, cells);
    for (Int b : sumset.differences()) {
        // W may be above p - 1, so a length is cut to the room that is left.
        add_progression(S, b, sumset.inverse[b], std::min(sumset.A[b] - marking.C[b], p - S.size));
    }
    Row counts(p);
    while (Int b = S.added_by[cell]) {
        counts[b]++;
        cell = (cell - b + p) % p;
    }
    counts[marking.mark[cell].i] += marking.mark[cell].c;
    return counts;
}

// ---- Lemma 2

// The paper's first phase, in one of its two ways.
Marking transform(Sumset &sumset) {
#ifdef FIRST_K
    concentrate(sumset, FIRST_K);
    return Marking(sumset, "packing");
#else
    return trim(sumset, bit_length(sumset.p));
#endif
}

// Section 3.3.5, or else packing.
Row construction_of(const Marking &marking, Int cell) {
    const Sumset &sumset = marking.sumset;
    if (!marking.is_special_case()) return pack(marking, cell);
    Row counts(sumset.p);
    if (Int i = sumset.spanning) {
        egz_special_case_1(i);
        counts[i] = cell * sumset.inverse[i] % sumset.p;
    } else {
        egz_special_case_2();
        counts[marking.mark[cell].i] = marking.mark[cell].c;
    }
    return counts;
}

// The places of some of p-1 residues other than 0, whose sum is the target.
Row subset_with_sum(Int p, const Row &values, Int target) {
    egz_lemma(p, values, target);
    Row lengths(p);
    for (Int value : values) lengths[value]++;
    Sumset sumset(lengths);
    Marking marking = transform(sumset);
    Row counts = construction_of(marking, (target - sumset.shift + p) % p);
    egz_construct(counts, p);
    recover(sumset, counts);
    Row places;
    for (Int place = 0; place < p - 1; place++) {
        if (counts[values[place]]-- > 0) places.push_back(place);
    }
    egz_subset(places, places.size());
    return places;
}

// ---- Section 7: from Lemma 2 to the theorem

// Section 8.4: sorts items by their values modulo p, in O(p) and their number.
Row counting_sort(const Row &items, const Row &values, Int p) {
    Row starts(p + 1), sorted(items.size());
    for (Int item : items) starts[values[item] % p + 1]++;
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (Int item : items) sorted[starts[values[item] % p]++] = item;
    return sorted;
}

// Proposition 27: takes out of 2p-1 items p whose sum p divides, and returns those.
Row take_a_group(Int p, Row &items, const Row &values) {
    items = counting_sort(items, values, p);
    egz_sort(items, items.size());
    auto a = [&](Int place) { return values[items[place]] % p; };
    Int start = 0;
    while (start < p && a(start) != a(start + p - 1)) start++;
    if (start < p) {
        egz_equal_run(start);
    } else {
        // Take the p lowest. A swap with the item p places on changes the sum, and never by 0.
        start = 0;
        Row differences;
        Int sum = a(p - 1);
        for (Int k = 0; k < p - 1; k++) {
            differences.push_back(a(k + p) - a(k));
            sum += a(k);
        }
        for (Int k : subset_with_sum(p, differences, (p - sum % p) % p)) {
            std::swap(items[k], items[k + p]);
        }
    }
    Row group(items.begin() + start, items.begin() + start + p);
    items.erase(items.begin() + start, items.begin() + start + p);
    egz_group(group, p);
    return group;
}

Int smallest_factor(Int n) {
    for (Int d = 2; d * d <= n; d++) {
        if (n % d == 0) return d;
    }
    return n;
}

// Proposition 28: for n = pm, makes 2m-1 groups of p, and then chooses m of the groups.
// The values are residues modulo n.
Row zero_sum(Int n, const Row &values) {
    if (n == 1) return {0};
    const Int p = smallest_factor(n), m = n / p;
    egz_split(p);
    std::vector<Row> groups;
    Row items, quotients;
    for (Int item = 0; item < 2 * n - 1; item++) {
        items.push_back(item);
        if (static_cast<Int>(items.size()) < 2 * p - 1) continue;
        groups.push_back(take_a_group(p, items, values));
        Int sum = 0;
        for (Int member : groups.back()) sum += values[member];
        quotients.push_back(sum / p % m);
    }
    Row chosen;
    for (Int k : zero_sum(m, quotients)) {
        chosen.insert(chosen.end(), groups[k].begin(), groups[k].end());
    }
    return chosen;
}

Int read_number() {
    Int number = 0;
    std::cin >> number;
    return number;
}

Row read_row(Int count) {
    Row row(count);
    for (Int &number : row) number = read_number();
    return row;
}

// ---- For `egz judge --piece`, which gives the state of one stage in place of an instance

void run_a_piece(const std::string &piece, Int p, Int second_number) {
    if (piece == "fillgap") {
        Int b = second_number, k = read_number();
        Reached S(p, read_row(read_number()));
        return add_progression(S, b, inverse_modulo(b, p), k);
    }
    Sumset sumset(read_row(p));
    if (piece == "trim") trim(sumset, second_number);
    if (piece == "enrichment") enrich(sumset, second_number);
    if (piece == "growth") grow(sumset, second_number);
    if (piece != "recovery") return;
    for (Int made = 0; made < second_number; made++) {
        Row line = read_row(5);
        if (line[0] == 1) trade(sumset, {line[1], line[2], line[3], line[4]});
        if (line[0] == 2) merge(sumset, {line[1], line[2], line[3], line[4]});
        if (line[0] == 3) pair_off(sumset, {line[1], line[2], line[3], line[4]});
    }
    Row counts = read_row(p);
    recover(sumset, counts);
}

int main() {
    std::ios::sync_with_stdio(false);
    const Int n = read_number();
    if (*egz_piece()) return run_a_piece(egz_piece(), n, read_number()), 0;
    Row values = read_row(2 * n - 1);
    egz_instance(n, values);
    for (Int &value : values) value = (value % n + n) % n;
    Row chosen = zero_sum(n, values);
    egz_answer(chosen, n);
    for (Int place : chosen) std::cout << place << ' ';
    std::cout << '\n';
}
