"""A short account of the solution, for a setter to start from."""

from egz_contest.packages.statement import in_markdown
from egz_contest.packages.terms import Terms

_REACH = """\
Let $p$ be a prime, and take $p-1$ steps, none of them $0$ modulo $p$. Then every residue is the
sum of some of them. Keep the set $S$ of the sums so far, which starts as $\\{0\\}$. For the next
step $d$, look at $0, d, 2d, \\ldots$ up to the multiple that is the target. The first is in $S$ and
the last is not, so bisection finds a multiple in $S$ whose successor is not in it. Add that
successor, and note which step reached it. Each step adds a residue, so the target is met in time,
and the notes lead back from it to $0$. This takes $O(p \\log p)$ time (Choi, Kang and Lim,
arXiv:2208.07728), and is `second.py`.

`model.cpp` takes $O(p)$ time. It treats the copies of each step as an arithmetic progression, and
merges two progressions into a longer one whenever their multiples meet."""
_SOLUTIONS = {
    "egz": f"""\
## When n is a prime p

Sort the residues as $b_1 \\le \\ldots \\le b_{{2p-1}}$. If $p$ of them are equal, take those.
Otherwise take the first $p$. Swapping $b_k$ for $b_{{k+p}}$ changes the sum by a step that is not
$0$, and there are $p-1$ such swaps. So it is enough to reach a target with some of these steps.

{_REACH}

## When n = pm for a prime p

Among any $2p-1$ values there are $p$ whose sum $p$ divides. Set such groups aside until there are
$2m-1$ of them. Divide the sum of each by $p$, and solve the problem for $m$ on these numbers. The
$m$ chosen groups hold $n$ values, and $n$ divides their sum.""",
    "subset-sum": f"The values are the steps here, and $p = n$.\n\n{_REACH}",
    "zero-sum": """\
There are $n+1$ prefix sums, with the empty one, and only $n$ residues. So two of them agree modulo
$n$, and the values between them are an answer. Note where each residue was first seen, and stop at
the first repeat. This takes $O(n)$ time.""",
}
_ON_CHANCE = """\
## Why a random search fails

On uniform values about one choice in $n$ is right, so trying choices at random is quick. But if
nearly all values are copies of one or two residues, a random choice takes about half of each, and
a test can be made so that no such choice is right. `CONTENTS.txt` names the wrong solutions, and a
test that catches each."""


def editorial(terms: Terms) -> str:
    title, solution = in_markdown(terms.title), _SOLUTIONS[terms.domain.problem.name]
    return f"# {title}: editorial\n\n{solution}\n\n{_ON_CHANCE}\n"
