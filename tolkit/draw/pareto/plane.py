"""Points in two criteria, with each Pareto layer as a staircase."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import MaxNLocator

from ...errors import TolkitError
from ...exact import decimal, show
from ...keys import Key, Rows, keyed_columns
from ...pareto import Reduction, pareto_layers
from ...pareto.inputs import comparable
from ..canvas import Picture, axes, brief, legend, listing, name, real, text, title
from ..palette import BROKEN, CHOSEN, FOCUS, IDLE, INK, SAFE, SERIES, SMALL, tint

NAMED = 16
"""Up to this many points carry their names."""
STAIRCASES = 40

HOLLOW: dict[str, Any] = {"marker": "o", "markerfacecolor": "white", "color": INK}
FILLED: dict[str, Any] = {"marker": "s", "color": CHOSEN}
CROSSED: dict[str, Any] = {"marker": "X", "color": BROKEN, "markeredgewidth": 0}
THINLY_CROSSED: dict[str, Any] = {"marker": "x", "color": BROKEN}


def label(key: Key, limit: int = 12) -> str:
    """Write a key so that a position is not taken for a quantity."""
    return f"#{key}" if isinstance(key, int) else name(key, limit)


class Plane:
    """Axes for named points. `signs` turn each criterion into one where less is better."""

    def __init__(
        self,
        ax: Axes,
        points: Mapping[Any, Sequence[Any]],
        maximize: Sequence[bool],
        labels: Sequence[str],
    ) -> None:
        self.ax, self.signs = ax, [-1 if flag else 1 for flag in maximize]
        self.points = {key: (real(x), real(y)) for key, (x, y) in points.items()}
        self.best, self.worst = [], []
        for index, axis in enumerate((ax.xaxis, ax.yaxis)):
            values = [point[index] for point in self.points.values()] or [0]
            pad = (max(values) - min(values) or abs(values[0]) or 1) * 0.13
            ends = min(values) - pad, max(values) + pad
            ax.set(**{f"{'xy'[index]}lim": ends})
            self.best.append(ends[bool(maximize[index])])
            self.worst.append(ends[not maximize[index]])
            whole = all(float(value).is_integer() for value in values)
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=whole))
            better = "more" if maximize[index] else "less"
            axis.set_label_text(f"{labels[index]} ({better} is better)")

    def staircase(self, keys: Collection[Any], colour: str, words: str = "") -> None:
        """Draw the edge of the region that these points dominate."""
        points = sorted((self.points[key] for key in keys), key=lambda p: self.signs[0] * p[0])
        xs = [points[0][0], *(x for x, _ in points), self.worst[0]]
        ys = [self.worst[1], *(y for _, y in points), points[-1][1]]
        width = 1.8 if len(self.points) <= NAMED or words else 0.8
        self.ax.step(xs, ys, where="post", color=colour, linewidth=width, zorder=1)
        if words:
            side, offset = ("right" if self.signs[0] > 0 else "left"), (0, -8 * self.signs[1])
            text(self.ax, xs[-1], ys[-1], words, offset, ha=side, fontsize=SMALL, in_layout=False)

    def mark(self, keys: Collection[Any], **look: Any) -> Artist:
        """Draw points, and return their mark for a legend."""
        few = len(self.points) <= NAMED
        size = (9 if few else 5 if len(self.points) < 1000 else 2) * (1 + 0.3 * (look == CROSSED))
        look = {"markersize": size, "markeredgewidth": 1.8 if few else 1, **look}
        xs, ys = ([self.points[key][index] for key in keys] for index in (0, 1))
        return self.ax.plot(xs, ys, linestyle="none", zorder=3, **look)[0]

    def names(self) -> None:
        """Name each point on its better side, which its own staircase never crosses."""
        sharing: dict[tuple[float, float], list[str]] = {}
        for key, point in self.points.items() if len(self.points) <= NAMED else ():
            sharing.setdefault(point, []).append(label(key))
        offset = (-10 * self.signs[0], -7 * self.signs[1])
        side = "right" if self.signs[0] > 0 else "left"
        for (x, y), words in sharing.items():
            text(self.ax, x, y, ", ".join(words), offset, ha=side, fontsize=SMALL, in_layout=False)

    def quadrant(self, key: Key, *, better: bool) -> Artist:
        """Shade what dominates a point, or what it dominates."""
        (x, y), corner = self.points[key], self.best if better else self.worst
        look: dict[str, Any] = {"facecolor": tint(SAFE if better else IDLE, 0.18), "linewidth": 0}
        look |= {} if better else {"hatch": ".", "hatchcolor": tint(IDLE, 0.5)}
        self.ax.add_artist(Rectangle((x, y), corner[0] - x, corner[1] - y, zorder=0, **look))
        ring = {"markersize": 18, "markeredgewidth": 3, "markerfacecolor": "none"}
        self.ax.plot(x, y, "o", color=FOCUS, zorder=2, **ring)  # type: ignore[arg-type]
        return Patch(**look)


def dominators(points: Mapping[Any, Sequence[Any]], key: Key, signs: Sequence[int]) -> list[Any]:
    """Return the keys that dominate `key`, where sign × criterion is to be small."""
    (x, y), (across, up) = points[key], signs
    return [
        other
        for other, (a, b) in points.items()
        if (a, b) != (x, y) and across * a <= across * x and up * b <= up * y
    ]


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
    keys, columns = keyed_columns(points, ("x", "y"))
    checked = [comparable(column, lambda at: f"A number of {keys[at]!r}") for column in columns]
    rows = dict(zip(keys, zip(*checked, strict=True), strict=True))
    found = pareto_layers(rows, maximize=maximize)
    if peeled is not None and (not isinstance(peeled, int) or peeled < 0):
        raise TolkitError(f"peeled is {peeled!r}; give a whole number, 0 or more.")
    shown = found[:peeled][:STAIRCASES]
    plane = Plane(axes(ax), rows, maximize, labels)
    alt = f"{len(rows):,} points by {labels[0]} and {labels[1]}."
    for index, layer in enumerate(shown):
        colour = SERIES[index % len(SERIES)]
        words = f"layer {index + 1}" if len(shown) <= 5 or not index else ""
        plane.staircase(layer, colour, words)
        plane.mark(layer, marker="os^Dv"[index % 5], color=colour)
        if index < 5:
            members = listing(layer) if len(rows) <= NAMED else f"{len(layer):,} points"
            alt += f" Layer {index + 1}: {members}."
    plane.mark([each for layer in found[len(shown) :] for each in layer], **HOLLOW)
    plane.names()
    if key is not None:
        entries = {
            f"dominates {label(key)}": plane.quadrant(key, better=True),
            f"{label(key)} dominates": plane.quadrant(key, better=False),
        }
        legend(plane.ax, entries)
        above, below = (dominators(rows, key, [way * s for s in plane.signs]) for way in (1, -1))
        alt += f" {label(key)} is dominated by {listing(above)}, and dominates {listing(below)}."
    return Picture(plane.ax, alt)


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
