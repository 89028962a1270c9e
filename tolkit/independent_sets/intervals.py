"""The heaviest set of intervals that do not clash: Malyshev and Pardalos (2014), §5."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..core.errors import TolkitError, TooLarge
from ..core.exact import Number, numbers
from ..core.keys import Key, KeySet, Rows, keyed_columns
from ..core.solution import Optimum, Problem, Solution
from .interval_ends import Integers, closed_ranges
from .sweeps import TwoSweeps
from .sweeps_by_neighbours import ByNeighbours

MAX_RECORDED = 1_000


class SweepStep(NamedTuple):
    """One decision of a sweep: the best weight if it skips `key`, and if it takes it."""

    direction: str
    key: Key
    skip: Number
    take: Number
    chosen: KeySet


@dataclass(frozen=True, eq=False, repr=False)
class IntervalProblem(Problem):
    """Ends and groups as they were given, and as closed integer ranges from `first` to `last`."""

    starts: Sequence[Any]
    ends: Sequence[Any]
    groups: Sequence[Any]
    first: Integers
    last: Integers
    closed: bool
    method: str
    record: bool

    def solve(self) -> Optimum:
        algorithm = ByNeighbours if self.method == "neighbours" else TwoSweeps
        optimum = algorithm(self.first, self.last, self.weights)
        if self.record:
            optimum.steps = tuple(self.sweep_steps())
        return optimum

    def sweep_steps(self) -> Iterator[SweepStep]:
        """Read each decision off the tables of the forward sweep, then of the backward one."""
        sweeps = TwoSweeps(self.first, self.last, self.weights)
        for direction, table in (("forward", sweeps.forward), ("backward", sweeps.backward)):
            best = [table.solution(count) for count in range(len(self.keys) + 1)]
            for count, position in enumerate(table.order.tolist()):
                skip = self.weigh(best[count])
                take = self.weigh([*best[table.earlier[count]], position])
                chosen = self.keys.subset(best[count + 1])
                yield SweepStep(direction, self.keys[position], skip, take, chosen)


def interval_problem(
    intervals: Rows, *, closed: bool = False, method: str = "auto", record: bool = False
) -> IntervalProblem:
    """Check the rows, and take a snapshot of them."""
    if method not in ("auto", "interval", "neighbours"):
        raise TolkitError(f'The method is {method!r}; give "auto", "interval" or "neighbours".')
    fields = ("start", "end", "weight", "group")
    keys, (starts, ends, given, groups) = keyed_columns(intervals, fields, optional=1)
    if record and len(keys) > MAX_RECORDED:
        raise TooLarge(
            f"Recording is limited to {MAX_RECORDED:,} intervals, and there are {len(keys):,}; "
            "leave record=False."
        )
    first, last = closed_ranges(keys, starts, ends, groups, closed=closed)
    if isinstance(given, np.ndarray) and (given.dtype.kind != "f" or given.itemsize == 8):
        given = given.tolist()
    weights = numbers(given, lambda position: f"The weight of {keys[position]!r}")
    first.flags.writeable = last.flags.writeable = False
    return IntervalProblem(keys, weights, starts, ends, groups, first, last, closed, method, record)


def interval_mwis(
    intervals: Rows, *, closed: bool = False, method: str = "auto", record: bool = False
) -> Solution:
    """Find the heaviest set of intervals that do not clash, and all tolerances, in O(n log n).

    Parameters
    ----------
    intervals
        Rows (start, end, weight) or (start, end, weight, group), in a list, an array or a mapping
        from names. Ends are numbers, dates or times. Different groups never clash.
    closed
        Whether an interval includes its end, so that 9–10 clashes with 10–11.
    method
        "auto" and "interval" never list the m overlapping pairs. "neighbours" is the paper's
        algorithm, repaired: it takes O(m) more, and is limited to five million pairs.
    record
        Whether to keep each decision of both sweeps in `steps`, for up to 1,000 intervals.

    Examples
    --------
    >>> best = interval_mwis({"long": (0, 10, 3), "early": (1, 2, 2), "late": (3, 4, 2)})
    >>> best.value, best.chosen, best.tolerances["long"]
    (4, {'early', 'late'}, 1)
    """
    return Solution(interval_problem(intervals, closed=closed, method=method, record=record))
