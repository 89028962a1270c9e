"""What the reduction decides about each item, and the sum behind it."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes

from ...core.errors import TolkitError
from ...core.exact import decimal, show
from ...core.keys import Key
from ...pareto.reduction import Reduction
from ..canvas import Picture, axes, brief, legend, listing, title
from ..palette import IDLE, tint
from .plane import (
    CROSSED,
    FILLED,
    HOLLOW,
    NAMED,
    STAIRCASES,
    THINLY_CROSSED,
    Plane,
    dominators,
    label,
)


def reduction(reduction: Reduction, key: Key | None = None, *, ax: Axes | None = None) -> Picture:
    """Draw the layers with discarded and certain items marked; with `key`, the sum behind it."""
    if not isinstance(reduction, Reduction):
        raise TolkitError(f"Expected a Reduction, not {type(reduction).__name__}; reduce it first.")
    items, undecided = reduction.items, reduction.kept - reduction.forced
    plane = Plane(axes(ax, height=3.8), items, (False, True), ("size", "value"))
    found = reduction.layers
    for index, layer in enumerate(found[:STAIRCASES]):
        plane.staircase(layer, tint(IDLE, 0.6), f"layer {index + 1}" if len(found) <= 5 else "")
    by_layer = [each for each, reason in reduction.reasons.items() if reason.rule == "layer"]
    entries = {
        "certain": plane.mark(reduction.forced, **FILLED),
        "undecided": plane.mark(undecided, **HOLLOW),
        "out: item rule": plane.mark(reduction.excluded - set(by_layer), **THINLY_CROSSED),
        "out: layer rule": plane.mark(by_layer, **CROSSED),
    }
    plane.names()
    groups = {"discarded": reduction.excluded, "certain": reduction.forced, "undecided": undecided}
    counts = ", ".join(f"{len(keys):,} {word}" for word, keys in groups.items())
    title(plane.ax, f"Capacity {brief(reduction.capacity)}: {counts}")
    alt = f"Capacity {show(reduction.capacity)}: {counts}."
    if key is not None:
        better = key not in reduction.forced
        entries["its dominators" if better else "it dominates"] = plane.quadrant(key, better=better)
        alt += f" {_verdict(reduction, key)}"
    elif len(items) <= NAMED:
        alt += "".join(f" {word.title()}: {listing(keys)}." for word, keys in groups.items())
    legend(plane.ax, entries)
    return Picture(plane.ax, alt)


def _verdict(reduction: Reduction, key: Key) -> str:
    items = reduction.items

    def added(keys: Sequence[Any]) -> str:
        terms = " + ".join(show(items[each][0]) for each in keys)
        total = show(sum(decimal(items[each][0]) for each in keys))
        return f"{terms} = {total}" if 1 < len(keys) <= 8 else total

    if key in reduction.forced:
        below = set(dominators(items, key, (-1, 1)))
        others = [each for each in reduction.kept if each not in below and each != key]
        return (
            f"{label(key)} is certain: with every kept item that it does not dominate "
            f"it needs only {added([key, *others])}."
        )
    needs = added([key, *dominators(items, key, (1, -1))])
    verdict = "which fits, so it is kept" if key in reduction.kept else "so it is discarded"
    return f"With its dominators {label(key)} needs {needs}, {verdict}."
