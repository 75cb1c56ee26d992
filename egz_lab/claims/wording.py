"""Each statement of the paper in our own words, with the errata mended.

AP(i, k) is {0, i, 2i, ..., ki}. The paper's n is p wherever it has to be prime.
"""

WORDING = {
    "Theorem 1": "Among any 2n - 1 integers, some n have a sum that n divides.",
    "Lemma 2": (
        "Let p be prime. Given p - 1 residues other than 0, every residue is the sum of some of "
        "them."
    ),
    "Theorem 3": (
        "Cauchy-Davenport. If A and B are nonempty sets in Z_p, then A + B has at least "
        "|A| + |B| - 1 members, or is all of Z_p."
    ),
    "Theorem 4": "The subset of Lemma 2 can be found in O(p log log log p) steps.",
    "Corollary 5": "The n integers of Theorem 1 can be found in O(n log log log n) steps.",
    "Problem 6": (
        "Find |A| + |B| - 1 members of A + B, which is as many as Cauchy-Davenport promises, "
        "without computing all of it."
    ),
    "Proposition 7": "Problem 6 can be solved for any B in O(|B|^2 + |B| log p) steps.",
    "Section 3": (
        "The state is a sum of progressions, with A[i] copies of each difference i. Its weight W "
        "is the sum of A, and s counts the differences that have a copy."
    ),
    "Operation 0": (
        "Progressions with the same difference may be joined or split, and any progression may be "
        "shortened."
    ),
    "Proposition 8": (
        "Operation 1, a trade. If c*i = d*j, and there are at least c copies of i, then d copies "
        "of j may be exchanged for c more copies of i. With c > d, that raises W."
    ),
    "Proposition 9": (
        "Operation 2, a merge. Let v*a = w*b with v and w coprime, and z = a/w. With t >= v copies "
        "of a and s >= w of b, their sums include a shifted AP(z, u), where "
        "u = tw + sv - 2(v - 1)(w - 1)."
    ),
    "Remark 10": "A merge raises W by at least v + w - 2.",
    "Proposition 11": "A merge of at least 2v copies of a and 2w of b has a length of 2vw or more.",
    "Corollary 12": (
        "Let v*a = w*b, where v and w have the gcd g. Then 2v copies of a and 2w of b can be "
        "merged into a shifted AP(z, 2vw/g), where z = ga/w."
    ),
    "Definition 13": (
        "Trim is the marking process with trades. It always marks the smallest multiplier that is "
        "left, and ends when that is above k."
    ),
    "Definition 14": (
        "Enrichment is the marking process with merges. It marks the next multiple of any "
        "difference, and ends when W reaches its target."
    ),
    "Section 3.3.1": (
        "A marking process starts with no marks. C[i] counts the marked multiples of i, and each "
        "cell of Z_p remembers the multiple that marks it."
    ),
    "Section 3.3.2": (
        "Between steps, the marks of each difference i are exactly its first C[i] multiples, each "
        "on its own cell, and C[i] <= A[i]."
    ),
    "Section 3.3.3": (
        "Take a difference with a multiple left to mark. If the cell of its next multiple is free, "
        "mark it. If not, that is a collision: an operation resolves it, and the marks that have "
        "lost their copies are removed."
    ),
    "Claim 1": "Finding the next multiple to mark takes O(1) steps on average.",
    "Claim 2": (
        "The multipliers of a collision are coprime. With a common factor, two smaller multiples "
        "would have collided before."
    ),
    "Claim 3": "W never falls in a marking process.",
    "Claim 4": "No two marked multiples share a cell.",
    "Claim 5": "There are at most p - 1 marks.",
    "Claim 6": "Trim never marks a smaller multiplier after a larger one.",
    "Claim 7": "In trim, A[i] grows only while a multiple of i is being marked.",
    "Claim 8": "In trim, a difference that loses a mark has nothing left to mark.",
    "Claim 9": "In trim, a difference with nothing left to mark stays so.",
    "Claim 10": "A marking process can go on until it reaches its target or a special case.",
    "Proposition 15": (
        "Trim can run in phases. Phase t marks the t-th multiple of each difference that still has "
        "t copies."
    ),
    "Section 3.3.5": "Each of the two special cases reaches every residue, and ends the algorithm.",
    "Special Case I": "As p is prime, p - 1 copies of one difference reach every residue.",
    "Special Case II": (
        "If W >= p - 1 and every multiple is marked, then the marks cover every residue but 0."
    ),
    "Lemma 16": "Enrichment raises W to rp without raising s, in O(rp) steps.",
    "Lemma 17": (
        "Trim to phase k takes O(p + min(p log k, sk)) steps. It neither lowers W nor raises s. "
        "After it, no two multiples with multipliers up to k collide, and the progressions shorter "
        "than k weigh less than p."
    ),
    "Remark 18": "Trim alone solves Lemma 2 in O(p log p) steps, and enrichment alone in O(p^2).",
    "Theorem 19": (
        "Growth. Let k >= 1000, and let p/k progressions weigh p. Then O(p) steps lead to "
        "p/k^(4/3) progressions that weigh p."
    ),
    "Theorem 19, pairing": (
        "After trim and the cut, mark only the multiples c*i with k/2 <= c <= A[i]/2. Merge each "
        "two progressions that collide, and set both aside. The merged ones are long, and "
        "collisions go on until they weigh p."
    ),
    "Remark 20": "Undoing the merges of one growth step takes O(p) steps.",
    "Corollary 21": (
        "One enrichment, one trim and then growth leave p / log p progressions that weigh p, in "
        "O(p log log log p) steps."
    ),
    "Proposition 22": (
        "If S is neither empty nor full, and b is not 0, a binary search finds a cell of S + b "
        "outside S in O(log p) steps."
    ),
    "Lemma 23": (
        "Let S be a nonempty set with room for k more cells, and let b not be 0. Then fillgap adds "
        "k cells of S + AP(b, k) to S, in O(log p + k) steps."
    ),
    "Remark 24": "Fillgap may go log p calls deep before it adds its first cell.",
    "Corollary 25": (
        "With only p / log p progressions left, packing them into S = {0} takes O(p) steps. So "
        "Lemma 2 takes O(p log log log p)."
    ),
    "Theorem 26": (
        "Trim to phase log p, and start S as 0 and the marked cells. At most p / log p "
        "progressions have copies left, so packing those takes O(p). That is O(p log log p) in all."
    ),
    "Proposition 27": (
        "For a prime p, sort the 2p - 1 residues. Either p in a row are equal, or one call of "
        "Lemma 2 chooses between low ones and high ones. The rest takes O(p) steps."
    ),
    "Proposition 28": (
        "For n = pa with p prime, make 2a - 1 groups of p items whose sums p divides. Then solve "
        "the problem for a, with each group's sum over p as an item."
    ),
    "Section 8.2": "All inverses modulo p can be computed in O(p) steps.",
    "Section 8.3": (
        "S only grows, so a pointer that never moves back finds a cell outside S, in O(p) steps "
        "for all searches together."
    ),
    "Section 8.4": "Residues are small, so counting sorts them in linear time.",
    "Section 8.5": (
        "Recovery. Follow the packed cells back from the target, which gives a count for each "
        "difference. Then undo the operations, last first, until the counts fit the given values."
    ),
    "Section 9": "If n - 1 of the values are equal, prefix sums find the answer in O(n) steps.",
    "Growth with small constants": (
        "This is not in the paper. With a small k the pairs may weigh less than p, and more "
        "enrichment makes up for that. The result is that of Theorem 19, but may take over O(p)."
    ),
    "The linear order": (
        "This is not in the paper. If each progression is marked to its end before the next is "
        "begun, merges alone reach a special case in O(p) steps."
    ),
}
