"""Exercises of the chapters on tolerances and on intervals."""

import math
import random
from itertools import combinations
from typing import Any

from .. import as_printed
from ..core.enumeration import solve_by_enumeration
from ..core.solution import Solution
from ..examples.timetables import festival, random_intervals, stalls
from ..independent_sets.intervals import interval_mwis
from .marking import against, by_hand, exercise, require

TALKS = {"a": (0, 3, 4), "b": (1, 5, 6), "c": (3, 6, 5), "d": (5, 8, 4), "e": (6, 9, 3)}


def _few_intervals(answer: Any, most: int) -> Solution:
    solution = interval_mwis(answer)
    require(len(solution.tolerances) <= most, f"Use at most {most} intervals.")
    require(all(weight > 0 for weight in solution.problem.weights), "Keep every weight positive.")
    return solution


@exercise("first_tie")
def _(answer: Any) -> str:
    tie = interval_mwis(festival()).stable_range("Disco")[1]
    advice = (
        "The programme is still strictly best there" if answer < tie else "That is past the tie"
    )
    require(answer == tie, f"{advice}. Choose Disco in the explorer, and drag upwards.")
    return "Disco was left out, so its danger lies upwards."


@exercise("tolerances_by_hand")
def _(answer: Any) -> None:
    graph = stalls()
    rents = dict(graph.nodes(data="weight")) | {"D": 10}
    best = solve_by_enumeration(rents, lambda subset: not graph.subgraph(subset).edges)
    advice = "Find the best solution that decides it the other way, and subtract from the optimum."
    by_hand(answer, {key: best.tolerances[key] for key in "DFAE"}, advice)


def _listed_cases() -> list[tuple[Any, ...]]:
    rng, cases = random.Random(1), []
    for _ in range(150):
        keys = "abcd"[: rng.randint(1, 4)]
        subsets = [set(each) for size in range(len(keys) + 1) for each in combinations(keys, size)]
        weights = dict(zip(keys, rng.sample([1, 2, 4, 8, -16], len(keys)), strict=True))
        cases.append((rng.sample(subsets, rng.randint(1, min(5, len(subsets)))), weights))
    return cases


def _describe(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_describe, value))}]"
    if isinstance(value, set) and value:
        return f"{{{', '.join(map(repr, sorted(value)))}}}"
    return repr(value)


def _solve_listed(solutions: list[set[str]], weights: dict[str, int]) -> Solution:
    return solve_by_enumeration(weights, lambda subset: set(subset) in solutions)


@exercise("tolerance")
def _(answer: Any) -> str:
    return against(
        answer,
        lambda solutions, weights, key: _solve_listed(solutions, weights).tolerances[key],
        [(*case, "a") for case in _listed_cases()],
        describe=_describe,
    )


@exercise("radius")
def _(answer: Any) -> str:
    return against(
        answer,
        lambda solutions, weights: _solve_listed(solutions, weights).stability_radius(),
        _listed_cases(),
        same=math.isclose,
        describe=_describe,
    )


@exercise("small_radius")
def _(answer: Any) -> str:
    solution = _few_intervals(answer, 8)
    least, radius = solution.stability_radius(norm=1), solution.stability_radius()
    require(0 < least < math.inf, "The optimum has to be unique, so that no tolerance is 0.")
    found = f"The least tolerance is {least} and the radius is {radius}."
    require(5 * radius <= least, f"{found} Make the closest rival differ in more places.")
    return found


@exercise("sweeps_by_hand")
def _(answer: Any) -> None:
    best = interval_mwis(TALKS)
    expected = {
        "L(6)": interval_mwis([row for row in TALKS.values() if row[1] <= 6]).value,
        "R(5)": interval_mwis([row for row in TALKS.values() if row[0] >= 5]).value,
        "optimum": best.value,
        "tolerance of b": best.tolerances["b"],
        "tolerance of e": best.tolerances["e"],
    }
    advice = [
        "A talk that ends at 6 counts as left of 6.",
        "A talk that starts at 5 counts as right of 5.",
        "It is the top of either staircase.",
        "Start from L(start) + w + R(end).",
        "Either its first hour stays empty, or another talk uses it.",
    ]
    by_hand(answer, expected, advice)


def _timetables() -> list[tuple[Any, ...]]:
    return [(random_intervals(seed % 8, seed=seed, span=9),) for seed in range(200)]


@exercise("best_weight")
def _(answer: Any) -> str:
    return against(answer, lambda rows: interval_mwis(rows).value, _timetables())


@exercise("best_through")
def _(answer: Any) -> str:
    def through(rows: list[tuple[int, int, int]], new: tuple[int, int, int]) -> Any:
        best = interval_mwis([new, *rows])
        return best.value - (0 if 0 in best.chosen else best.tolerances[0])

    cases = [(rows[1:], rows[0]) for (rows,) in _timetables() if rows]
    return against(answer, through, cases)


@exercise("hidden_error")
def _(answer: Any) -> str:
    truth, claim = _few_intervals(answer, 5), as_printed.algorithm_1(answer)
    require(
        claim.value == truth.value,
        f"The printed algorithm gives {claim.value} for an optimum of {truth.value}. "
        "Keep its optimum right.",
    )
    require(min(claim.tolerances.values(), default=0) >= 0, "A negative tolerance gives it away.")
    wrong = [key for key, limit in truth.tolerances.items() if claim.tolerances[key] != limit]
    require(wrong, "Every printed tolerance is right here. Is one interval inside another?")
    key = wrong[0]
    return f"It claims {claim.tolerances[key]} for {key!r}; the truth is {truth.tolerances[key]}."
