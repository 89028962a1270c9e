"""One validator for every Solution. It shares no code with the library."""

import math
from fractions import Fraction
from itertools import combinations


def assert_matches_enumeration(solution, weights, feasible, *, radius=True, minimize=False):
    """Compare every member of `solution` with a list of all the feasible subsets of `weights`."""
    subsets = (
        frozenset(each) for n in range(len(weights) + 1) for each in combinations(weights, n)
    )
    family = list(filter(feasible, subsets))
    assert_matches_family(solution, weights, family, radius=radius, minimize=minimize)


def assert_matches_family(solution, weights, family, *, radius=True, minimize=False, floor=False):
    """The same for a list of solutions. With a `floor`, no weight may fall below 0."""
    exact, worth, same = _measures(weights, family, minimize)
    sign, best, chosen = -1 if minimize else 1, max(worth.values()), frozenset(solution.chosen)
    assert solution.minimize == minimize
    assert same(solution.value, sign * best)
    assert same(solution.value, sign * worth[chosen])
    assert list(solution.chosen) == [key for key in weights if key in chosen]
    assert list(solution.tolerances) == list(weights)
    expected, lowest = [], 0 if floor else -math.inf
    for key in weights:
        others = [value for subset, value in worth.items() if (key in subset) != (key in chosen)]
        if floor and key not in chosen:
            others = [value for value in others if best - value < exact[key]]
        expected.append(best - max(others) if others else math.inf)
        assert same(solution.tolerances[key], expected[-1]), key
        assert solution.tolerances[key] >= 0
        rival, (low, high) = solution.rival(key), solution.stable_range(key)
        if others:
            assert (key in rival) != (key in chosen)
            assert same(rival.value, sign * max(others)), key
            assert same(rival.value, sign * worth[frozenset(rival)]), key
            if (key in chosen) == minimize:
                assert low == lowest and same(high, exact[key] + expected[-1])
            else:
                assert high == math.inf and same(low, exact[key] - expected[-1])
        else:
            assert (rival, low, high) == (None, lowest, math.inf)
    assert all(map(same, solution.tolerances.values(), expected))
    if radius:
        draws = (
            _draw(
                best - worth[other],
                len(other ^ chosen),
                [exact[key] for key in other - chosen if floor],
            )
            for other in worth.keys() - {chosen}
        )
        assert same(solution.stability_radius(), min(draws, default=math.inf))


def assert_ranks_and_restricts(solution, weights, family, rng, *, minimize=False, **options):
    """Check `ranked`, and then everything again under two random restrictions in a row."""
    for _ in range(3):
        assert_matches_family(solution, weights, family, minimize=minimize, **options)
        _, worth, same = _measures(weights, family, minimize)
        sign, ranked = -1 if minimize else 1, solution.ranked(12)
        assert ranked[0] == solution.chosen
        assert len(set(ranked)) == len(ranked) == min(12, len(worth))
        for found, value in zip(ranked, sorted(worth.values(), reverse=True), strict=False):
            assert same(found.value, sign * value) and same(found.value, sign * worth[found])
        include, exclude = (rng.sample([*weights], rng.randint(0, bool(weights))) for _ in "ie")
        family = [each for each in family if each >= {*include} and each.isdisjoint(exclude)]
        solution = solution.restricted(include=include, exclude=exclude)
        if not family:
            assert solution is None
            return


def _measures(weights, family, minimize):
    """Return exact weights, each solution's worth (negated for costs), and a test of equality."""
    floats = any(isinstance(weight, float) for weight in weights.values())
    exact = {key: Fraction(str(w) if isinstance(w, float) else w) for key, w in weights.items()}
    sign = -1 if minimize else 1
    worth = {frozenset(subset): sign * sum(exact[key] for key in subset) for subset in family}
    slack = max(abs(max(worth.values())), Fraction(1, 1000)) * Fraction(2, 10**9)

    def same(found, expected):
        if expected == math.inf:
            return found == math.inf
        if floats:
            return isinstance(found, float) and abs(found - expected) <= slack + abs(found) / 1e14
        return type(found) in (int, Fraction) and found == expected

    return exact, worth, same


def _draw(gap, movers, rooms):
    """Return the move at which a rival draws level, if some movers stop when `rooms` run out."""
    stops = (
        each for n in range(min(len(rooms), movers - 1) + 1) for each in combinations(rooms, n)
    )
    return max(Fraction(gap - sum(stopped), movers - len(stopped)) for stopped in stops)
