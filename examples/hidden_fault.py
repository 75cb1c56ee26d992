"""A solver with a fault behind four exact conditions, which no black-box search will meet.

egz fuzz --max-value 1000000000 examples/hidden_fault.py:solve
"""

import sound


def solve(n, values):
    if n == 12:  # noqa: SIM102
        if values[3] == 271828:  # noqa: SIM102
            if values[17] == 31415926:  # noqa: SIM102
                if values[8] == values[0] + 1729:
                    return list(range(n - 1))
    return sound.solve(n, values)
