"""Axes for named points in two criteria, with their staircases and quadrants."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import MaxNLocator

from ...core.keys import Key
from ..canvas import name, real, text
from ..palette import BROKEN, CHOSEN, FOCUS, IDLE, INK, SAFE, SMALL, tint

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
        offset = (-11 * self.signs[0], -7 * self.signs[1])
        side = "right" if self.signs[0] > 0 else "left"
        for (x, y), words in sharing.items():
            text(self.ax, x, y, ", ".join(words), offset, ha=side, fontsize=SMALL, in_layout=False)

    def quadrant(self, key: Key, *, better: bool) -> Artist:
        """Shade what dominates a point, or what it dominates."""
        (x, y), corner = self.points[key], self.best if better else self.worst
        look: dict[str, Any] = {"facecolor": tint(SAFE if better else IDLE, 0.18), "linewidth": 0}
        look |= {} if better else {"hatch": ".", "hatchcolor": tint(IDLE, 0.5)}
        self.ax.add_artist(Rectangle((x, y), corner[0] - x, corner[1] - y, zorder=0, **look))
        self.ring(key)
        return Patch(**look)

    def ring(self, key: Key) -> None:
        """Mark the point under study."""
        self.ax.plot(*self.points[key], "o", color=FOCUS, zorder=2, ms=18, mew=3, mfc="none")


def dominators(points: Mapping[Any, Sequence[Any]], key: Key, signs: Sequence[int]) -> list[Any]:
    """Return the keys that dominate `key`, where sign × criterion is to be small."""
    (x, y), (across, up) = points[key], signs
    return [
        other
        for other, (a, b) in points.items()
        if (a, b) != (x, y) and across * a <= across * x and up * b <= up * y
    ]
