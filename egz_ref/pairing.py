"""The second half of the proof of Theorem 19: one pass that pairs up progressions."""

from collections import Counter

from egz_ref.claims import Claim
from egz_ref.operations import Collision, ceil_div, operation_2_not_coprime, paired_length
from egz_ref.special_cases import stop_if_long
from egz_ref.sumset import Sumset


def pair_up(sumset: Sumset, k: int) -> Counter[int]:
    """Merges colliding pairs of a sumset trimmed to phase k, until there are p/k^2 of them.

    Returns the results, the paper's T', as lengths by difference. They are part of the sumset,
    but take no further part in this pass.

    After trim, c/g or d/g exceeds k, and c, d >= k/2. So a pair has length 2cd/g > k^2, which is
    more than the k^(5/3)/4 that the paper needs.
    """
    p, run = sumset.p, sumset.run
    run.record("stage", name="pairing")
    # Multiples up to A[i]/2 leave the room that Corollary 12 needs.
    multiples = {i: range(ceil_div(k, 2), sumset.A[i] // 2 + 1) for i in sumset.differences()}
    mark: dict[int, tuple[int, int]] = {}
    paired: Counter[int] = Counter()
    wanted = ceil_div(p, k * k)
    pairs = 0
    for i in multiples:
        collision = mark_until_collision(sumset, mark, i, multiples[i])
        if collision is None:
            continue
        c, _, d, j = collision
        length = paired_length(c, d)
        run.require(length > k * k, Claim.PAIRS_ARE_LONG, k=k, collision=collision, length=length)
        # If c divides d, the pair is lighter than its parts. The paper's constants can afford it.
        loss = 2 * c + 2 * d - length
        if loss > 0 and sumset.W - loss < p - 1:
            return paired
        z = operation_2_not_coprime(sumset, collision)
        stop_if_long(sumset, z)
        paired[z] += length
        pairs += 1
        if pairs == wanted:
            break
        unmark(sumset, mark, i, range(multiples[i].start, c))
        unmark(sumset, mark, j, multiples[j])
    if collisions_must_last(p, wanted, [len(span) for span in multiples.values()]):
        run.require(pairs == wanted, Claim.COLLISIONS_LAST, pairs=pairs, wanted=wanted)
    return paired


def mark_until_collision(
    sumset: Sumset, mark: dict[int, tuple[int, int]], i: int, multiples: range
) -> Collision | None:
    for c in multiples:
        cell = c * i % sumset.p
        if cell in mark:
            d, j = mark[cell]
            return Collision(c, i, d, j)
        mark[cell] = (c, i)
        sumset.run.count("pairing-mark")
    return None


def unmark(sumset: Sumset, mark: dict[int, tuple[int, int]], i: int, multiples: range) -> None:
    for c in multiples:
        del mark[c * i % sumset.p]
    sumset.run.count("pairing-unmark", len(multiples))


def collisions_must_last(p: int, wanted: int, sizes: list[int]) -> bool:
    """The paper's pigeonhole argument, for any constants. `sizes` counts each i's multiples.

    Each pair retires two differences. If too many multiples for Z_p are left even before the
    last wanted pair, the collisions cannot run out.
    """
    return sum(sizes) - 2 * (wanted - 1) * max(sizes) >= p
