"""Pareto layers as staircases."""

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes

from ...core.errors import TolkitError
from ...core.exact import show
from ...core.keys import Key, Rows, keyed_columns
from ...pareto.inputs import comparable
from ...pareto.layers import pareto_layers
from ..canvas import Picture, axes, legend, listing
from ..palette import SERIES
from .plane import (
    HOLLOW,
    NAMED,
    STAIRCASES,
    Plane,
    dominators,
    label,
)


def named_points(points: Rows) -> dict[Any, tuple[Any, ...]]:
    """Check points, and return them by key."""
    keys, columns = keyed_columns(points, ("x", "y"))
    checked = [comparable(column, lambda at: f"A number of {keys[at]!r}") for column in columns]
    return dict(zip(keys, zip(*checked, strict=True), strict=True))


def draw_layers(plane: Plane, found: Sequence[Sequence[Any]]) -> None:
    """Draw the staircases of these layers, and every other point hollow."""
    for index, layer in enumerate(found):
        colour = SERIES[index % len(SERIES)]
        plane.staircase(layer, colour, f"layer {index + 1}" if len(found) <= 5 or not index else "")
        plane.mark(layer, marker="os^Dv"[index % 5], color=colour)
    placed = {each for layer in found for each in layer}
    plane.mark([each for each in plane.points if each not in placed], **HOLLOW)
    plane.names()


def layers(
    points: Rows,
    key: Key | None = None,
    *,
    maximize: Sequence[bool] = (False, False),
    peeled: int | None = None,
    labels: Sequence[str] = ("x", "y"),
    ax: Axes | None = None,
) -> Picture:
    """Draw points with their first `peeled` Pareto layers, or all; with `key`, its dominance."""
    rows = named_points(points)
    found = pareto_layers(rows, maximize=maximize)
    if peeled is not None and (not isinstance(peeled, int) or peeled < 0):
        raise TolkitError(f"peeled is {peeled!r}; give a whole number, 0 or more.")
    shown = found[:peeled][:STAIRCASES]
    plane = Plane(axes(ax), rows, maximize, labels)
    draw_layers(plane, shown)
    alt = f"{len(rows):,} points by {labels[0]} and {labels[1]}."
    if not shown and key is None and 0 < len(rows) <= NAMED:
        pairs = (f"{label(each)} ({show(x)}, {show(y)})" for each, (x, y) in rows.items())
        alt += f" {', '.join(pairs)}."
    for index, layer in enumerate(shown[:5]):
        members = listing(layer) if len(rows) <= NAMED else f"{len(layer):,} points"
        alt += f" Layer {index + 1}: {members}."
    if key is not None:
        entries = {
            f"dominates {label(key)}": plane.quadrant(key, better=True),
            f"{label(key)} dominates": plane.quadrant(key, better=False),
        }
        legend(plane.ax, entries)
        above, below = (dominators(rows, key, [way * s for s in plane.signs]) for way in (1, -1))
        alt += f" {label(key)} is dominated by {listing(above)}, and dominates {listing(below)}."
    return Picture(plane.ax, alt)


def sweep_step(
    rows: Mapping[Any, Sequence[Any]], count: int, maximize: Sequence[bool], labels: Sequence[str]
) -> Picture:
    """Draw the layers of the first `count` points that the sweep meets, and ring the next."""
    plane = Plane(axes(None), rows, maximize, labels)
    across, up = plane.signs
    order = sorted(rows, key=lambda each: (across * rows[each][0], up * rows[each][1]))
    found = pareto_layers({each: rows[each] for each in order[:count]}, maximize=maximize)
    draw_layers(plane, found[:STAIRCASES])
    alt = "No point is placed yet."
    if count:
        last = order[count - 1]
        depth = next(index for index, layer in enumerate(found, 1) if last in layer)
        heights = listing(show(rows[layer[-1]][1]) for layer in found)
        verb = "starts" if len(found[depth - 1]) == 1 else "joins"
        alt = f"{label(last)} {verb} layer {depth}. The staircases now end at {heights}."
    if count < len(order):
        plane.ring(order[count])
        alt += f" Next: {label(order[count])}, at {show(rows[order[count]][1])}."
    return Picture(plane.ax, alt)
