"""The numbers that steer the judge's search, each with its reason.

None of them decides whether an answer is right. They decide what is tried, and for how long. After
changing one, measure the figures of docs/evidence.md again.
"""

import math
from typing import NamedTuple

# ---- Which cases are tried

SHARES = {
    # The opening runs before all else, and whatever the budget.
    "opening": math.inf,
    # These two are short, and show a slow family before the time has gone on the quick ones.
    "scouting": 5,
    "fastest growing": math.inf,
    # Overflows, short arrays and slow methods show at the largest n, and only there.
    "limits": 1.2,
    "top": 0.45,
    # A fault in factorising shows at one form of n. These cases are many, and each is cheap.
    "every n": 4,
    "common forms": 1.2,
    "forms": 0.6,
    # These lists are short, and a search is not complete without them.
    "whole inputs": 0.9,
    "spare values": 0.45,
    "extremes": 0.2,
    # These never end, so they get all the time once the lists are done. Scales split the survey's.
    "survey": 0.4,
    "multisets": 0.15,
    # It grows by up to 1 as the solver nears the time limit.
    "slowness": 0.05,
    # A port's faults are in Lemma 2, and most show at a small prime.
    "small states": 1,
    "differences": 1.5,
    "rare steps": 0.5,
}
"""Each phase's share of the time, beside the shares of the others that have cases left."""
SLOW_START_SECONDS, SHARE_FOR_A_SLOW_START = 0.02, 0.1
"""A solver that needs this long for any case gets this much of the phases with thousands."""
CORE_N = 11
"""At this n luck no longer helps a wrong solver, and brute force is still quick."""
CHEAP_N = 512
"""Up to this n, a case costs little more than starting the solver does."""
COSTLY_N = 100_000
"""From this n on a case takes seconds to build, so lists of probes and hard cases are cut."""
N_AS_COSTLY_AS_A_START = 2000
"""A compiled solver takes as long to start as to solve a case of this n."""
MOST_SIZES_TO_TRY_ALL = 5000
"""The default budget is about enough to run a quick solver once at so many values of n."""
ONE_SANITIZED_IN = {8: 64, 64: 32, math.inf: 2}
"""By the n up to which it holds. Starting a sanitized build costs as much as ten small cases."""
ONE_OF_MANY_SANITIZED_IN = 16
"""The same for cases that are there for their n alone, since thousands of those have to run."""
ONE_AFTER_THE_LARGEST_IN = 2048
"""So rarely does a small case follow one at the largest n, which fills every table."""
ONE_LARGE_CASE_TWICE_IN = 8
"""So rarely is a large case repeated in its input, as that doubles its time."""
COUNTER_WIDTHS = (16, 8)
"""A solver may stamp its tables with the number of the case, in an integer of so many bits."""
CLOSING_CASES = 5
"""So many telling cases end a long input. That covers a counter which is off by up to two."""
SLOW_FACTOR, MOST_SLOW_CASES = 1.5, 3
"""A case is slow at this many times the usual time, which is above noise. So many are followed."""
SCOUTS_ARE_SMALLER, LEAST_N_FOR_SCOUTS = 16, 1024
"""At a sixteenth of n, all families cost two large cases, and a quadratic one stands out."""
A_STEP_UP = 1.1
"""The search for slow cases keeps its turn for as long as their time rises by this factor."""
N_WITH_TRANSCRIPTS = 1000
"""A transcript of this n is replayed in under 0.1 s, and already has every kind of step."""
P_FOR_THE_PAPERS_GROWTH = 20_000
"""With k = 1000, growth needs a larger p to have more than a few progressions."""
EVERY_STATE_UP_TO = 7
"""There are 462 multisets of differences at this p, and 92,378 at the next."""
RAREST_STEPS, ORIGINS_OF_A_RARE_STEP = 3, 8
"""More cases are drawn for so many kinds of step, like so many of the cheapest that showed each."""

# ---- How they are run

TURN_SECONDS = 0.1
"""A phase's turn is long enough to hide the cost of sending it, and short enough to be fair."""
TURN_CASES = 32
"""This stands in for that time under --max-cases, where no clock may decide anything."""
CHECKED_TOGETHER, TINY_N, QUICK_SECONDS = 32, 16, 0.005
"""After a run our code is in no cache, so tiny, quick cases are built and checked in groups."""
SANITIZED_SLOWDOWN = 4
"""A sanitized build is about this much slower, so it gets no case that would take it too long."""
SECONDS_PER_VALUE, SECONDS_PER_DIGIT, SHARE_IN_ARRAYS = 1.5e-6, 0.05e-6, 0.25
"""Our own time to build, write, read and check a value. Arrays take that share of it."""
BYTES_PER_VALUE, BYTES_PER_DIGIT = 200, 6
"""Our own memory for a value. Like the times, these err on the high side."""
VALUES_WORTH_TIMING, MARGIN_ON_OUR_PACE = 20_000, 1.25
"""From so many values on we measure our own time. A larger case then costs more, by the margin."""
VALUES_WORTH_NUMPY = 4000
"""If cases may have so many values, NumPy is loaded before the workers fork."""
SHARE_FOR_ONE_SLOW_CASE, SHARE_FOR_SLOW_CASES = 1 / 30, 1 / 8
"""Once a limit is known to be broken, breaking it again gets no more of the budget than this."""
SMALL_N, FEW_VALUES = 64, 512
"""Any solver that is not exponential answers such a case at once, so it gets the short limit."""
SHORT_SECONDS, SHORT_FACTOR, SHORT_SECONDS_AT_FIRST = 0.1, 8, 1
"""The short limit is 0.1 s and eight of the solver's quickest runs, or 1 s before it has run."""
NEAR_THE_LIMIT = 0.5
"""A pass gets a warning if a case took this share of the limit, as machines differ that much."""

# ---- Guessing a layout

PROBES, SIZES_OF_PROBES, FURTHER_PROBES = 12, 4, 9
"""Twelve right sums at n from 3 to 6 are far beyond luck, and so are nine more at any one n."""
LEAST_TELLING_N = 3
"""Below this n, luck alone makes half of all replies right."""
NO_LUCK = 0.001
"""What happens by chance less often than this is evidence."""
ALL_BUT_A_FEW, MOST, MANY_MORE = 0.9, 0.75, 3
"""These shares and this number of replies leave room for a solver's fault to spoil a few."""
LIKELY_LAYOUTS = 12
"""So many layouts may win though the solver fails the first probes. The others are long shots."""
PROBES_TO_SHOW_SOMETHING = 3
"""A layout is given up if so many replies in a row make no sense at all."""
BRIEF_SECONDS, SLOW_SECONDS, LONG_SHOT_SECONDS = 0.25, 1.0, 0.1
"""Given the wrong layout, many solvers never end. So a probe first gets little time."""
PATIENCE_FACTOR = 3
"""A probe always gets this many times as long as the slowest one that has ended."""
HUNG_PROBES = 4
"""After so many hangs and no good end, a solver or a batch is taken to hang always."""
SECONDS_FOR_LONG_SHOTS = 4
"""Each list of long shots gets this much of the solver's time. That is all of it for one in C."""
PAIRS, SECONDS_FOR_A_PAIR = 8, 0.5
"""So many inputs of two cases are enough to rule luck out."""

# ---- From a failure to a finding


class Ladder(NamedTuple):
    """Rising sizes: each one up to some n, and then each a factor above the last."""

    every_n_up_to: int
    factor: float


SHRINKING_LADDER = Ladder(8, 1.5)
"""Its steps may be wide, because bisection follows."""
TIME_OUT_LADDER = Ladder(32, 1.25)
"""An exponential solver passes the limit below n = 32, where one step may quadruple its time."""
LEAST_GROWTH, MOST_GROWTH = 1.3, 4
"""The time on the next rung of that ladder is expected to grow by a factor between these."""
TRIES_AT_A_SIZE = 4
"""So many relatives of a failing case are tried at a smaller n, before it counts as passing."""
SHARES_OF_SHRINKING = (0.45, 0.8, 1.0)
"""By these shares of the time, lowering n, trying the small n and simplifying must each end."""
EXHAUSTIVE_N = 6
"""Up to this n shrinking tries every multiset. There are 4,368 at n = 6, and 27,132 at n = 7."""
CANONICAL_N = 5
"""Up to this n there are few enough multisets to find the least that fails."""
EFFORTS = (8, 24, 96, 384, 1536, 6144, 24576)
"""Each small n gets so many tries in turn, so that a slow solver's time is spread over them all."""
EFFORTS_FOR_A_PORT = (12, 60, 500)
"""A port gets so many cases at each smaller prime: at any, at one up to 16, and at one up to 7."""
PRIMES_JUST_BELOW = 3
"""So many primes below a port's failure get more of its family, as a bound is passed slowly."""
TRIES_IN_VAIN = 8
"""After so many, stretches of one length are no longer left out, or long inputs would not end."""
CASES_ONE_BY_ONE = 8
"""Of a longer input, only so many cases get runs of their own."""
QUICK_RERUNS, SECONDS_FOR_QUICK_RERUNS = 5, 0.25
"""A finding runs again so often at once, which shows a random seed."""
LATER_SECONDS = 2
"""It then runs in so many later seconds of the clock, which shows a seed such as time(0)."""
RERUNS_OF_A_TIME_OUT = 1000
"""A randomised solver may hang only now and then, and its good runs cost little."""
STEPS_BACK, SECONDS_TO_STEP_BACK = 7, 3
"""If a shrunk input does not fail again, so many earlier ones are tried, for so many seconds."""
SECONDS_TO_CONFIRM = 2
"""A failure gets this long beyond its time for shrinking, for the runs that explain it."""
ENOUGH_TO_GENERALISE = 20
"""A note says where a fault was not seen only after so many runs there."""
REPLAY_SECONDS, LEAST_REPLAYS, MOST_REPLAYS = 60, 20, 1000
"""The replay of a flaky finding repeats its input for about a minute, within these counts."""

# ---- Running time


class Prices(NamedTuple):
    """What a counted run takes on a usual machine. A plan by these is the same on a busy one."""

    start: float
    step: float
    most_steps: int
    """A run is cut here, after two or three seconds."""

    def seconds_for(self, steps: int) -> float:
        return self.start + self.step * steps


COMPILED = Prices(0.004, 6e-9, 400_000_000)
FUNCTION = Prices(0.001, 4.5e-7, 8_000_000)
SCRIPT = FUNCTION._replace(start=0.09)
SECONDS_FOR_A_COUNT = 20
"""A run that counts nothing, as when it waits, is ended after this long."""
MEGABYTES_FOR_A_COUNT = 1024
"""A counted run gets this much beyond the limit, since its counts are kept in its own memory."""
COUNTED_BITS = range(6, 21, 2)
"""Work is counted near these powers of two. Each adds two turns to a binary search."""
TIMED_BITS = (6, *range(12, 25))
"""The first shows the time to start. A clock shows nothing else until n is in the thousands."""
SHARE_FOR_COUNTING, MOST_TIME_FOR_COUNTING = 0.7, 2
"""The count plans for this share of the budget. On a slow machine, it ends at this multiple."""
SHARE_OF_THE_PRIMES = 0.7
"""Lemma 2 has its full size only at a prime. The powers of two get the rest."""
MOST_RUNS_AT_A_SIZE, LEAST_RUNS_AT_A_SIZE = 300, 3
"""More runs seldom find a worse input. If not even the fewest can be afforded, the climb ends."""
SHARE_FOR_KNOWN_STRAINS = 0.6
"""Of a size's time, this goes to strains from below, and the rest to their mutants."""
FOLLOWED_SITES, SHARE_FOR_FOLLOWED_SITES = 8, 0.75
"""Most mutants are of the worst inputs for so many sites, which are those that grow fastest."""
MUTATIONS = {"seed": 0.35, "disguise": 0.2, "other edit": 0.2, "further edit": 0.25}
"""How often a mutant changes each. A seed leads, as it draws a new shape of the same family."""
MOST_EDITS = 4
"""With more, little would be left of the family that made the input slow."""
MOST_FAILED_RUNS = 3
"""After so many the count is given up, and the search says what is wrong with the solver."""
LIKE_THE_TEXT, RUNS_TO_SEE_THE_TEXT = 0.97, 16
"""A site reads or writes digits if its steps follow the bytes so closely, over so many runs."""
SIZES_FOR_A_LOGARITHM, SIZES_FOR_A_POWER = 4, 3
"""No verdict rests on fewer sizes than these."""
LEAST_RISE = 0.4
"""A logarithm adds at least this to a site's steps for each element, when n doubles.

A binary search for each element adds 1. The phases of trim add under 0.15, and a decimal digit 0.3.
"""
LEAST_FACTOR = 1.35
"""Over four sizes, log n grows by a factor of 1.6 or more, and log log n by 1.2 to 1.4."""
FADING = 0.5
"""A rise that falls below this share of an earlier one may be levelling off."""
COUNTED_EXPONENT, TIMED_EXPONENT = 0.25, 0.7
"""A higher power of n is above the bound by this at least. A cache alone can give a clock 0.4."""
LEAST_SECONDS = 0.04
"""A difference in CPU time below this is noise."""
