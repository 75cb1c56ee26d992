import json
from pathlib import Path

import pytest

from egz_lab.benchmarks.measuring import size_of_kind
from oracle.truth.arithmetic import prime_factors
from tests.processes import ROOT


@pytest.mark.long
def test_all_methods_as_json_and_a_plot(egz):
    ran = egz("bench", "--max-n", 300, "--family", "packing", "--json", "--plot", "p.png")
    rows = json.loads(ran.out)["measurements"]
    assert len(rows) == 7 * 3 * 2
    assert all(row["seconds"] > 0 and row["fault"] is None for row in rows)
    assert all((row["steps_per_n"] is None) == (row["solver"] == "fast") for row in rows)
    assert all((row["work_per_n"] is None) == (row["solver"] == "fast") for row in rows)
    assert all((row["exponent"] is None) == (row["n"] <= 100) for row in rows)
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")


def test_a_users_solver_is_checked_while_it_is_timed(egz):
    Path("$a_{.py").write_text("def solve(n, values): return list(range(n))")
    ran = egz("bench", "$a_{.py:solve", "--answer", "indices", "--max-n", 100, "--plot", "p.svg")
    assert ran.status == 1 and "the sum of the" in ran.out and Path("p.svg").exists()


@pytest.mark.long
def test_several_solvers_have_their_work_counted_and_drawn_beside_the_bounds(egz):
    solvers = [f"{ROOT}/tests/zoo/{name}" for name in ("linear/solver.c", "sound.py:solve")]
    flags = "--family=uniform", "--kind=prime", "--json", "--plot=p.svg"
    rows = json.loads(egz("bench", *solvers, *flags).out)["measurements"]
    linear, n_log_n = ([row["work_per_n"] for row in rows if row["solver"] == x] for x in solvers)
    assert [row["unit"] for row in rows] == ["blocks"] * 3 + ["steps"] * 3
    assert linear[2] / linear[0] < n_log_n[2] / n_log_n[0]
    assert "n log log n" in Path("p.svg").read_text()


def test_a_series_stops_at_the_time_limit(egz):
    flags = ["--answer", "values", "--time-limit", 0.1, "--family", "uniform", "--kind", "prime"]
    ran = egz("bench", *flags, "--", "sleep", "600")
    assert ran.status == 0 and ran.out.count("ran for more than") == 1


@pytest.mark.parametrize(
    "flags",
    [
        ["--family", "x"],
        ["--max-n", 3],
        ["--plot", "p.doc"],
        ["--problem", "subset-sum", "--kind", "smooth"],
    ],
)
def test_bad_usage(egz, flags):
    assert egz("bench", *flags).status == 2


@pytest.mark.parametrize("near", [10, 100, 999, 10**6])
def test_sizes_are_of_their_kind(near):
    prime, smooth, semiprime = (
        prime_factors(size_of_kind(kind, near)) for kind in ("prime", "smooth", "semiprime")
    )
    assert (len(prime), len(semiprime)) == (1, 2) and max(smooth) <= 7
