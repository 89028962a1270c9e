"""The 0/1 knapsack as a Problem: an exact optimum, and the tolerance of every value."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from ..core.errors import TolkitError
from ..core.exact import Number, Units
from ..core.keys import Rows
from ..core.solution import Optimum, Problem, Solution
from .inputs import Item, checked_items
from .packing import pack
from .reduction import certain, survivors
from .rivals import rival_values
from .substitution import Log, substitute_until_optimal

METHODS = ("auto", "substitution")


def solve_knapsack(
    items: Rows, capacity: Any, *, method: str = "auto", record: bool = False
) -> Solution:
    """Choose the most valuable items that fit together. Tolerances are those of the values.

    With a whole capacity C the optimum costs O(n log n + nC) at worst, and so do all the
    tolerances together. Most instances cost far less, however large or fine the capacity is.

    Parameters
    ----------
    items
        Rows `(size, value)`, or a mapping from names to such rows. Whether items fit is decided
        on the decimals that their sizes print as.
    capacity
        The most that the chosen sizes may add up to.
    method
        "auto" is dynamic programming. "substitution" is the scheme of Chebakov and Serebryanaya:
        reduce, start greedily and search for substitutes, in exponential time.
    record
        Keep each subproblem of "substitution", with its search tree, in `steps`.

    Raises
    ------
    TooLarge
        If the work passes a limit, which the message names.

    Examples
    --------
    >>> best = solve_knapsack({"a": (6, 10), "b": (5, 3), "c": (2, 1)}, 8)
    >>> best.value, best.chosen, best.tolerances
    (11, {'a', 'c'}, {'a': 7, 'b': 7, 'c': 1})
    """
    if method not in METHODS:
        raise TolkitError(f'The method is {method!r}; give "auto" or "substitution".')
    if record and method != "substitution":
        raise TolkitError('Only substitution has steps to record; give method="substitution".')
    keys, sizes, values, limit = checked_items(items, capacity)
    return Solution(KnapsackProblem(keys, values, sizes, limit, method, record))


@dataclass(frozen=True, eq=False, repr=False)
class KnapsackProblem(Problem):
    """Items and a capacity. The `weights` are the items' values."""

    noun: ClassVar[str] = "value"
    verb: ClassVar[str] = "is worth"

    sizes: tuple[Number, ...]
    capacity: Number
    method: str = "auto"
    record: bool = False

    @cached_property
    def float_sizes(self) -> bool:
        """Whether the capacity or any size was given as a float."""
        return float in map(type, (self.capacity, *self.sizes))

    def solve(self) -> "Packing":
        return Packing(self)


def whole_values(values: Sequence[Number]) -> Units:
    """Scale values to integers. Floats with too many digits are rounded far below a tie."""
    units = Units.of(values)
    excess = sum(units.counts).bit_length() - 60
    if not units.floats or excess <= 0 or len(values) > 20_000:
        return units
    # Each loses under 2⁻⁵⁹ of the total, and the optimum is at least the total over n.
    return Rounded(tuple(count >> excess for count in units.counts), units.scale, True, excess)


@dataclass(frozen=True)
class Rounded(Units):
    """Units whose counts have lost their last `shift` bits."""

    shift: int

    def restore(self, count: Number) -> Number:
        return super().restore(int(count) << self.shift)


class Packing(Optimum):
    """An optimum. The algorithms see the items that fit, in whole units, with no value below 0."""

    def __init__(self, problem: KnapsackProblem) -> None:
        self.weights = problem.weights
        *sizes, capacity = Units.of([*problem.sizes, problem.capacity]).counts
        fitting = [position for position, size in enumerate(sizes) if size <= capacity]
        zero = 0.0 if problem.floats else 0
        self.units = whole_values([max(self.weights[position], zero) for position in fitting])
        step = math.gcd(*(sizes[position] for position in fitting)) or 1
        self.capacity = capacity // step
        self.items = {
            position: Item(sizes[position] // step, value, position)
            for position, value in zip(fitting, self.units.counts, strict=True)
        }
        if problem.method == "substitution":
            packed, self.method = self._substitute(problem), "substitution"
        else:
            packed, self.method = pack(list(self.items.values()), self.capacity)
        self.taken = {item.position for item in packed}
        self.chosen = sorted(self.taken)
        self.value = sum(item.value for item in packed)

    def _substitute(self, problem: KnapsackProblem) -> list[Item]:
        """Run the paper's whole scheme: discard, take what is certain, and search the rest."""
        items = [item for item in self.items.values() if item.value > 0]
        kept = [items[place] for place in survivors([item[:2] for item in items], self.capacity)]
        places = set(certain([item[:2] for item in kept], self.capacity))
        forced = [item for place, item in enumerate(kept) if place in places]
        undecided = [item for place, item in enumerate(kept) if place not in places]
        log = Log(problem.keys if problem.record else None, forced)
        room = self.capacity - sum(item.size for item in forced)
        packed = substitute_until_optimal(undecided, room, log)
        self.steps = tuple(log.trials)
        return [*forced, *packed]

    @cached_property
    def _rival_values(self) -> dict[int, int]:
        return rival_values(list(self.items.values()), self.capacity, self.taken)

    def tolerance(self, position: int) -> Number:
        if position not in self.items:
            return math.inf
        value = self._rival_values.get(position)
        if value is None:
            value = sum(self.items[other].value for other in self.rival(position) or ())
        return self.units.restore(self.value - value) - min(self.weights[position], 0)

    def rival(self, position: int) -> Iterable[int] | None:
        if position not in self.items:
            return None
        others = [item for item in self.items.values() if item.position != position]
        added = [] if position in self.taken else [self.items[position]]
        packed, _ = pack(others, self.capacity - sum(item.size for item in added))
        return [item.position for item in added + packed]
