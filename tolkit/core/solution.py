"""One result type for every problem that chooses a subset, and the protocol behind it.

Tolerances follow Malyshev and Pardalos, *Efficient computation of tolerances in the weighted
independent set problem for some classes of graphs* (2014), §1.
"""

import math
import os
from abc import ABC, abstractmethod
from collections.abc import ItemsView, Iterable, Iterator, Mapping, Sequence, ValuesView
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, ClassVar, Self

from . import report
from .errors import TolkitError, TooLarge
from .exact import Number, margin, numbers, show, simplest, total
from .keys import Key, Keys, KeySet
from .progress import progress

if TYPE_CHECKING:
    import pandas


class Optimum(ABC):
    """What an algorithm found, by position, with whatever it keeps to answer tolerances."""

    method: str
    chosen: Sequence[int]
    steps: Sequence[Any] = ()

    @abstractmethod
    def tolerance(self, position: int) -> Number:
        """Return the optimum less the best weight with this element decided the other way."""

    @abstractmethod
    def rival(self, position: int) -> Iterable[int] | None:
        """Return a best solution that decides this element the other way, if there is one."""

    def all_tolerances(self) -> Sequence[Number] | None:
        """Return every tolerance at once, where that is quicker than asking one by one."""
        return None


@dataclass(frozen=True, eq=False, repr=False)
class Problem(ABC):
    """An immutable snapshot of an input. `weights` are all exact or all floats."""

    keys: Keys
    weights: tuple[Number, ...]

    noun: ClassVar[str] = "weight"  # How pictures and sentences speak of the weights.
    verb: ClassVar[str] = "weighs"

    def __post_init__(self) -> None:
        if self.floats and sum(map(math.fabs, self.weights)) == math.inf:
            raise TooLarge("The weights add up past 1.8e308, the largest float; rescale them.")

    @abstractmethod
    def solve(self) -> Optimum:
        """Find an optimum: the same one for the same input, in every process."""

    @property
    def floats(self) -> bool:
        """Whether results are floats."""
        return bool(self.weights) and isinstance(self.weights[0], float)

    def weigh(self, positions: Iterable[int]) -> Number:
        """Return the total weight of the elements at `positions`."""
        return total(map(self.weights.__getitem__, positions), floats=self.floats)

    def reweighted(self, changes: Mapping[Any, Any]) -> Self:
        """Return the same problem with new weights for the keys in `changes`."""
        weights = list(self.weights)
        for key, weight in changes.items():
            weights[self.keys.position(key)] = weight
        checked = numbers(weights, lambda position: f"The {self.noun} of {self.keys[position]!r}")
        return replace(self, weights=checked)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} with {len(self.keys):,} elements>"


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
        shown = [f"{key!r}: {self[key]!r}" for key in islice(self, report.SHOWN)]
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

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._optimum = problem.solve()

    @property
    def problem(self) -> Problem:
        """The input, as it stood when it was solved."""
        return self._problem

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

        A tolerance is `math.inf` where there is no limit.
        """
        return Tolerances(self._problem, self._optimum, self.value)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"A Solution is read-only; with_weights() makes another: {name}")
        super().__setattr__(name, value)

    def weight(self, key: Key) -> Number:
        """Return the weight of `key`."""
        return self._problem.weights[self._problem.keys.position(key)]

    def rival(self, key: Key) -> Rival | None:
        """Return a best solution that decides `key` the other way, or None if there is none.

        It is a set of keys, and its `value` is `self.value - self.tolerances[key]`.
        """
        keys = self._problem.keys
        found = self._optimum.rival(keys.position(key))
        if found is None:
            return None
        positions = sorted(found)
        rival = Rival((keys[position] for position in positions), keys)
        rival.value = self._problem.weigh(positions)
        return rival

    def stable_range(self, key: Key) -> tuple[Number, Number]:
        """Return the least and greatest weight of `key` at which `chosen` stays optimal."""
        weight, tolerance = self.weight(key), self.tolerances[key]
        if tolerance == math.inf:
            return -math.inf, math.inf
        if key in self.chosen:
            return simplest(weight - tolerance), math.inf
        return -math.inf, simplest(weight + tolerance)

    def with_weights(self, weights: Mapping[Any, Any]) -> "Solution":
        """Solve the problem afresh with new weights for some keys."""
        return Solution(self._problem.reweighted(weights))

    def stability_radius(self, *, norm: str | float = "inf") -> Number:
        """Return how far all the weights may move at once with `chosen` still optimal.

        With `norm="inf"` each weight may move that far; with `norm=1` the moves add up to it.
        """
        if norm in (1, "1"):
            return min(self.tolerances.values(), default=math.inf)
        if norm not in ("inf", math.inf):
            raise TolkitError(f'The norm is {norm!r}; give "inf" or 1.')
        limits = (self.tolerances[key] for key in self._problem.keys)
        radius = next((limit for limit in limits if limit != math.inf), math.inf)
        while 0 < radius < math.inf:
            closer = self._newton_step(radius)
            if not closer < radius:
                break
            radius = closer
        return radius

    def _newton_step(self, radius: Number) -> Number:
        """Move every weight against `chosen` by `radius`; return where the winner draws level."""
        problem = self._problem
        worst = {
            key: weight - radius if key in self.chosen else weight + radius
            for key, weight in zip(problem.keys, problem.weights, strict=True)
        }
        winner = self.with_weights(worst)._optimum.chosen
        differences = len(set(winner) ^ set(self._optimum.chosen))
        if not differences:
            return radius
        gap = self.value - problem.weigh(winner)
        if isinstance(gap, float):
            return gap / differences if gap > margin(self.value) else 0.0
        return simplest(Fraction(gap, differences))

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
        caption = f"Optimum {show(self.value)}, with {len(self.chosen):,} of {count:,} chosen"
        shown = progress(list(islice(self._problem.keys, report.SHOWN)), "tolerances")
        return report.html(self._rows((key, self.tolerances[key]) for key in shown), caption, count)
