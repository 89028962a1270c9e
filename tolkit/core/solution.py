"""One result type for every problem that chooses a subset.

Tolerances follow Malyshev and Pardalos, *Efficient computation of tolerances in the weighted
independent set problem for some classes of graphs* (2014), §1.
"""

import math
import os
from collections.abc import ItemsView, Iterable, Iterator, Mapping, Sequence, ValuesView
from fractions import Fraction
from functools import cached_property
from itertools import islice
from numbers import Integral
from typing import TYPE_CHECKING, Any

from . import report
from .errors import TolkitError, TooLarge
from .exact import Number, literal, margin, show, simplest
from .keys import Key, KeySet
from .problem import Optimum, Problem
from .progress import progress
from .radius import stability_radius

if TYPE_CHECKING:
    import pandas

__all__ = ["Optimum", "Problem", "Rival", "Solution", "optimum_of"]

MAX_RANKED = 5_000_000
"""The most keys that the sets of one ranking may hold together."""


class Rival(KeySet):
    """A set of keys that also has a Solution's `value` and `chosen`."""

    value: Number

    @property
    def chosen(self) -> KeySet:
        """The keys themselves."""
        return KeySet(self._order, self._keys)


class Tolerances(Mapping[Any, Number]):
    """A read-only mapping from every key to its tolerance, computed on first use."""

    def __init__(self, problem: Problem, optimum: Optimum, value: Number) -> None:
        self._problem, self._optimum, self._margin = problem, optimum, margin(value)
        self._known: dict[int, Number] = {}

    def _clean(self, tolerance: Number) -> Number:
        if self._problem.floats:
            return float(tolerance) if tolerance > self._margin else 0.0
        return simplest(tolerance)

    def _at(self, position: int) -> Number:
        if position not in self._known:
            self._known[position] = self._clean(self._optimum.tolerance(position))
        return self._known[position]

    @cached_property
    def _all(self) -> Sequence[Number]:
        found = self._optimum.all_tolerances()
        if found is None:
            return [self._at(position) for position in progress(range(len(self)), "tolerances")]
        if self._problem.floats:
            return [float(each) if each > self._margin else 0.0 for each in found]
        return list(map(simplest, found)) if Fraction in set(map(type, found)) else found

    def __getitem__(self, key: Key) -> Number:
        position = self._problem.keys.position(key)
        return self._all[position] if "_all" in vars(self) else self._at(position)

    def __contains__(self, key: object) -> bool:
        return key in self._problem.keys

    def __iter__(self) -> Iterator[Key]:
        return iter(self._problem.keys)

    def __len__(self) -> int:
        return len(self._problem.keys)

    def values(self) -> ValuesView[Number]:
        return _Values(self)

    def items(self) -> ItemsView[Key, Number]:
        return _Items(self)

    def __repr__(self) -> str:
        shown = [f"{key!r}: {literal(self[key])}" for key in islice(self, report.SHOWN)]
        return "{" + ", ".join(shown) + (", ...}" if len(self) > report.SHOWN else "}")


class _Values(ValuesView[Number]):
    _mapping: Tolerances

    def __iter__(self) -> Iterator[Number]:
        return iter(self._mapping._all)


class _Items(ItemsView[Key, Number]):
    _mapping: Tolerances

    def __iter__(self) -> Iterator[tuple[Key, Number]]:
        return zip(self._mapping, self._mapping._all, strict=True)


class Solution:
    """An optimum, and how far each weight may move before it stops being one.

    >>> from tolkit import solve_by_enumeration
    >>> best = solve_by_enumeration({"a": 5, "b": 3}, lambda subset: len(subset) <= 1)
    >>> best.value, best.chosen, best.tolerances, best.rival("a")
    (5, {'a'}, {'a': 2, 'b': 2}, {'b'})
    """

    def __init__(self, problem: Problem, optimum: Optimum | None = None) -> None:
        if optimum is None:
            fixed = problem.included or problem.excluded
            optimum = problem.solve_restricted() if fixed else problem.solve()
        if optimum is None:
            raise TolkitError("No solution respects the restrictions.")
        self._problem, self._optimum = problem, optimum

    @property
    def problem(self) -> Problem:
        """The input, as it stood when it was solved."""
        return self._problem

    @property
    def minimize(self) -> bool:
        """Whether the weights are costs, so that the least total is best."""
        return self._problem.minimize

    @property
    def method(self) -> str:
        """The algorithm that served."""
        return self._optimum.method

    @property
    def steps(self) -> Sequence[Any]:
        """What the algorithm did, for replay. Empty unless it was called with `record=True`."""
        return self._optimum.steps

    @cached_property
    def value(self) -> Number:
        """The optimum."""
        return self._problem.weigh(self._optimum.chosen)

    @cached_property
    def chosen(self) -> KeySet:
        """A set of keys that attains the optimum."""
        return self._problem.keys.subset(self._optimum.chosen)

    @cached_property
    def tolerances(self) -> Mapping[Any, Number]:
        """How far each weight may fall (chosen) or rise (not chosen) with `chosen` still optimal.

        When minimising, a chosen cost may rise by that much and any other may fall. A tolerance
        is `math.inf` where there is no limit.
        """
        return Tolerances(self._problem, self._optimum, self.value)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"A Solution is read-only; with_weights() makes another: {name}")
        super().__setattr__(name, value)

    def weight(self, key: Key) -> Number:
        """Return the weight of `key`."""
        return self._problem.weights[self._problem.keys.position(key)]

    def may_rise(self, key: Key) -> bool:
        """Say whether the tolerance of `key` limits a rise of its weight, and not a fall."""
        return (self._problem.keys.own(key) in self.chosen) == self.minimize

    def rival(self, key: Key) -> Rival | None:
        """Return a best solution that decides `key` the other way, or None if there is none.

        It is a set of keys, and its `value` is worse than the optimum by the tolerance of `key`.
        """
        found = self._optimum.rival(self._problem.keys.position(key))
        return None if found is None else self._valued(found)

    def _valued(self, found: Iterable[int]) -> Rival:
        keys, positions = self._problem.keys, sorted(found)
        rival = Rival(map(keys.__getitem__, positions), keys)
        rival.value = self._problem.weigh(positions)
        return rival

    def stable_range(self, key: Key) -> tuple[Number, Number]:
        """Return the least and greatest weight of `key` at which `chosen` stays optimal."""
        weight, tolerance, least = self.weight(key), self.tolerances[key], self._problem.least
        if tolerance == math.inf:
            return least, math.inf
        end = simplest(weight + tolerance if self.may_rise(key) else weight - tolerance)
        end = 0.0 if -margin(weight) < end < margin(weight) else end  # Mere rounding of floats.
        return (least, end) if self.may_rise(key) else (end, math.inf)

    def with_weights(self, weights: Mapping[Any, Any]) -> "Solution":
        """Solve the problem afresh with new weights for some keys."""
        return Solution(self._problem.reweighted(weights))

    def restricted(
        self, *, include: Iterable[Key] = (), exclude: Iterable[Key] = ()
    ) -> "Solution | None":
        """Solve again among the solutions that take all of `include` and none of `exclude`.

        Return None if there are none. The result has tolerances of its own, and keeps its
        restrictions when it is restricted, ranked or reweighted.
        """
        problem = self._problem.restricted(
            self._positions(include, "include"), self._positions(exclude, "exclude")
        )
        if not (problem.included or problem.excluded):
            return self
        optimum = None if problem.included & problem.excluded else problem.solve_restricted()
        return None if optimum is None else Solution(problem, optimum)

    def _positions(self, given: Iterable[Key], option: str) -> list[int]:
        keys = self._problem.keys
        lone = isinstance(given, tuple) and given in keys and not all(k in keys for k in given)
        if lone or isinstance(given, str) or not isinstance(given, Iterable):
            raise TolkitError(f"{option} takes a list of keys; write {option}=[{given!r}].")
        return list(map(keys.position, given))

    def ranked(self, k: int) -> list[Rival]:
        """Return the `k` best solutions, `chosen` first, or all of them if there are fewer.

        Each is a set of keys with a `value`, and costs two solves with all their tolerances.
        """
        if not isinstance(k, Integral) or k < 0:
            raise TolkitError(f"k is {k!r}; give how many solutions to rank, 0 or more.")
        ranked, held = [], 0
        solutions = zip(range(k), self._problem.ranking(self._optimum), strict=False)
        for _, positions in progress(solutions, "solutions", k):
            ranked.append(self._valued(positions))
            held += len(positions) + 5
            if held > MAX_RANKED:
                raise TooLarge(
                    f"A ranking is limited to about {MAX_RANKED:,} keys in all, which the best "
                    f"{len(ranked):,} solutions pass; ask for fewer."
                )
        return ranked

    def stability_radius(self, *, norm: str | float = "inf") -> Number:
        """Return how far all the weights may move at once with `chosen` still optimal.

        With `norm="inf"` each weight may move that far; with `norm=1` the moves add up to it.
        """
        if norm in (1, "1"):
            return min(self.tolerances.values(), default=math.inf)
        if norm not in ("inf", math.inf):
            raise TolkitError(f'The norm is {norm!r}; give "inf" or 1.')
        limits = (self.tolerances[key] for key in self._problem.keys)
        bound = next((limit for limit in limits if limit != math.inf), math.inf)
        return stability_radius(self._problem, self._optimum.chosen, bound)

    def _rows(self, tolerances: Iterable[tuple[Key, Number]]) -> list[report.Row]:
        return [
            report.Row(key, self.weight(key), key in self.chosen, limit, *self.stable_range(key))
            for key, limit in tolerances
        ]

    def to_frame(self) -> "pandas.DataFrame":
        """Return the sensitivity report: weight, chosen, tolerance, low and high for each key."""
        return report.frame(self._rows(self.tolerances.items()))

    def to_csv(self, path: str | os.PathLike[str]) -> None:
        """Write the sensitivity report as UTF-8, with exact numbers and names kept as text."""
        report.write_csv(self._rows(self.tolerances.items()), path)

    def __repr__(self) -> str:
        shown = [repr(key) for key in islice(self.chosen, report.SHOWN)]
        shown += ["..."] * (len(self.chosen) > report.SHOWN)
        return (
            f"Solution(value={show(self.value)}, chosen={{{', '.join(shown)}}}, "
            f"method={self.method!r})"
        )

    def _repr_html_(self) -> str:
        count = len(self._problem.keys)
        best = f"Least {self._problem.noun}" if self.minimize else "Optimum"
        caption = f"{best} {show(self.value)}, with {len(self.chosen):,} of {count:,} chosen"
        if fixed := len(self._problem.included | self._problem.excluded):
            caption += f" and {fixed:,} fixed"
        shown = progress(list(islice(self._problem.keys, report.SHOWN)), "tolerances")
        rows = self._rows((key, self.tolerances[key]) for key in shown)
        return report.html(rows, caption, count, self._problem.noun)


def optimum_of(solution: Solution) -> Optimum:
    """Return the algorithm's own result, for the functions that replay or extend it."""
    return solution._optimum
