"""The definitions of Malyshev and Pardalos (2014), §1, by looking at every subset."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from .errors import TolkitError, TooLarge
from .exact import Number, numbers
from .keys import Keys, KeySet
from .listings import listed
from .progress import progress
from .solution import Optimum, Problem, Solution

MAX_ELEMENTS = 20


def solve_by_enumeration(
    weights: Mapping[Any, Any] | Iterable[Any],
    feasible: Callable[[KeySet], bool],
    *,
    graph: Any = None,
) -> Solution:
    """Find the heaviest feasible subset by trying all 2ⁿ, for n up to 20.

    Parameters
    ----------
    weights
        A mapping from keys to weights, or a list of weights.
    feasible
        Says whether a set of keys is allowed. It is asked once about each subset.
    graph
        A networkx graph whose nodes or edges the keys are. Only pictures use it.

    Examples
    --------
    >>> solve_by_enumeration([4, 5, 3], lambda subset: not {0, 1} <= subset).chosen
    {1, 2}
    """
    named = weights if isinstance(weights, Mapping) else dict(enumerate(weights))
    keys = Keys(named)
    if len(keys) > MAX_ELEMENTS:
        raise TooLarge(
            f"Enumeration is limited to {MAX_ELEMENTS} elements, and there are {len(keys):,}; "
            "use a solver made for the problem."
        )
    checked = numbers(named.values(), lambda position: f"The weight of {keys[position]!r}")
    everything = range(len(keys))
    subsets = (each for size in range(len(keys) + 1) for each in combinations(everything, size))
    allowed = tuple(
        subset
        for subset in progress(subsets, "subsets", 2 ** len(keys))
        if feasible(keys.subset(subset))
    )
    if not allowed:
        raise TolkitError("No subset is feasible, so there is no optimum; check the test.")
    return Solution(ListedProblem(keys, checked, allowed, None if graph is None else graph.copy()))


@dataclass(frozen=True, eq=False, repr=False)
class ListedProblem(Problem):
    """A problem whose feasible subsets are all written out."""

    subsets: tuple[tuple[int, ...], ...]
    graph: Any

    def solve(self) -> "Ranking":
        return Ranking(self)


class Ranking(Optimum):
    """All solutions from the best down. A rival is the first that disagrees with the best."""

    method = "enumeration"

    def __init__(self, problem: ListedProblem) -> None:
        self.weigh = problem.weigh
        self.ranked = sorted(problem.subsets, key=self.weigh, reverse=True)
        self.chosen = self.ranked[0]

    @listed("rival by enumeration")
    def rival(self, position: int) -> tuple[int, ...] | None:
        """Return the best solution that disagrees with the optimum about one element."""
        taken = position in self.chosen
        return next((subset for subset in self.ranked if (position in subset) != taken), None)

    def tolerance(self, position: int) -> Number:
        rival = self.rival(position)
        return math.inf if rival is None else self.weigh(self.chosen) - self.weigh(rival)
