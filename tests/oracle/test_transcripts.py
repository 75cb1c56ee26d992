import copy
import json
from itertools import groupby

import pytest

import egz_ref
import oracle
from egz_lab.methods import solve_instance
from oracle import BadStep, InputError
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import EGZ, SUBSET_SUM, Instance
from oracle.tasks.formats.transcripts import replay_bytes
from oracle.truth.replay.kinds import KINDS

PACKED = Instance(13, [1, 1, 1, 2, 3, 3, 12, 12, 12, 12, 12, 12], 7)
RUNS = [
    *((PACKED, method) for method in egz_ref.METHODS),
    (Instance(6, [0, 7, 2, 3, -2, 5, 1, 1, 4, 0, 3]), "linear"),
    (Instance(4, [0, 0, 0, 0, 1, 2, 2]), "practical"),
    (Instance(5, [4, 3, 2, 1], 3), "trim"),
    (plain_case(Domain(SUBSET_SUM), "uniform", 53, seed=49).instance, "theoretical"),
]


def transcript(instance=PACKED, method="practical"):
    steps = []
    problem = EGZ if instance.target is None else SUBSET_SUM
    solve_instance(problem, instance, method, "off", "small", egz_ref.Trace(steps.append))
    return json.loads(json.dumps(steps))


def first_bad_line(steps):
    try:
        oracle.replay(steps)
    except BadStep as bad:
        return bad.line
    except InputError:
        return 0
    return None


def numbers_in(thing, path=()):
    if isinstance(thing, int):
        yield path
    elif isinstance(thing, dict | list):
        for key, inner in thing.items() if isinstance(thing, dict) else enumerate(thing):
            yield from numbers_in(inner, (*path, key))


def changed(steps, row, path, by):
    step = holder = copy.deepcopy(steps[row])
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] += by
    return [*steps[:row], step, *steps[row + 1 :]]


def test_the_runs_use_every_kind_of_step():
    assert {step["step"] for run in RUNS for step in transcript(*run)} == set(KINDS) - {"piece"}


@pytest.mark.parametrize("run", RUNS, ids=lambda run: f"{run[0].n}-{run[1]}")
def test_a_changed_number_is_rejected_unless_the_derivation_still_holds(run):
    steps, n = transcript(*run), run[0].n
    for row, step in enumerate(steps):
        for path in numbers_in(step):
            for by in (-1, 1, n):
                mutant = changed(steps, row, path, by)
                line = first_bad_line(mutant)
                if line is None:
                    assert still_valid(steps, row, path, by), (step, path, by)
                else:
                    assert line == 0 or line > row


def still_valid(steps, row, path, by):
    """The harmless changes. Each leaves alone everything that a later step relies on."""
    step, n = steps[row], steps[0]["n"]
    kinds = [s["step"] for s in steps]
    if step["step"] == "instance" and path[0] in ("values", "target"):
        # The same residue, or a value that no group takes.
        end = [*(k for k, kind in enumerate(kinds) if kind == "split"), None, None][1]
        grouped = [i for s in steps[:end] if s["step"] == "group" for i in s["items"]]
        return by == n or (bool(grouped) and path[1] not in grouped)
    if step["step"] == "sort":
        # Another bystander: the item is not taken, and the later steps still fit.
        return step["items"][path[1]] not in steps[kinds.index("group", row)]["items"]
    # Once more around Z_p, on a progression that is long enough.
    longest = max((s.get("length", 0) for s in steps[:row]), default=0)
    if step["step"] == "construct" and path[0] == "counts" and path[2] == 1 and by == n:
        return step["counts"][path[1]][1] + n <= longest
    return False


@pytest.mark.parametrize("run", RUNS, ids=lambda run: f"{run[0].n}-{run[1]}")
def test_a_dropped_step_is_rejected_unless_nothing_relies_on_it(run):
    steps = transcript(*run)
    for row, step in enumerate(steps):
        if first_bad_line(steps[:row] + steps[row + 1 :]) is None:
            later = [s["step"] for s in steps[row + 1 :]]
            assert is_idle(step, steps[:row], later, steps), (row, step)


def is_idle(step, earlier, later, steps):
    if step["step"] == "stage":
        # There were no marks to clear, or none are looked at again.
        since = [s["step"] for s in earlier][::-1]
        since = since[: min(since.index(k) for k in ("stage", "lemma-2") if k in since)]
        looks = ("mark", "packing", "special-case-2", "stage", "special-case-1")
        return "mark" not in since or next(kind for kind in later if kind in looks) in looks[3:]
    if step["step"] == "split":
        return step["p"] == step["n"]
    if step["step"] in ("mark", "unmark"):
        # The last of its stage, whose marks are then thrown away.
        uses = ("mark", "unmark", "stage", "special-case-1", "special-case-2", "packing")
        return next(kind for kind in later if kind in uses) in ("stage", "special-case-1")
    # The last cell of packing, if it is not the one that is wanted.
    wanted = steps[len(earlier) + 1]
    return step["step"] == "pack" and later[0] == "construct" and wanted["cell"] != step["cell"]


def lemma(p, values, target, *steps):
    head = {"step": "instance", "format": "egz-transcript", "version": 1, "problem": "subset-sum"}
    start = {"step": "lemma-2", "p": p, "target": target, "values": values}
    return [{**head, "n": p, "target": target, "values": values}, start, *steps]


def mark(c, i, marked, kind="mark"):
    return {"step": kind, "c": c, "i": i, "cell": c * i % 7, "marked": marked}


def trade(c, i, d, j, times, W, s):
    return {"step": "operation-1", "c": c, "i": i, "d": d, "j": j, "times": times, "W": W, "s": s}


def merge(**changes):
    sound = {"c": 2, "i": 1, "d": 1, "j": 2, "gcd": 1, "from_i": 3, "from_j": 2, "z": 1}
    return {"step": "operation-2", **sound, "length": 7, "shift": 0, "W": 8, "s": 2, **changes}


def construct(*counts):
    return {"step": "construct", "cell": 4, "counts": [list(pair) for pair in counts]}


def pack(cell, b, size):
    return {"step": "pack", "cell": cell, "b": b, "size": size}


PACKING, LONG = {"step": "packing", "size": 1}, {"step": "special-case-1", "i": 1}
TRADED = [trade(2, 1, 1, 2, 2, 8, 2), LONG]


@pytest.mark.parametrize(
    ("steps", "cause"),
    [
        ([mark(1, 3, 1), mark(2, 3, 2)], "needs 2 of 3, and A[3] = 1"),
        ([mark(1, 1, 1), mark(2, 1, 2), mark(1, 2, 3)], "(2, 1) holds cell 2"),
        ([mark(0, 1, -1, "unmark")], "(0, 1) is not marked"),
        ([mark(1, 1, 1), mark(2, 1, 2), mark(1, 2, 1, "unmark")], "(1, 2) is not marked"),
        ([mark(1, 1, 1), mark(2, 1, 2), mark(1, 1, 1, "unmark"), PACKING], "marks of 1 have a gap"),
        ([mark(1, 2, 1), TRADED[0], mark(1, 1, 2)], "C[2] = 1 exceeds A[2] = 0: unmark first"),
        ([TRADED[0], *(mark(c, 1, c) for c in range(1, 8))], "0 is never marked"),
        ([{"step": "drop", "i": 3, "length": 2, "W": 7, "s": 3}], "length must be 0 to A[3] = 1"),
        ([trade(3, 3, 1, 2, 1, 8, 3)], "needs 3 of 3"),
        ([trade(2, 1, 1, 2, 3, 9, 2)], "needs 3 of 2"),
        ([trade(2, 1, 1, 2, -1, 5, 3)], "times must be at least 1"),
        ([trade(8, 1, 1, 1, 1, 13, 3)], "i and j must differ"),
        ([trade(-5, 1, 1, 2, 1, 0, 3)], "c and d must be at least 1"),
        ([trade(3, 1, 1, 2, 1, 8, 3)], "c*i is 3 and d*j is 2"),
        ([merge(length=8, W=9)], "length must be 0 to 7"),
        ([merge(from_i=1, length=5)], "from_i and from_j must be at least 2 and 1"),
        ([merge(from_i=4, length=8)], "needs 4 of 1"),
        ([merge(from_j=3, length=9)], "needs 3 of 2"),
        ([merge(z=2)], "z must have 1z = 1 and 2z = 2"),
        ([LONG], "needs 6 of 1"),
        ([{"step": "special-case-2"}], "6 nonzero cells are not marked"),
        ([PACKING, pack(2, 1, 2)], "cell 2 - 1 is not in S"),
        ([PACKING, pack(1, 1, 2), pack(1, 1, 2)], "cell 1 is in S already"),
        ([PACKING, pack(3, 3, 2), pack(6, 3, 3)], "needs 2 of 3"),
        ([PACKING, construct((2, 2))], "packing has not reached cell 4"),
        ([*TRADED, construct((2, 2))], "the count of 2 must be 0 to 0"),
        ([*TRADED, construct((1, 2), (1, 4))], "a difference is listed twice"),
        ([*TRADED, construct((1, 4), (7, 0))], "a difference must be 1 to 6"),
        ([*TRADED, construct((1, 3))], "the counts sum to 3"),
        (
            [*TRADED, construct((1, 4)), {"step": "subset", "indices": []}],
            "operation 1 has to be recovered first",
        ),
        (
            [
                *TRADED,
                construct((1, 4)),
                {"step": "recover", "operation": 1, "counts": [[1, 1], [3, 1]]},
            ],
            "only the counts of [1, 2]",
        ),
        (
            [*TRADED, construct((1, 4)), {"step": "recover", "operation": 1, "counts": [[1, 3]]}],
            "the sum moves by 6",
        ),
        ([{"step": "answer", "indices": []}], "expected stage or mark"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unsound_step_is_named_even_if_its_totals_agree(steps, cause):
    whole = lemma(7, [1, 1, 1, 2, 2, 3], 4, *steps)
    with pytest.raises(BadStep) as bad:
        oracle.replay(whole)
    assert bad.value.line == len(whole)
    assert cause in str(bad.value)


def stage(name):
    return {"step": "stage", "name": name}


BACKWARDS = trade(1, 2, 2, 1, 1, 5, 3)
TWICE_OVER = trade(4, 1, 2, 2, 1, 8, 1)


@pytest.mark.parametrize(
    ("name", "values", "steps", "cause"),
    [
        ("trim", [1, 1, 1, 2, 2, 3], [BACKWARDS], "c must be the larger multiplier"),
        ("trim", [1, 1, 1, 1, 2, 2], [TWICE_OVER], "share the factor 2"),
        ("trim", [1, 1, 1, 2, 2, 3], [merge()], "trim does not use operation-2"),
        ("trim", [1, 1, 1, 2, 2, 3], [mark(1, 1, 1), mark(2, 1, 2), mark(1, 3, 3)], "phase 2"),
        ("enrichment", [1, 1, 1, 2, 2, 3], TRADED[:1], "enrichment does not use operation-1"),
        ("packing", [1, 1, 1, 2, 2, 3], TRADED[:1], "packing does not use operation-1"),
        ("enrichment", [1, 1, 1, 2, 2, 3], [merge(length=0, W=1, s=1)], "W falls from 6 to 1"),
        (
            "linear",
            [1, 1, 1, 1, 2, 2],
            [merge(c=4, d=2, gcd=2, from_i=4, length=8, s=1)],
            "share the factor 2",
        ),
        ("pairing", [1, 1, 1, 2, 2, 3], [merge(length=4, W=5)], "W = 5 is too little"),
        (
            "trim",
            [1, 1, 1, 2, 2, 3],
            [{"step": "drop", "i": 3, "length": 0, "W": 5, "s": 2}],
            "W = 5",
        ),
        (
            "packing",
            [1, 1, 1, 2, 2, 3],
            [PACKING, pack(1, 1, 2), pack(4, 3, 3), construct((2, 2))],
            "the packed cells and the marks give [[1, 1], [3, 1]]",
        ),
        (
            "trim",
            [1, 1, 1, 2, 2, 3],
            [*TRADED, construct((1, 1), (3, 1))],
            "Special Case I uses copies of 1 alone",
        ),
        (
            "trim",
            [1, 2, 3, 4, 5, 6],
            [
                *(mark(1, i, i) for i in range(1, 7)),
                {"step": "special-case-2"},
                construct((1, 1), (3, 1)),
            ],
            "the marks give [[4, 1]]",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_stage_of_the_paper_is_held_to_its_rules_and_another_is_not(name, values, steps, cause):
    whole = lemma(7, values, 4, stage(name), *steps)
    with pytest.raises(BadStep) as bad:
        oracle.replay(whole)
    assert bad.value.line == len(whole) and cause in str(bad.value)
    with pytest.raises(InputError, match="cut short"):
        oracle.replay(lemma(7, values, 4, stage(name), stage("my own"), *steps))


def test_a_merge_may_stop_counting_at_p_minus_1():
    values, first = [1, 1, 1, 2, 2, 3], merge()
    second = merge(c=3, j=3, from_i=7, from_j=1, length=6, W=6, s=1)
    with pytest.raises(InputError, match="cut short"):
        oracle.replay(lemma(7, values, 4, stage("enrichment"), first, second, LONG))


def test_marks_may_be_removed_in_ascending_order():
    steps, turned = transcript(PACKED, "trim"), []
    for kind, run in groupby(steps, key=lambda step: step["step"]):
        run = list(run)
        if kind == "unmark":
            run = [a | {"marked": b["marked"]} for a, b in zip(run[::-1], run, strict=True)]
        turned += run
    assert turned != steps and oracle.replay(turned) == len(steps)


def prime_case(p, values, aside, omitted=()):
    """Proposition 27 as another implementation might take it, with one sorted item set aside."""
    items = sorted(range(2 * p - 1), key=values.__getitem__)
    rest = items[:aside] + items[aside + 1 :]
    pairs = list(zip(rest, rest[p - 1 :], strict=False))
    differences = [values[high] - values[low] for low, high in pairs]
    if 0 in differences:
        return None
    target = -sum(values[item] for item in [items[aside], *rest[: p - 1]]) % p
    head, *inner, last = transcript(Instance(p, differences, target))
    group = [items[aside], *(pair[k in last["indices"]] for k, pair in enumerate(pairs))]
    steps = [
        head | {"problem": "egz", "values": values},
        {"step": "split", "n": p, "p": p},
        {"step": "sort", "items": items},
        *inner,
        {"step": "group", "items": group, "value": 0},
        {"step": "answer", "indices": sorted(group)},
    ]
    return [step for step in steps if step["step"] not in omitted]


@pytest.mark.parametrize("omitted", [(), ("split",), ("split", "group")])
@pytest.mark.parametrize("aside", [0, 4, 8])
def test_a_prime_needs_no_split_and_may_be_paired_in_three_ways(aside, omitted):
    runs = (prime_case(5, x.values, aside, omitted) for x in all_instances(EGZ, 5))
    assert sum(oracle.replay(steps) == len(steps) for steps in runs if steps) > 400


def test_a_wrong_difference_is_blamed_on_the_pairing_that_was_meant():
    steps = prime_case(5, [0, 1, 1, 2, 2, 3, 3, 4, 4], aside=0)
    steps[3]["values"] = [2, 2, 2, 3]
    with pytest.raises(BadStep, match=r"values\[3\] is 3, and should be 2"):
        oracle.replay(steps)


def test_a_composite_needs_its_split():
    steps = transcript(Instance(4, [0, 0, 0, 0, 1, 2, 2]))
    with pytest.raises(BadStep, match=r"line 2 .* expected split"):
        oracle.replay(steps[:1] + steps[2:])


def test_another_implementation_needs_no_marks_and_may_add_fields():
    recover = {"step": "recover", "operation": 1, "counts": [[1, 2], [2, 1]], "note": "mine"}
    ending = [{"step": kind, "indices": [1, 2, 4]} for kind in ("subset", "answer")]
    assert (
        oracle.replay(lemma(7, [1, 1, 1, 2, 2, 3], 4, *TRADED, construct((1, 4)), recover, *ending))
        == 8
    )


def as_bytes(steps):
    return "".join(json.dumps(step) + "\n" for step in steps).encode()


def test_every_cut_is_a_clear_error():
    data = as_bytes(transcript())
    for end in range(len(data) - 1):
        with pytest.raises(InputError, match=r"^t.*(cut short|bad JSON)"):
            replay_bytes(data[:end], "t")


@pytest.mark.parametrize(
    ("row", "replacement", "message"),
    [
        (0, {"version": 2}, "t, line 1: this release reads egz-transcript version 1, not 2"),
        (0, {"format": "other"}, 't, line 1: expected "format": "egz-transcript"'),
        (0, {"problem": "x"}, 'needs "problem" to be "egz" or "subset-sum"'),
        (3, {"c": True}, 't, line 4: this mark step needs "c" to be an integer'),
        (3, {"step": "leap"}, "t, line 4: expected an object with a known \"step\", found 'leap'"),
        (-1, {"indices": [[1]]}, 'needs "indices" to be a list of integers'),
    ],
)
def test_a_malformed_line_is_a_clear_error(row, replacement, message):
    steps = transcript()
    steps[row] |= replacement
    with pytest.raises(InputError) as error:
        replay_bytes(as_bytes(steps), "t")
    assert message in str(error.value)


def test_nothing_may_follow_the_answer():
    steps = transcript()
    assert first_bad_line([*steps, steps[-1]]) == len(steps) + 1


def test_a_transcript_survives_windows(tmp_path):
    steps = transcript()
    (path := tmp_path / "t").write_bytes(
        as_bytes(steps).decode().replace("\n", "\r\n\r\n").encode("utf-16")
    )
    assert oracle.replay(path) == len(steps)
