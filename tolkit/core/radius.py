"""The stability radius when every weight may move at once, by Newton's method."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count

from .exact import Number, margin, simplest
from .problem import Problem
from .progress import progress


def stability_radius(problem: Problem, chosen: Iterable[int], radius: Number) -> Number:
    """Shrink a `radius` that is known to be large enough, such as any tolerance, to the true one.

    Each step moves every weight against `chosen`, and finds where the winner draws level.
    """
    taken = set(chosen)
    falls = [(position in taken) != problem.minimize for position in range(len(problem.keys))]
    for _ in progress(count(), "steps to the radius"):
        if not 0 < radius < math.inf:
            break
        worst = replace(problem, weights=_moved(problem, falls, radius))
        best = worst.solve_restricted() if worst.included or worst.excluded else worst.solve()
        assert best is not None
        differences = taken.symmetric_difference(best.chosen)
        if not differences:
            break
        gap = problem.gap(taken, best.chosen)
        if gap <= margin(problem.weigh(taken)):
            return 0.0 if problem.floats else 0
        floored = [at for at in differences if falls[at] and problem.least > -math.inf]
        rooms = sorted(problem.weights[at] - problem.least for at in floored)
        closer = _level(gap, len(differences), rooms)
        if not closer < radius:
            break
        radius = closer
    return radius


def _moved(problem: Problem, falls: Sequence[bool], radius: Number) -> tuple[Number, ...]:
    """Move each weight by `radius`. They are scaled, so that whole weights stay whole."""
    scale = radius.denominator if isinstance(radius, Fraction) else 1
    least = float(problem.least) if problem.floats else problem.least
    return tuple(
        simplest(scale * (max(weight - radius, least) if fall else weight + radius))
        for weight, fall in zip(problem.weights, falls, strict=True)
    )


def _level(gap: Number, movers: int, rooms: Sequence[Number]) -> Number:
    """Return the move that closes `gap`, if some of the `movers` stop after `rooms`, ascending."""
    for room in rooms:
        if room * movers >= gap or movers == 1:
            break
        gap, movers = gap - room, movers - 1
    return gap / movers if isinstance(gap, float) else simplest(Fraction(gap, movers))
