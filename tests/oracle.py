"""One validator for every Solution. It shares no code with the library."""

import math
from fractions import Fraction
from itertools import combinations


def assert_matches_enumeration(solution, weights, feasible, *, radius=True):
    """Compare every member of `solution` with a list of all the feasible subsets of `weights`."""
    floats = any(isinstance(weight, float) for weight in weights.values())
    exact = {key: Fraction(weight) for key, weight in weights.items()}
    worth = {
        frozenset(subset): sum(exact[key] for key in subset)
        for size in range(len(weights) + 1)
        for subset in combinations(weights, size)
        if feasible(frozenset(subset))
    }
    best = max(worth.values())

    def same(found, expected):
        if expected == math.inf:
            return found == math.inf
        if floats:
            return isinstance(found, float) and abs(found - expected) <= 2e-9 * max(abs(best), 1e-3)
        return type(found) in (int, Fraction) and found == expected

    chosen = frozenset(solution.chosen)
    assert same(solution.value, best)
    assert same(solution.value, worth[chosen])
    assert list(solution.chosen) == [key for key in weights if key in chosen]
    assert list(solution.tolerances) == list(weights)
    expected = []
    for key in weights:
        others = [value for subset, value in worth.items() if (key in subset) != (key in chosen)]
        expected.append(best - max(others) if others else math.inf)
        assert same(solution.tolerances[key], expected[-1]), key
        assert solution.tolerances[key] >= 0
        rival = solution.rival(key)
        if others:
            assert (key in rival) != (key in chosen)
            assert same(rival.value, max(others)), key
            assert same(rival.value, worth[frozenset(rival)]), key
        else:
            assert rival is None
    assert all(map(same, solution.tolerances.values(), expected))
    if radius:
        ratios = (
            Fraction(best - worth[other], len(other ^ chosen)) for other in worth.keys() - {chosen}
        )
        assert same(solution.stability_radius(), min(ratios, default=math.inf))
