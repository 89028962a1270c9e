import math
import random
from fractions import Fraction

import pytest

from tests.pareto.definitions import subsets
from tolkit import TolkitError, capacity_range, interval_mwis, size_range, solve_knapsack

KINDS = {
    "whole": lambda count: count,
    "thirds": lambda count: Fraction(count, 3),
    "tenths": lambda count: count / 10,
}


def holds(solution, sizes, values, capacity):
    fitting = [s for s in subsets(range(len(sizes))) if sum(sizes[i] for i in s) <= capacity]
    allowed, chosen = filter(solution.problem.allows, fitting), solution.chosen
    best = max((sum(values[i] for i in subset) for subset in allowed), default=None)
    return sum(sizes[i] for i in chosen) <= capacity and sum(values[i] for i in chosen) == best


@pytest.mark.parametrize("value", KINDS.values(), ids=KINDS)
@pytest.mark.parametrize("size", KINDS.values(), ids=KINDS)
def test_the_ranges_are_where_enumeration_keeps_the_choice(size, value):
    rng = random.Random(str((size(1), value(1))))
    for _ in range(25):
        count, capacity = rng.randint(0, 5), rng.randint(0, 12)
        sizes, values = rng.choices(range(8), k=count), rng.choices(range(-1, 6), k=count)
        rows = zip(map(size, sizes), map(value, values), strict=True)
        best = solve_knapsack(rows, size(capacity))
        if count > 1 and rng.random() < 0.4:
            best = best.restricted(include=[0], exclude=[1]) or best
        low, high = capacity_range(best)
        for other in range(37):
            assert (low <= size(other) < high) == holds(best, sizes, values, other)
        for key in range(count):
            low, high = size_range(best, key)
            assert low == -math.inf or low >= 0
            assert (high == math.inf) == (key not in best.chosen)
            for other in range(15):
                changed = [*sizes[:key], other, *sizes[key + 1 :]]
                assert (low < size(other) <= high) == holds(best, changed, values, capacity)


def test_a_plan_that_a_small_overrun_breaks():
    best = solve_knapsack({"roof": (50, 9), "boiler": (49, 8), "lift": (60, 10)}, 100)
    assert size_range(best, "roof") == (40, 51)
    assert size_range(best, "lift") == (51, math.inf)
    assert capacity_range(best) == (99, 109)


def test_a_limit_that_no_float_prints_as_is_rounded_to_the_safe_side():
    best = solve_knapsack([(1e-20, 1), (0.5, 1)], 1.0)
    assert size_range(best, 1)[1] == math.nextafter(1, 0)
    assert capacity_range(best)[0] == math.nextafter(0.5, 1)


def test_only_a_knapsack_has_ranges():
    with pytest.raises(TolkitError, match="solve_knapsack"):
        capacity_range(interval_mwis([(0, 1, 1)]))
    with pytest.raises(TolkitError, match="solve_knapsack"):
        capacity_range([(1, 1)])
    with pytest.raises(KeyError):
        size_range(solve_knapsack([(1, 1)], 1), "tent")
