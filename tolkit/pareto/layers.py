"""Dominance and Pareto layers in two criteria.

Chebakov and Serebryanaya, *An algorithm for given combinatorial problems based on a multicriteria
optimisation model* (received 2014), peel one layer at a time. One sweep finds them all.
"""

from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import TolkitError
from ..keys import Keys, Rows, keyed_columns
from .fast_sweep import sweep_in_blocks
from .inputs import comparable

LARGE = 20_000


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
    layers = grouped(layer_numbers(x, y))
    named = isinstance(points, Mapping) or hasattr(points, "itertuples")
    return [[keys[place] for place in layer] for layer in layers] if named else layers


def sweep_layers(heights: Iterable[Any]) -> list[int]:
    """Number the layers of distinct points, given their y in order of (x, y). Less is better."""
    lowest: list[Any] = []  # The least y in each layer so far. It is always sorted.
    layers = []
    for y in heights:
        layer = bisect_right(lowest, y)  # The first layer with nothing as low as this point.
        if layer == len(lowest):
            lowest.append(y)
        else:
            lowest[layer] = y
        layers.append(layer)
    return layers


def layer_numbers(x: NDArray[Any], y: NDArray[Any]) -> NDArray[np.intp]:
    """Return the layer of each point, from 0, where less is better in both arrays."""
    order = np.argsort(x)
    ordered = x[order]
    fresh = np.ones(len(x), dtype=bool)
    fresh[1:] = ordered[1:] != ordered[:-1]
    if not fresh.all():  # Ties in x go by y, and a repeated point is swept once.
        ranks = np.unique(y, return_inverse=True)[1]
        pairs = np.cumsum(fresh) * len(x) + ranks[order]
        within = np.argsort(pairs)
        order, pairs = order[within], pairs[within]
        fresh[1:] = pairs[1:] != pairs[:-1]
    distinct = fresh.all()
    heights = y[order if distinct else order[fresh]]
    swept = sweep_in_blocks(heights) if len(heights) > LARGE else sweep_layers(heights.tolist())
    layers = np.empty(len(x), dtype=np.intp)
    layers[order] = swept if distinct else np.take(swept, np.cumsum(fresh) - 1)
    return layers


def grouped(layers: NDArray[np.intp]) -> list[list[int]]:
    """Turn each position's layer number into each layer's positions."""
    counts = np.bincount(layers)
    narrow = layers.astype(np.min_scalar_type(len(counts)))  # NumPy sorts 16 bits by radix.
    order = np.argsort(narrow, kind="stable")
    return [order[low:high].tolist() for low, high in pairwise([0, *np.cumsum(counts).tolist()])]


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
