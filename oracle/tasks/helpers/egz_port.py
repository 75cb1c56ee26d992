"""With these calls, a port of the paper in Python writes its steps for `egz judge`.

Each appends one line to the file that EGZ_TRANSCRIPT names. Without that variable, none does
anything.
"""

import json
import os
from collections.abc import Iterable, Sequence

_FORMAT = {"format": "egz-transcript", "version": 1}


def _is_asked_for() -> bool:
    # The judge may set the variable after this module is imported, as it does under pytest.
    return bool(os.environ.get("EGZ_TRANSCRIPT"))


def _write(step: str, **fields: object) -> None:
    if _is_asked_for():
        # Closing the file each time means that a crash loses none of the steps before it.
        with open(os.environ["EGZ_TRANSCRIPT"], "ab", buffering=0) as file:
            file.write(json.dumps({"step": step, **fields}, default=_plain).encode() + b"\n")


def _plain(thing: Iterable[int] | int) -> list[int] | int:
    """Lets a list be any iterable, and a number be one of NumPy's."""
    return list(thing) if isinstance(thing, Iterable) else int(thing)


def egz_piece() -> str:
    """Names the piece that the judge asks for, or is empty. So one program can serve for all."""
    return os.environ.get("EGZ_PIECE", "")


# The input, and section 7.


def egz_instance(n: int, values: Iterable[int]) -> None:
    _write("instance", **_FORMAT, problem="egz", n=n, values=values)


def egz_subset_sum_instance(p: int, values: Iterable[int], target: int) -> None:
    _write("instance", **_FORMAT, problem="subset-sum", n=p, target=target, values=values)


def egz_split(p: int) -> None:
    _write("split", p=p)


def egz_sort(items: Iterable[int]) -> None:
    _write("sort", items=items)


def egz_equal_run(start: int) -> None:
    _write("equal-run", start=start)


def egz_group(items: Iterable[int]) -> None:
    _write("group", items=items)


def egz_answer(indices: Iterable[int]) -> None:
    if _is_asked_for():
        _write("answer", indices=sorted(indices))


# Lemma 2.


def egz_lemma(p: int, values: Iterable[int], target: int) -> None:
    _write("lemma-2", p=p, target=target, values=values)


def egz_stage(name: str) -> None:
    _write("stage", name=name)


def egz_mark(c: int, i: int) -> None:
    _write("mark", c=c, i=i)


def egz_unmark(c: int, i: int) -> None:
    _write("unmark", c=c, i=i)


def egz_drop(i: int, length: int) -> None:
    _write("drop", i=i, length=length)


def egz_operation_1(c: int, i: int, d: int, j: int, times: int) -> None:
    _write("operation-1", c=c, i=i, d=d, j=j, times=times)


def egz_operation_2(
    c: int, i: int, d: int, j: int, from_i: int, from_j: int, z: int, length: int
) -> None:
    _write("operation-2", c=c, i=i, d=d, j=j, from_i=from_i, from_j=from_j, z=z, length=length)


def egz_special_case_1(i: int) -> None:
    _write("special-case-1", i=i)


def egz_special_case_2() -> None:
    _write("special-case-2")


def egz_packing() -> None:
    _write("packing")


def egz_pack(cell: int, b: int) -> None:
    _write("pack", cell=cell, b=b)


def egz_subset(indices: Iterable[int]) -> None:
    _write("subset", indices=indices)


# Section 8.5. counts[i] says how many copies of the difference i are taken.


def egz_construct(counts: Sequence[int], p: int) -> None:
    _write("construct", counts=([i, counts[i]] for i in range(p) if counts[i]))


def egz_recover(number: int, counts: Sequence[int], i: int, j: int, z: int) -> None:
    """Follows the undoing of the operation with this number, from 1. In operation 1, z is i."""
    _write("recover", operation=number, counts=([x, counts[x]] for x in dict.fromkeys((i, j, z))))
