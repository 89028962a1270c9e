"""The optimum and all tolerances of intervals from two sweeps, in O(n log n).

The sweeps are those of Malyshev and Pardalos (2014), §5, with the forward one ordered by right
ends. Where the paper visits a chosen interval's neighbours, we look at one point of it, so the
overlapping pairs are never listed. Intervals here are closed ranges of integers.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..core.exact import Number, Units
from ..core.listings import listed
from ..core.solution import Optimum
from .interval_ends import Integers

Weights: TypeAlias = NDArray[Any]


class Sweep(NamedTuple):
    """The intervals in `order` of their `ends`; `best[k]` is the optimum of the first k."""

    order: Integers
    ends: Integers
    earlier: Integers
    best: Weights

    def left_of(self, points: Any) -> Any:
        """Return the best weight wholly left of each point."""
        return self.best[np.searchsorted(self.ends, points)]

    def before_each(self) -> Weights:
        """Return the best weight wholly left of each interval, by position."""
        weights = np.empty_like(self.best[1:])
        weights[self.order] = self.best[self.earlier]
        return weights

    def solution(self, count: int) -> list[int]:
        """Return a set that attains `best[count]`, by walking back through the improvements."""
        improved = np.flatnonzero(self.best[1 : count + 1] > self.best[:count])
        previous = (np.searchsorted(improved, self.earlier[improved]) - 1).tolist()
        taken, place = [], len(improved) - 1
        while place >= 0:
            taken.append(place)
            place = previous[place]
        positions: list[int] = self.order[improved[taken]].tolist()
        return positions[::-1]

    def solution_left_of(self, point: Any) -> list[int]:
        """Return a set that attains `left_of(point)`."""
        return self.solution(int(np.searchsorted(self.ends, point)))


@listed("sweep")
def sweep(first: Integers, last: Integers, weights: Weights) -> Sweep:
    """Meet the intervals in order of their ends, and skip or take each. O(n log n)."""
    order = np.argsort(last, kind="stable")
    ends = last[order]
    earlier = np.searchsorted(ends, first[order])  # How many end before each one starts.
    best: list[Any] = [0]
    for weight, count in zip(weights[order].tolist(), earlier.tolist(), strict=True):
        skip, take = best[-1], weight + best[count]
        best.append(take if take > skip else skip)
    return Sweep(order, ends, earlier, np.array(best, dtype=weights.dtype))


def best_containing(points: Integers, first: Integers, last: Integers, worth: Weights) -> Weights:
    """For each sorted point, return the greatest `worth` of a range that holds it, or else 0.

    A range holds a run of consecutive points, and any run is two overlapping blocks whose length
    is a power of two. Each block passes its worth down to its halves: O(n log n) in all.
    """
    low, high = np.searchsorted(points, first), np.searchsorted(points, last, side="right")
    levels = np.frexp(high - low)[1] - 1
    best = np.zeros(len(points), dtype=worth.dtype)
    for level in range(int(levels.max(initial=-1)), -1, -1):
        length, here = 1 << level, np.flatnonzero(levels == level)
        best[length:] = np.maximum(best[length:], best[:-length])
        np.maximum.at(best, low[here], worth[here])
        np.maximum.at(best, high[here] - length, worth[here])
    return best


class TwoSweeps(Optimum):
    """The forward sweep gives the optimum; the backward one runs when a tolerance is wanted."""

    method = "interval"

    def __init__(self, first: Integers, last: Integers, weights: Sequence[Number]) -> None:
        self.first, self.last = first, last
        self.units = None if weights and isinstance(weights[0], float) else Units.of(weights)
        if self.units is None:
            self.weights: Weights = np.array(weights, dtype=float)
        else:
            fits = sum(map(abs, self.units.counts)) < 2**62
            self.weights = np.array(self.units.counts, dtype=np.int64 if fits else object)
        self.forward = sweep(first, last, self.weights)
        self.chosen = self.forward.solution(len(first))

    @cached_property
    def backward(self) -> Sweep:
        """The same sweep in a mirror: its left is our right."""
        return sweep(-self.last, -self.first, self.weights)

    @cached_property
    def through(self) -> Weights:
        """The best weight of a solution that takes each interval."""
        best: Weights = self.forward.before_each() + self.weights + self.backward.before_each()
        return best

    @cached_property
    def others(self) -> Integers:
        """The intervals that are not chosen."""
        return np.delete(np.arange(len(self.first)), self.chosen)

    @listed("interval tolerances")
    def find_tolerances(self) -> Weights:
        """Subtract from the optimum the best weight with each interval decided the other way."""
        points, others = self.first[self.chosen], self.others  # One point of each chosen interval.
        empty = self.forward.left_of(points) + self.backward.left_of(-points)
        used = best_containing(points, self.first[others], self.last[others], self.through[others])
        rivals = self.through.copy()  # Right as it stands for the intervals not chosen.
        rivals[self.chosen] = np.maximum(empty, used)
        tolerances: Weights = self.forward.best[-1] - rivals
        return tolerances

    @cached_property
    def _tolerances(self) -> list[Number]:
        found: list[Number] = self.find_tolerances().tolist()
        if self.units is None or self.units.scale == 1:
            return found
        return list(map(self.units.restore, found))

    def all_tolerances(self) -> Sequence[Number]:
        return self._tolerances

    def tolerance(self, position: int) -> Number:
        return self._tolerances[position]

    def _around(self, first: Any, last: Any) -> list[int]:
        return self.forward.solution_left_of(first) + self.backward.solution_left_of(-last)

    def rival(self, position: int) -> list[int]:
        if position in self.chosen:
            point, others = self.first[position], self.others
            holders = others[(self.first[others] <= point) & (point <= self.last[others])]
            empty = self.forward.left_of(point) + self.backward.left_of(-point)
            if not holders.size or empty >= self.through[holders].max():
                return self._around(point, point)
            position = int(holders[self.through[holders].argmax()])
        return [position, *self._around(self.first[position], self.last[position])]
