"""What the explorer needs to know about a result. Each kind of result registers one experiment."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from functools import singledispatch
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from ..core.errors import TolkitError
from ..core.exact import Exact, Number, decimal, magnitude, simplest
from ..core.keys import Key, Keys
from ..draw.scene import Moving
from .panel import Mood


class Outcome(NamedTuple):
    """What solving again at `weight` showed. `detail` is for the trial's own moving parts."""

    weight: Number
    holds: bool
    sentence: str
    mood: Mood
    detail: Any = None


class Trial(ABC):
    """One element under study. Its number begins at `start`, and the slider runs over `grid`."""

    start: Number
    grid: list[Number]

    @abstractmethod
    def test(self, weight: Number) -> Outcome:
        """Solve again with this weight, and judge by comparing values."""

    @abstractmethod
    def build(self, holds: bool) -> tuple[Figure, Moving]:
        """Draw one side of the threshold. The moving parts are handed each Outcome."""


class Experiment(NamedTuple):
    """The elements to choose from, the one to begin with, and what they and their numbers are."""

    keys: Keys
    first: Key | None
    trial: Callable[[Key], Trial]
    element: str = "element"
    number: str = "weight"
    normalize: Callable[[Any], Key] = lambda key: key


@singledispatch
def experiment(result: object) -> Experiment:
    """Return the experiment for a result."""
    raise TolkitError(
        f"explore() takes a Solution or a Multiflow, not {type(result).__name__}; "
        "solve the problem first."
    )


def grid(low: Number, high: Number, *exactly: Number) -> list[Number]:
    """Return 16 to 40 round numbers from `low` to `high`, joined by those wanted `exactly`.

    They are floats if any of the latter is one.

    >>> [str(value) for value in grid(0, 8, Fraction(2, 3))[:4]]
    ['0', '1/2', '2/3', '1']
    """
    start, end = decimal(low), decimal(high)
    span = Fraction(end - start) or Fraction(1)
    power = Fraction(10) ** (
        math.floor(math.log10(span.numerator) - math.log10(span.denominator)) - 2
    )
    step = next(
        power * factor for factor in (1, 2, 5, 10, 20, 50, 100) if span < 40 * power * factor
    )
    values: list[Exact] = [
        count * step for count in range(math.ceil(start / step), math.floor(end / step) + 1)
    ]
    if any(isinstance(value, float) for value in exactly):
        apart = (v for v in values if all(magnitude(v - decimal(e)) > step / 4 for e in exactly))
        return sorted({*map(float, apart), *map(float, exactly)})
    return sorted({*map(simplest, values), *exactly})
