"""Peel the layers, and watch the reduction as the capacity or the correlation moves."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

import ipywidgets

from ...core.errors import TolkitError
from ...core.exact import Number, decimal
from ...core.keys import Key, Rows
from ...draw.canvas import listing
from ...draw.pareto.plane import STAIRCASES, label
from ...draw.pareto.staircases import layers, named_points, sweep_step
from ...draw.pareto.verdicts import reduction
from ...examples.pareto import correlated_items
from ...pareto.layers import pareto_layers
from ...pareto.reduction import reduce_knapsack
from ..experiment import grid
from ..panel import WIDE_LABEL, Live, Panel, Scene, Stepper, slider

MAX_CHOICES = 200


def chooser(description: str, keys: Iterable[Key], key: Key | None) -> Any:
    """Return a menu of the first few `keys`, set to `key`."""
    listed = [each for each, _ in zip(keys, range(MAX_CHOICES), strict=False)]
    listed += [key] if key is not None and key not in listed else []
    menu = ipywidgets.Dropdown(
        options=[(label(each, 30), each) for each in listed],
        description=description,
        style=WIDE_LABEL,
        layout={"width": "200px"},
    )
    if key is not None:
        menu.index = listed.index(key)
    return menu


def layer_player(
    points: Rows,
    *,
    maximize: Sequence[bool] = (False, False),
    labels: Sequence[str] = ("x", "y"),
    method: str = "peel",
) -> Panel:
    """Peel off the Pareto layers one at a time, or with `method="sweep"` place point by point."""
    if method not in ("peel", "sweep"):
        raise TolkitError(f'The method is {method!r}; give "peel" or "sweep".')
    rows = named_points(points)
    found = pareto_layers(rows, maximize=maximize)
    if method == "sweep":
        return Stepper(lambda step: sweep_step(rows, step, maximize, labels), len(rows))

    def scene(step: int) -> Scene:
        picture = layers(rows, maximize=maximize, peeled=step, labels=labels)
        if not step:
            return picture, "Nothing is peeled yet. Which points does nothing dominate?", "plain"
        left = sum(map(len, found[step:]))
        return picture, f"Layer {step}: {listing(found[step - 1])}. Left: {left:,}.", "plain"

    return Stepper(scene, min(len(found), STAIRCASES))


def capacity_slider(items: Rows, capacity: Any, key: Key | None = None) -> Panel:
    """Move the capacity, and see which items are discarded or certain, and why."""
    first = reduce_knapsack(items, capacity)
    rows = first.items
    total = sum(decimal(size) for size, _ in rows.values())
    values: list[Number] = grid(0, total, decimal(first.capacity), total)
    if isinstance(total, int) and total <= 100:
        values = sorted({*range(total + 1), decimal(first.capacity)})
    controls = {
        "capacity": slider("capacity", values, decimal(first.capacity)),
        "key": chooser("explain", rows, key),
    }
    return Live(lambda capacity, key: reduction(reduce_knapsack(rows, capacity), key), controls)


def correlation_slider(count: int = 200, *, seed: int = 0) -> Panel:
    """Reduce random items as their values follow their sizes more and more closely."""
    correlations = [Fraction(each, 100) for each in (*range(-100, 90, 20), 90, 95, 99, 100)]

    def scene(correlation: Fraction, percent: int) -> Scene:
        items = correlated_items(count, float(correlation), seed=seed)
        result = reduce_knapsack(items, sum(size for size, _ in items) * percent // 100)
        picture = reduction(result)
        return picture, f"{picture.alt} Layers: {len(result.layers)}.", "plain"

    controls = {
        "correlation": slider("correlation", correlations, Fraction(0), width=380),
        "percent": slider("capacity, % of all sizes", [1, 2, 5, *range(10, 101, 10)], 5),
    }
    return Live(scene, controls)
