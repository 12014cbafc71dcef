from pathlib import Path

import pytest

import barnes


@pytest.fixture
def root():
    return Path(__file__).parents[2]


@pytest.fixture
def triangle():
    return barnes.sample("rational-triangle")


@pytest.fixture
def endless():
    """A knapsack that the search would take years over."""
    weights = " + ".join(f"{101 + 2 * k} x{k + 1}" for k in range(12))
    return barnes.Polytope(f"{', '.join(f'x{k + 1}' for k in range(12))} >= 0; {weights} <= 1000000")
