"""Tolerances from any solver: Lemma 1 of Malyshev and Pardalos (2014), one solve for each."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from .errors import TolkitError, warn_caller
from .exact import Number
from .frames import is_series
from .given import GivenProblem, read_given
from .keys import Keys, reversed_edge
from .problem import Optimum, forcing_weights
from .solution import Solution

Solver: TypeAlias = Callable[[dict[Any, Any]], Iterable[Any]]


def solve_with(
    solver: Solver,
    weights: Mapping[Any, Any] | Iterable[Any],
    *,
    minimize: bool = False,
    graph: Any = None,
) -> Solution:
    """Turn any exact solver into a Solution. Each tolerance costs one more call, on first use.

    An infinite one costs two, since a solver that runs the wrong way would give nothing else.
    If the first is infinite, one more call checks that the solver heeds its weights at all.

    Parameters
    ----------
    solver
        Takes a dict from keys to weights, and returns the keys of a best solution. It must be right
        for any weights, negative ones too, and they must not change which sets are solutions.
    weights
        A mapping or a Series from keys to weights, a list, or an array keyed by `(row, column)`.
    minimize
        Whether the solver finds the least total.
    graph
        A networkx graph whose nodes or edges the keys are, for pictures. An edge of an undirected
        graph is then found from either end.

    Raises
    ------
    TolkitError
        The solver returns an unknown key, or one of its answers proves another not to be optimal.

    Examples
    --------
    >>> def two_cheapest(costs):
    ...     return sorted(costs, key=costs.get)[:2]
    >>> best = solve_with(two_cheapest, {"a": 4, "b": 9, "c": 6}, minimize=True)
    >>> best.value, best.tolerances, best.rival("b")
    (10, {'a': 5, 'b': 3, 'c': 3}, {'a', 'b'})
    """
    if not callable(solver):
        raise TolkitError(
            f"The solver is a {type(solver).__name__}; give a function first, then the weights."
        )
    keys, checked, graph = read_given(weights, graph, minimize)
    return Solution(SolverProblem(keys, checked, graph, solver, minimize=bool(minimize)))


@dataclass(frozen=True, eq=False, repr=False)
class SolverProblem(GivenProblem):
    """A problem that is known only through its solver."""

    solver: Solver

    def solve(self) -> "Resolving":
        return Resolving(self, self.ask(self.weights))

    def solve_restricted(self) -> "Resolving | None":
        best = self.best()
        return None if best is None else Resolving(self, best)

    def best(self) -> frozenset[int] | None:
        """Return a best solution that respects the restrictions, if there is one."""
        found = self.force(self.included, self.excluded)
        if self.allows(found):
            return found
        if self.allows(self.force(self.excluded, self.included)):  # "None" deserves a second look.
            raise TolkitError(
                "The solver is not exact: it found a solution only when the weights were set "
                f"against it. Is minimize={self.minimize} what you meant? If so, the solver fails "
                "on very large or negative weights."
            )
        return None

    def force(self, include: Iterable[int], exclude: Iterable[int]) -> frozenset[int]:
        """Call the solver with weights that favour some elements and deter it from others."""
        try:
            return self.ask(forcing_weights(self, include, exclude))
        except Exception as error:
            error.add_note(
                "To force an element in or out, tolkit gave the solver a very large or a very "
                "negative weight. It has to find a best solution for any weights."
            )
            raise

    def ask(self, weights: Sequence[Number]) -> frozenset[int]:
        """Call the solver, and check that it answers with keys."""
        chosen = _listed(self.keys, self.solver(dict(zip(self.keys, weights, strict=True))))
        positions = frozenset(_position(self.keys, key) for key in chosen)
        if len(set(chosen)) < len(chosen):
            raise TolkitError(
                "The solver returned a key twice; return each chosen key once, and not a vector "
                "of zeros and ones."
            )
        return positions


def _listed(keys: Keys, answer: Any) -> list[Any]:
    """List a solver's answer. networkx often gives a subgraph, or edges with their attributes."""
    if hasattr(answer, "edges") and not all(node in keys for node in answer):
        answer = answer.edges
    if isinstance(answer, str) or not isinstance(answer, Iterable):
        raise TolkitError(f"The solver returned {answer!r}; return a list of the chosen keys.")
    flags = list(answer.values()) if isinstance(answer, Mapping) else []
    if is_series(answer) or (0 in flags and all(flag in (0, 1) for flag in flags)):
        raise TolkitError(
            f"The solver returned a {type(answer).__name__}, which can be read in several ways; "
            "return a list of the chosen keys."
        )
    return [
        key[:-1] if isinstance(key, tuple) and key[2:] and isinstance(key[-1], dict) else key
        for key in answer
    ]


def _position(keys: Keys, key: Any) -> int:
    """Find a key that a solver returned, or explain what is wrong with it."""
    try:
        position = keys.position(key)
    except KeyError as error:
        flipped = reversed_edge(key) in keys
        advice = " Pass an undirected graph= to have edges found from either end." * flipped
        raise TolkitError(f"The solver returned an unknown key. {error}{advice}") from None
    except TypeError:
        raise TolkitError(f"The solver returned {key!r} as a key; return the keys alone.") from None
    if type(key).__name__ == "bool" and not isinstance(keys[position], bool):
        raise TolkitError("The solver returned True and False; return the chosen keys.")
    return position


class Resolving(Optimum):
    """A solver's answer. Each rival is one more, and is checked against all the others."""

    method = "solver"

    def __init__(self, problem: SolverProblem, chosen: frozenset[int]) -> None:
        self.problem, self.taken, self.chosen = problem, chosen, sorted(chosen)
        # A solution is kept as its differences from the optimum, which are usually few.
        self.rivals: dict[int, frozenset[int] | None] = {}
        self.witnesses: dict[int, tuple[Number, frozenset[int]]] = {}

    def rival(self, position: int) -> frozenset[int] | None:
        """Return the best solution that decides one element the other way, in one solve."""
        if position not in self.rivals:
            if position in self.problem.included | self.problem.excluded:
                found = None
            elif position in self.taken:
                found = self.problem.restricted(exclude=[position]).best()
            else:
                found = self.problem.restricted(include=[position]).best()
            if found is None and not self.rivals:
                self.check_that_weights_count()
            self.cross_examine(position, found)
            self.rivals[position] = None if found is None else found ^ self.taken
        changes = self.rivals[position]
        return None if changes is None else self.taken ^ changes

    def tolerance(self, position: int) -> Number:
        rival = self.rival(position)
        return math.inf if rival is None else self.problem.gap(self.taken, rival)

    def check_that_weights_count(self) -> None:
        """Warn of a solver that looks at some weights of its own, and so never finds a rival."""
        problem, others = self.problem, set(range(len(self.problem.keys))) - self.taken
        free = not problem.included and not problem.excluded
        if free and self.taken and others and problem.force(others, self.taken) == self.taken:
            warn_caller(
                "The solver gives one answer whatever the weights. Unless there is only one "
                "solution, it does not use the weights that it is passed."
            )

    def cross_examine(self, position: int, found: frozenset[int] | None) -> None:
        """Refuse a solver whose rival beats the optimum, or another rival at its own game."""
        changes = None if found is None else found ^ self.taken
        if found is not None and changes:
            gap = self.problem.gap(self.taken, found)
            for other in changes:
                if other in self.rivals:
                    self.compare(other, self.rivals[other], changes)
                elif other not in self.witnesses or gap < self.witnesses[other][0]:
                    self.witnesses[other] = gap, changes
        if position in self.witnesses:
            self.compare(position, changes, self.witnesses[position][1])

    def compare(self, position: int, rival: frozenset[int] | None, other: frozenset[int]) -> None:
        """Check that `other`, which also changes this element, is no better than its rival."""
        if rival is None:
            side = "without" if position in self.taken else "with"
            raise TolkitError(
                f"The solver is not exact: it found no solution {side} "
                f"{self.problem.keys[position]!r} at a weight that forces one, and found one "
                "elsewhere. It has to find a best solution for any weights, negative ones too."
            )
        self.problem.gap(self.taken ^ rival, self.taken ^ other)
