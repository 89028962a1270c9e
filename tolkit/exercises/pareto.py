"""Exercises of the chapters on Pareto layers, the knapsack and the segment cover."""

import math
import random
from collections.abc import Collection, Mapping
from itertools import combinations
from typing import Any

from ..core.errors import NoCover
from ..core.exact import Exact, decimal, show
from ..examples.pareto import random_segments
from ..pareto.cover import cover_segment
from ..pareto.knapsack import solve_knapsack
from ..pareto.layers import pareto_layers
from ..pareto.reduction import reduce_knapsack
from .marking import Case, against, by_hand, exercise, require

Pair = tuple[Any, Any]

PARCELS = {
    "a": (1, 2),
    "b": (2, 9),
    "c": (3, 7),
    "d": (4, 3),
    "e": (5, 8),
    "f": (6, 5),
    "g": (7, 4),
}
CRATES = {"a": (7, 10), "b": (6, 8), "c": (4, 6), "d": (3, 5), "e": (2, 1)}
LAMPS = {"a": (0, 4), "b": (1, 3), "c": (2, 6), "d": (3, 8), "e": (5, 7), "f": (6, 9), "g": (7, 12)}


def _sets(answer: Any, *entries: str) -> Any:
    """Let the sets in a worked answer be written as lists, or as strings of letters."""
    if not isinstance(answer, Mapping):
        return answer
    return {
        entry: set(given) if entry in entries and isinstance(given, Collection) else given
        for entry, given in answer.items()
    }


def _knapsacks() -> list[Case]:
    """Small numbers, so that ties, repeated rows and exact fits are common."""
    rng = random.Random(5)
    return [
        ([(rng.randint(1, 5), rng.randint(1, 5)) for _ in range(case % 7)], rng.randint(0, 11))
        for case in range(250)
    ]


def _few_items(answer: Any, most: int) -> tuple[list[tuple[Exact, Exact]], Exact]:
    require(isinstance(answer, tuple | list) and len(answer) == 2, "Give (items, capacity).")
    checked = reduce_knapsack(*answer)
    rows = [(decimal(size), decimal(value)) for size, value in checked.items.values()]
    capacity = decimal(checked.capacity)
    require(0 < len(rows) <= most, f"Use from 1 to {most} items.")
    require(all(min(row) > 0 for row in rows), "Keep every size and value positive.")
    require(all(size <= capacity for size, _ in rows), "Every item has to fit by itself.")
    return rows, capacity


@exercise("layers_by_hand")
def _(answer: Any) -> None:
    reduction = reduce_knapsack(PARCELS, 10)
    by_layer = {key for key, reason in reduction.reasons.items() if reason.rule == "layer"}
    expected = {
        "layer 2": set(reduction.layers[1]),
        "layer rule": by_layer,
        "discarded": set(reduction.excluded),
        "certain": set(reduction.forced),
    }
    advice = [
        "Remove the front, and take the front of what is left.",
        "Add up the least size of each layer, from the first, until you pass 10.",
        "Count all of an item's dominators, in every layer, and the item itself.",
        "Count only the kept items that it does not dominate. An exact fit is a fit.",
    ]
    by_hand(_sets(answer, *expected), expected, advice)


@exercise("pareto_front")
def _(answer: Any) -> str:
    def front(items: list[Pair]) -> list[Pair]:
        layers = pareto_layers(items, maximize=(False, True))
        return sorted(items[key] for layer in layers[:1] for key in layer)

    cases = [(items,) for items, _ in _knapsacks()]
    return against(answer, front, cases, same=lambda ours, true: sorted(map(tuple, ours)) == true)


@exercise("item_rule")
def _(answer: Any) -> str:
    def discarded(items: list[Pair], capacity: int) -> list[int]:
        return list(reduce_knapsack(items, capacity).excluded)

    return against(answer, discarded, _knapsacks(), same=lambda ours, true: sorted(ours) == true)


@exercise("deep_optimum")
def _(answer: Any) -> str:
    rows, capacity = _few_items(answer, 6)
    layers = pareto_layers(rows, maximize=(False, True))
    size = sum(rows[key][0] for key in layers[0])
    require(size > capacity, f"The front has the size {show(size)}, which does not overflow.")
    require(len(layers) > 2, "There is no third layer yet.")
    best = solve_knapsack(rows, capacity).value
    shallow = solve_knapsack([rows[key] for key in layers[0] + layers[1]], capacity).value
    require(shallow < best, f"The first two layers already reach the optimum, {show(best)}.")
    return f"The first two layers reach {show(shallow)}, and the optimum is {show(best)}."


@exercise("substitution_by_hand")
def _(answer: Any) -> None:
    best = solve_knapsack(CRATES, 14, method="substitution", record=True)
    first = next(trial for trial in best.steps if trial.substitute)
    expected = {
        "greedy start": set(best.steps[0].packed),
        "first substitute": set(first.substitute),
        "optimal value": best.value,
        "tolerance of a": best.tolerances["a"],
        "tolerance of e": best.tolerances["e"],
    }
    advice = [
        "Go by value, and stop at the first item that does not fit.",
        "The cheapest packed item is tried first, and its room includes the unused capacity.",
        "Go on until no group has a substitute.",
        "Find the best packing without a.",
        "Pack e, and fill the room that it leaves as well as you can.",
    ]
    given = _sets(answer, "greedy start", "first substitute")
    by_hand(given, expected, advice)


@exercise("knapsack_optimum")
def _(answer: Any) -> str:
    return against(answer, lambda items, room: solve_knapsack(items, room).value, _knapsacks())


@exercise("asking_value")
def _(answer: Any) -> str:
    def asking(items: list[Pair], capacity: int, size: int) -> Any:
        if size > capacity:
            return math.inf
        return solve_knapsack(items, capacity).value - solve_knapsack(items, capacity - size).value

    cases = [(items[1:], capacity, items[0][0]) for items, capacity in _knapsacks() if items]
    return against(answer, asking, cases)


@exercise("needs_a_pair")
def _(answer: Any) -> str:
    rows, capacity = _few_items(answer, 6)
    rest = sorted(rows, key=lambda row: (-row[1], row[0]))
    packed, unused = [], capacity
    while rest and rest[0][0] <= unused:
        packed.append(rest.pop(0))
        unused -= packed[-1][0]
    start, best = sum(value for _, value in packed), solve_knapsack(rows, capacity).value
    require(start < best, f"The greedy start is worth {show(start)}, which is optimal already.")
    require(not solve_knapsack(rest, unused).value, "Another item fits the unused capacity.")
    for size, value in packed:
        better = solve_knapsack(rest, size + unused).value
        require(
            better <= value,
            f"({show(size)}, {show(value)}) alone has a substitute, worth {show(better)}.",
        )
    return f"Single replacements are stuck at {show(start)}, and the optimum is {show(best)}."


@exercise("cover_by_hand")
def _(answer: Any) -> None:
    cover = cover_segment(LAMPS, 0, 12)
    expected = {
        "point of d": (LAMPS["d"][0], 12 - LAMPS["d"][1]),
        "front": set(cover.kept),
        "cover": set(cover.chosen),
    }
    advice = [
        "Give (x, y), where y is measured back from the right end of the target.",
        "Drop a segment only if a single other one contains it.",
        "Of the segments that have begun, take the one that reaches farthest.",
    ]
    require(isinstance(answer, Mapping) and "witness" in answer, "Keep the entry for 'witness'.")
    given = _sets(answer, "front", "cover")
    points = sorted(set(given.pop("witness")))
    by_hand(given, expected, advice)
    require(all(0 <= point <= 12 for point in points), "A witness lies inside the target.")
    require(len(points) == len(cover.chosen), "Give one point for each segment of the cover.")
    for low, high in combinations(points, 2):
        for key, (start, end) in LAMPS.items():
            require(not start <= low < high <= end, f"{key} contains both {low} and {high}.")


def _least(segments: list[Pair], end: Any) -> int | None:
    try:
        return len(cover_segment(segments, 0, end).chosen)
    except NoCover:
        return None


def _trails() -> list[Case]:
    rng, cases = random.Random(7), []
    for seed in range(400):
        end = rng.randint(1, 7)
        short = [row for row in random_segments(12, seed=seed, span=end) if row[1] - row[0] <= 3]
        cases.append((short[: seed % 10], end))
    return cases


@exercise("least_cover")
def _(answer: Any) -> str:
    return against(answer, lambda rows, end: _least(rows, end) or math.inf, _trails())


@exercise("indispensable")
def _(answer: Any) -> str:
    def needed(rows: list[Pair], end: int) -> list[int]:
        least = len(cover_segment(rows, 0, end).chosen)
        return [at for at in range(len(rows)) if _least(rows[:at] + rows[at + 1 :], end) != least]

    cases = [case for case in _trails() if _least(*case)]
    return against(answer, needed, cases, same=lambda ours, true: sorted(ours) == true)


@exercise("most_new_ground")
def _(answer: Any) -> str:
    cover = cover_segment(answer, 0, 12)
    rows = [(decimal(low), decimal(high)) for low, high in cover.segments.values()]
    require(len(rows) <= 6, "Use at most 6 segments.")
    gaps: list[Pair] = [(0, 12)]
    taken = 0
    while gaps:
        new = [sum(max(0, min(b, high) - max(a, low)) for a, b in gaps) for low, high in rows]
        low, high = rows[new.index(max(new))]
        pieces = (piece for a, b in gaps for piece in ((a, min(b, low)), (max(a, high), b)))
        gaps, taken = [(a, b) for a, b in pieces if a < b], taken + 1
    least = len(cover.chosen)
    require(taken > least, f"The rule takes {taken}, and no cover has fewer.")
    return f"The rule takes {taken}, where {least} would do."
