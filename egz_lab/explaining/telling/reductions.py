"""Section 7: from the instance to groups, from a group to Lemma 2, and back to the answer."""

from collections.abc import Collection

from egz_lab.explaining.frames import Topic
from egz_lab.explaining.pictures import Picture
from egz_lab.explaining.pictures.cells import Cell, Cells
from egz_lab.explaining.pictures.table import Table
from egz_lab.explaining.steps import Level, Steps
from egz_lab.explaining.telling.lemma import LEMMA, numbered, tell_lemma
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.words import count, listed, number
from egz_ref.reductions import (
    any_modulus,
    choose_zero_sum,
    counting_sort,
    prime_modulus,
)
from oracle.truth.replay.reductions import Pairs, pairs_meant_by

INSTANCE = Topic("instance", "Theorem 1", choose_zero_sum)
SPLIT = Topic("split", "Proposition 28", any_modulus)
SORT = Topic("sort", "Section 8.4", counting_sort)
PAIRS = Topic("pairs", "Proposition 27", prime_modulus)
GROUP = Topic("group", "Proposition 28", any_modulus)
ANSWER = Topic("answer", "Theorem 1", choose_zero_sum)


def tell_run(narrator: Narrator) -> None:
    steps = narrator.steps
    instance = steps.take()
    n, values = instance["n"], listed(instance["values"])
    narrator.begin("The instance")
    pictures = _items(narrator, steps.levels[0], f"The values modulo {n}")
    if instance["problem"] == "egz":
        text = f"Choose {n} of the values {values}, with a sum that {n} divides."
        narrator.tell(INSTANCE, text, pictures=pictures)
    else:
        text = f"Choose some of the values {values}, with the sum {number(instance['target'])}"
        narrator.tell(LEMMA._replace(kind="instance"), f"{text} (mod {n}).", pictures=pictures)
    if steps.next_is("lemma-2"):
        steps.take()
        tell_lemma(narrator)
    while steps.next_is("split", "sort"):
        _tell_level(narrator)
    if steps.next_is("answer"):
        _tell_answer(narrator)


def _is_in_detail(narrator: Narrator) -> bool:
    return narrator.tells_each_step(narrator.steps.levels[0].n)


def _items(
    narrator: Narrator, level: Level, title: str, chosen: Collection[int] = ()
) -> list[Picture]:
    if _is_in_detail(narrator):
        return [numbered(title, enumerate(level.residues), chosen)]
    return []


def _tell_level(narrator: Narrator) -> None:
    """Of a large run, only the first group that needs Lemma 2 is told, and then the totals."""
    steps = narrator.steps
    level, calls_before = steps.levels[-1], steps.made["lemma-2"]
    steps.take_all("split")
    is_split = 0 < level.p < level.n
    if is_split:
        _tell_split(narrator, level)
    while steps.next_is("sort") and steps.levels[-1] is level:
        needs_lemma_2 = steps.next_kind(after="sort") == "lemma-2"
        is_the_first_such = needs_lemma_2 and steps.made["lemma-2"] == calls_before
        if _is_in_detail(narrator) or is_the_first_such or not is_split:
            _tell_group(narrator, level)
        else:
            _skip_a_group(steps)
    if is_split and steps.levels[-1] is not level:
        _tell_next_level(narrator, level, steps.made["lemma-2"] - calls_before)


def _skip_a_group(steps: Steps) -> None:
    while steps.next_kind() and steps.take()["step"] != "group":
        pass


def _tell_split(narrator: Narrator, level: Level) -> None:
    p, a = level.p, level.n // level.p
    narrator.begin(f"Split n = {level.n}")
    text = (
        f"{level.n} = {p}*{a}: make {level.groups_wanted} groups of {p} items, each with a sum "
        f"that {p} divides. Then choose {a} of the groups."
    )
    why = f"Any {2 * p - 1} items hold such a group, and so many are left even for the last."
    narrator.tell(SPLIT, text, why, pictures=_items(narrator, level, f"The items modulo {level.n}"))


def _tell_group(narrator: Narrator, level: Level) -> None:
    steps = narrator.steps
    items, p = steps.take()["items"], level.p
    is_the_only_one = level.groups_wanted == 1
    which = "" if is_the_only_one else f" {len(level.groups) + 1} of {level.groups_wanted}"
    narrator.begin(f"Group{which}: sort" if which else "Sort and pair")
    residues = listed(level.residues[item] % p for item in items)
    text = f"Sort by residue modulo {p}. The {len(items)} items then have {residues}."
    narrator.tell(SORT, text, pictures=_sorted_items(narrator, level))
    if steps.next_is("equal-run"):
        start = steps.take()["start"]
        text = f"From place {start} on, {p} residues are equal. So {p} divides their sum."
        pictures = _sorted_items(narrator, level, items[start : start + p])
        narrator.tell(PAIRS._replace(kind="equal-run"), text, pictures=pictures)
    elif steps.next_is("lemma-2"):
        pairs = pairs_meant_by(steps.take(), p, items, level.residues)[0]
        _tell_pairs(narrator, level, pairs)
        tell_lemma(narrator)
        if steps.last_kind == "subset":
            _tell_swaps(narrator, level, pairs)
    if steps.next_is("group"):
        step = steps.take()
        total = sum(level.residues[item] for item in step["items"])
        text = f"The items {listed(sorted(step['items']))} form a group, with the sum {total}."
        if not is_the_only_one:
            text += f" Its value is {total}/{p} = {step['value']} (mod {level.n // p})."
        narrator.tell(GROUP, text, pictures=_sorted_items(narrator, level, step["items"]))


def _sorted_items(narrator: Narrator, level: Level, chosen: Collection[int] = ()) -> list[Picture]:
    if not narrator.tells_each_step(level.p):
        return []
    items = [(k, level.residues[k] % level.p) for k in narrator.steps.last["sort"]["items"]]
    return [numbered(f"The items in order modulo {level.p}", items, chosen)]


def _tell_pairs(narrator: Narrator, level: Level, pairs: Pairs) -> None:
    p = level.p
    text = (
        f"Take the item #{pairs.always}, and pair the lower half of the rest with the upper half. "
        f"With the low item of each pair, the sum is {-pairs.target % p} (mod {p}). "
        f"So swaps have to add {pairs.target}."
    )
    why = (
        "Swapping a low item for its high one adds their difference. No difference is 0, or "
        f"{p} items in a row would be equal. So Lemma 2 finds the swaps."
    )
    narrator.tell(PAIRS, text, why, pictures=_pairs_picture(narrator, level, pairs))


def _tell_swaps(narrator: Narrator, level: Level, pairs: Pairs) -> None:
    swapped = narrator.steps.last["subset"]["indices"]
    narrator.begin("The swaps")
    text = (
        f"Take the high item of {count(len(swapped), 'pair')}, and the low item of the others. "
        f"The swaps add {pairs.target}, which brings the sum to 0 (mod {level.p})."
    )
    pictures = _pairs_picture(narrator, level, pairs, swapped)
    narrator.tell(PAIRS._replace(kind="swaps"), text, pictures=pictures)


def _pairs_picture(
    narrator: Narrator, level: Level, pairs: Pairs, swapped: Collection[int] = ()
) -> list[Picture]:
    if not narrator.tells_each_step(level.p):
        return []
    cells = []
    for k, (pair, difference) in enumerate(zip(pairs.pairs, pairs.values, strict=True)):
        low, high = (level.residues[item] % level.p for item in pair)
        cell = Cell(str(difference), f"{high}-{low}", "full", difference)
        cells.append(cell._replace(tag="swap", is_in_focus=True) if k in swapped else cell)
    caption = "Each box is a pair: its difference, and under that its high and its low residue."
    return [Cells("The pairs", caption, cells)]


def _tell_next_level(narrator: Narrator, level: Level, calls: int) -> None:
    following = narrator.steps.levels[-1]
    narrator.begin(f"From n = {level.n} to {following.n}")
    text = (
        f"{calls} of the {len(level.groups)} groups needed Lemma 2, and the others had {level.p} "
        f"equal residues. The groups are the items of the next level, with the values "
        f"{listed(following.residues)}."
    )
    why = (
        f"A group's value is its sum over {level.p}. If {following.n} divides the sum of some "
        f"values, then {level.n} divides the sum of their groups."
    )
    pictures = _items(narrator, following, f"The items modulo {following.n}")
    narrator.tell(SPLIT._replace(kind="level"), text, why, pictures=[*pictures, _levels(narrator)])


def _levels(narrator: Narrator) -> Table:
    done = [level for level in narrator.steps.levels if level.groups]
    rows = [(str(x.n), str(len(x.residues)), str(x.p), str(len(x.groups))) for x in done]
    caption = "The groups of each level are the items of the next."
    return Table("The levels so far", caption, ("n", "items", "p", "groups"), rows)


def _tell_answer(narrator: Narrator) -> None:
    steps = narrator.steps
    indices, instance = steps.take()["indices"], steps.last["instance"]
    narrator.begin("The answer")
    _tell_the_levels_backward(narrator, indices)
    n, chosen = instance["n"], [instance["values"][k] for k in indices]
    text = (
        f"The values {listed(chosen)}, at the indices {listed(indices)}, "
        f"sum to {number(sum(chosen))} = {sum(chosen) % n} (mod {n})."
    )
    topic = ANSWER if instance["problem"] == "egz" else LEMMA._replace(kind="answer")
    pictures = _items(narrator, steps.levels[0], f"The values modulo {n}", set(indices))
    narrator.tell(topic, f"{text}\nThe oracle has checked this answer.", pictures=pictures)


def _tell_the_levels_backward(narrator: Narrator, indices: list[int]) -> None:
    """Tells which items of each later level were chosen, and what they stand for."""
    levels = [level for level in narrator.steps.levels if level.n > 1]
    chosen = [set(indices)]
    for level in levels[:-1]:
        chosen.append({k for k, x in enumerate(level.groups) if x["items"][0] in chosen[-1]})
    for k in reversed(range(1, len(levels))):
        earlier, later, items, groups = levels[k - 1], levels[k], chosen[k - 1], chosen[k]
        text = (
            f"At n = {later.n}, the items {listed(sorted(groups))} are chosen. They are groups, "
            f"and stand for the items {listed(sorted(items))} at n = {earlier.n}."
        )
        pictures = _items(narrator, later, f"The items modulo {later.n}", groups)
        pictures += _items(narrator, earlier, f"The items modulo {earlier.n}", items)
        narrator.tell(SPLIT._replace(kind="way-back"), text, pictures=pictures)
