"""Random functions in the subset. They alias lists and objects, go negative, and may raise."""

from textwrap import indent

PRELUDE = """
from collections import deque
from math import gcd, inf
from typing import NamedTuple

class Box:
    def __init__(self, x, *, items):
        self.x = x
        self.items = items
    def __contains__(self, x):
        return x % 3 == self.x % 2
    def bump(self, by=1):
        self.x += by
        return self.x

class Pair(NamedTuple):
    left: int
    right: int = -4
    def gap(self):
        return self.left - self.right

def weigh(x, /, y=2, *more, scale=3, **named):
    return (x - y) * scale + sum(more) + sum(named[key] for key in named)

def note(items, x):
    if len(items) < 12:
        items.append(x)
    return x

def descend(n):
    return 0 if n <= 0 else n + descend(n - 2)
"""
START = """a, b, c = {}, {}, {}
xs = [3, -1, 0, 7]
ys = [a, b, 2] + [c] * 2
box = Box(b, items=xs)
other = box
queue = deque(ys)
first = xs
def near(x):
    return x - first[-1]
"""
# The last line makes d a local, which a program may read before it has set it.
END = "return [a, b, c, box.x, other.x] + xs + [1000] + ys + [1000] + box.items\nd = 0\n"

# N, L, V and B stand for a number, a list, a variable for a number, and a block.
NUMBERS = """
a | b | c | 0 | 1 | 2 | -3 | 5 | -1 | True | box.x | other.x
"""
COMPOUND_NUMBERS = """
(N + N) | (N - N) | (N * N) | (N // N) | (N % N) | (-N) | (N ** (N % 3)) | (not N) | (not L)
(N < N) | (N <= N < N) | (N == N != N) | (N >= N) | (N > N) | (N and N) | (N or N) | (N < inf)
(N if N else N) | (N if L else N) | L[N % 3] | L[-1] | L[N] | len(L) | sum(L) | min(N, N)
max(N, N) | gcd(N, N) | (N).bit_length()
(N in box) | (N not in other) | (N in (N, N, None))
((N or None) is None)
((N, N) == (N, N)) | ((N, N) != None) | (N, N, N)[N % 4] | {N: N, N: N, 1: N}[N % 2] | near(N)
{i: i * N for i in L}[N] | sum(i * N for i in L if N) | Pair(N).gap() | Pair(right=N, left=N).right
weigh(N) | weigh(N, N, N, scale=N) | weigh(N, y=N, x=N) | weigh(N, **{"scale": N, "z": N})
weigh(N, N, y=N) | box.bump() | other.bump(by=N) | note(L, N) | descend(N % 9) | queue.popleft()
"""
LISTS = "xs | ys | box.items"
COMPOUND_LISTS = """
L[N:] | L[:N] | L[N:N] | (L + L)[:9] | L.copy() | [N, N] | ([N] * (N % 7 - 2)) | (L or L)
[i - N for i in L] | [a * i for a in L for i in range(N % 3) if a != i]
[i * j for i, j in enumerate(L)]
[i for i in range(N % 9, N % 5 - 3, N % 5 - 2)] | [key for key in {N: 0, N: 0, N: 0}]
"""
STATEMENTS = """
V = N % 997 - 400 | V += N % 50 | V -= N % 50 | V //= N | a = b = N % 99 | a, b = b, a | a, c = L
xs = L[:9] | ys = xs | xs = ys = box.items | box.items = ys | other = Box(N % 99, items=xs)
box = other
L[N % 3] = N % 99 | L[-2] += N % 99 | xs[note(ys, N % 2)] -= note(ys, N % 9) | box.x = N % 99
other.x *= N % 3 | note(L, N % 99) | queue.append(N % 99) | b, c = Pair(N % 99) | d = N % 9 | a = d
"""
COMPOUND_STATEMENTS = """
if N:B | if N:Belse:B | if (c := N % 5) > 1:B | for k in L:B | for b in range(N % 4):B
for k, c in enumerate(L):B | for k in L:\\n    if N:\\n        continueB | if N > 40:\\n    return L
while len(xs) < 7 and N:\\n    xs.append(a)
"""


def _choices(table):
    return [
        x.strip().replace("\\n", "\n") for row in table.splitlines() for x in row.split("|") if row
    ]


def _expand(rng, symbol, depth):
    if symbol == "V":
        return rng.choice("abc")
    if symbol == "B":
        lines = "".join(_expand(rng, "S", depth).rstrip() + "\n" for _ in range(rng.randint(1, 2)))
        return "\n" + indent(lines, "    ")
    plain, compound = {
        "N": (NUMBERS, COMPOUND_NUMBERS),
        "L": (LISTS, COMPOUND_LISTS),
        "S": (STATEMENTS, COMPOUND_STATEMENTS),
    }[symbol]
    form = rng.choice(_choices(compound if rng.random() < 0.22 * depth else plain))
    # Other words have those capitals too, so they are set aside first.
    for word in ("None", "Box"):
        form = form.replace(word, word.swapcase()[0] + "~" + word[1:])
    inner = depth if symbol == "S" and "B" not in form else depth - 1
    text = "".join(_expand(rng, x, inner) if x in "NLVB" else x for x in form)
    return text.replace("n~one", "None").replace("b~ox", "Box")


def random_function(rng, name):
    start = START.format(*(rng.randint(-9, 9) for _ in range(3)))
    body = "".join(_expand(rng, "S", 3).rstrip() + "\n" for _ in range(rng.randint(1, 4)))
    return f"def {name}():\n{indent(start + body + END, '    ')}"
