import math

import pytest


@pytest.fixture(autouse=True)
def _only_prices_end_a_count(monkeypatch, tmp_path):
    """So a test counts the same runs however busy the machine is."""
    monkeypatch.setattr("oracle.tuning.MOST_TIME_FOR_COUNTING", math.inf)
    monkeypatch.chdir(tmp_path)
