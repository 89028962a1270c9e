"""Dominance and Pareto layers in two criteria.

Chebakov and Serebryanaya, *An algorithm for given combinatorial problems based on a multicriteria
optimisation model* (received 2014), peel one layer at a time. One sweep finds them all.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.errors import TolkitError
from ..core.keys import Keys, Rows, keyed_columns
from ..core.listings import listed
from .inputs import comparable


def pareto_layers(points: Rows, *, maximize: Sequence[bool] = (False, False)) -> list[list[Any]]:
    """Sort points into Pareto layers, in O(n log n).

    A point dominates another if it is no worse in either criterion and better in one. The first
    layer holds the points that nothing dominates, the second those that only the first layer
    dominates, and so on. Equal points share a layer.

    Parameters
    ----------
    points
        Rows `(x, y)`, or a mapping from names to such rows.
    maximize
        For each criterion, whether more is better. Knapsack items take `(False, True)`.

    Returns
    -------
    list of lists
        The keys of each layer in input order, the best layer first.

    Examples
    --------
    >>> pareto_layers({"a": (1, 4), "b": (2, 2), "c": (3, 3), "d": (2, 2)})
    [['a', 'b', 'd'], ['c']]
    """
    flags = tuple(maximize) if isinstance(maximize, Iterable) else ()
    if len(flags) != 2 or any(flag not in (True, False) for flag in flags):
        raise TolkitError(f"maximize is {maximize!r}; give True or False for each of two criteria.")
    keys, columns = keyed_columns(points, ("x", "y"))
    x, y = (
        costs(_checked(column, name, keys), maximize=flag)
        for column, name, flag in zip(columns, "xy", flags, strict=True)
    )
    layers = layers_of(x, y)
    named = isinstance(points, Mapping) or hasattr(points, "itertuples")
    return [[keys[place] for place in layer] for layer in layers] if named else layers


@listed("layer sweep")
def sweep_layers(heights: Iterable[Any]) -> Iterator[int]:
    """Yield the layers of distinct points, from 0, given their y in order of (x, y)."""
    lowest: list[Any] = []  # The least y in each layer so far. It is always sorted.
    for y in heights:
        layer = bisect_right(lowest, y)  # The first layer with nothing as low as this point.
        try:
            lowest[layer] = y
        except IndexError:  # Every layer holds a dominator, so a new one begins.
            lowest.append(y)
        yield layer


def layers_of(x: NDArray[Any], y: NDArray[Any]) -> list[list[int]]:
    """Return the positions in each layer, where less is better in both arrays."""
    order = np.argsort(x)
    fresh = _changes(x[order])
    if fresh.all():
        return _grouped(order, _swept(y[order]))
    # Ties in x go by y, and a repeated point is swept once.
    pairs = np.cumsum(fresh) * len(x) + np.unique(y, return_inverse=True)[1][order]
    within = np.argsort(pairs)
    order, fresh = order[within], _changes(pairs[within])
    return _grouped(order, _swept(y[order[fresh]])[np.cumsum(fresh) - 1])


def _changes(ordered: NDArray[Any]) -> NDArray[np.bool_]:
    fresh = np.ones(len(ordered), dtype=bool)
    fresh[1:] = ordered[1:] != ordered[:-1]
    return fresh


def _swept(heights: NDArray[Any]) -> NDArray[np.int64]:
    # A view makes each number as it is needed, which is quicker than a list of them all.
    viewable = heights.dtype in (np.float64, np.int64)
    numbers = heights.data if viewable else heights.tolist()
    return np.fromiter(sweep_layers(numbers), np.int64, len(heights))


def _grouped(positions: NDArray[np.intp], layers: NDArray[np.int64]) -> list[list[int]]:
    counts, bits = np.bincount(layers), len(positions).bit_length()
    codes = (layers << bits | positions).astype(np.uint32 if len(counts) << bits < 2**32 else int)
    codes.sort()  # By layer, then by position.
    codes &= (1 << bits) - 1
    return [codes[low:high].tolist() for low, high in pairwise([0, *np.cumsum(counts).tolist()])]


def costs(values: Any, *, maximize: bool = False) -> NDArray[Any]:
    """Return machine numbers that are in exactly the order of `values`, or its reverse."""
    if not isinstance(values, np.ndarray):
        kinds = set(map(type, values))
        if kinds != {float} and not (kinds == {int} and max(map(abs, values)) < 2**63):
            ranks = {value: rank for rank, value in enumerate(sorted(set(values)))}
            values = [ranks[value] for value in values]
    array = np.asarray(values)
    if not maximize:
        return array
    return -array if array.dtype.kind == "f" else ~array  # Unlike −, ~ cannot overflow.


def _checked(column: Any, name: str, keys: Keys) -> Any:
    if isinstance(column, np.ndarray) and np.isfinite(column).all():
        return column
    return comparable(column, lambda position: f"The {name} of {keys[position]!r}")
