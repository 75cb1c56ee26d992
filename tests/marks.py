"""Which parameters of a test are left to `make test-long`."""

import pytest


def long(*values, unless=False, **settings):
    return pytest.param(*values, marks=() if unless else pytest.mark.long, **settings)
