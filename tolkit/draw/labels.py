"""Room for every name: a free place beside its owner, or a short code with a key."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import NullLocator

from .canvas import name, note, room, text
from .lettering import Label, extent, wrap
from .marks import mark
from .palette import IDLE, SMALL

Point = tuple[float, float]

WAYS = [(math.cos(turn * math.pi / 8), math.sin(turn * math.pi / 8)) for turn in range(16)]
BACKING = {"facecolor": "white", "alpha": 0.85, "linewidth": 0, "pad": 0}
DISTANCES = (0, 5, 14, 26, 42, 62, 90, 125)
COVERING, OUTSIDE, CROSSING, MISTAKABLE = 1000, 300, 34, 9  # As bad as so many points further off.


def label(key: object) -> str:
    """Write a key so that a position is not taken for a quantity."""
    return f"#{key}" if isinstance(key, int) else name(key)


def short_codes(ax: Axes, names: Mapping[Any, str], taken: Iterable[str] = ()) -> dict[Any, str]:
    """Return a code for each name, such as OR or Ams, and write their key under the picture.

    No code is one of the words that are `taken`.
    """
    codes: dict[Any, str] = {}
    used = {*taken}
    for key, whole in names.items():
        words = re.findall(r"[^\W_]+", whole) or [whole]
        words = [word for word in words if not word.islower()] or words  # Not "of" and "the".
        initials = "".join(word[:1].upper() for word in words[:3])
        code = stem = initials if len(words) > 1 else words[0][: 3 if whole.isascii() else 2]
        for count in range(2, len(used) + 3):
            code = f"{stem[:2]}{count}" if code in used else code
        used.add(codes.setdefault(key, code))
    pairs = [f"{code} = {names[key]}" for key, code in codes.items() if code != names[key]]
    if pairs:  # A line may break between two pairs, and not inside a short one.
        glued = [pair.replace(" ", "\xa0") if len(pair) < 60 else pair for pair in pairs]
        note(ax, ";  ".join(glued))
    return codes


def fitted_names(ax: Axes, widths: Mapping[Any, float], lines: int = 1) -> dict[Any, str]:
    """Return each key's name in that many points and `lines`, or else a short code for it."""
    words = {key: wrap(label(key), width) for key, width in widths.items()}
    long = {
        key: label(key)
        for key, said in words.items()
        if (extent(said)[0] > widths[key] or said.count("\n") >= lines) and len(said) > 3
    }
    return words | short_codes(ax, long, words.values())


def name_rows(ax: Axes, names: Mapping[Any, tuple[float, str]], kind: str = "name") -> float:
    """Write each key's name left of `ax`, at its height. Return the points that a row needs."""
    ax.yaxis.set_major_locator(NullLocator())
    ax.spines["left"].set_visible(False)
    tallest, panel = 0.0, ax.get_subplotspec()
    width = 0.42 * 72 * ax.figure.bbox.width / ax.figure.dpi
    width *= 1 if panel is None or panel.get_geometry()[1] == 1 else 0.6
    for key, (row, words) in names.items():
        words = wrap(words, width)
        options: dict[str, Any] = {"transform": ax.get_yaxis_transform(), "in_layout": True}
        mark(text(ax, 0, row, words, (-9, 0), ha="right", fontsize=SMALL, **options), kind, key)
        tallest = max(tallest, extent(words)[1])
    return tallest + 5


class Placer:
    """Puts each label where it covers nothing. Set the limits of `ax` first."""

    def __init__(self, ax: Axes) -> None:
        self.ax, self.size = ax, room(ax)
        self._to_share = ax.transScale + ax.transLimits
        self._taken = Taken(self.size)

    def _points(self, spots: Any) -> tuple[Point, ...]:
        """Turn data into points from the corner of the axes."""
        found = self._to_share.transform(np.reshape(spots, (-1, 2))) * self.size
        return tuple(map(tuple, found.round(2).tolist()))

    def avoid(self, spots: Any) -> None:
        """Keep labels off the markers at `spots`."""
        self._taken = self._taken._replace(markers=self._taken.markers + self._points(spots))

    def avoid_line(self, spots: Any) -> None:
        """Keep labels off the line through `spots`, where there is a choice."""
        self._taken = self._taken._replace(lines=(*self._taken.lines, self._points(spots)))

    def crowded(
        self, labels: Iterable[tuple[Sequence[float], str]], way: Point, gap: float
    ) -> bool:
        """Say whether placing these words at these spots would cover things, or need many ties."""
        taken = self._taken
        for spot, words in labels:
            taken = _best_place(taken, *self._points(spot), extent(words), way, gap)[0]
        return taken.worst >= OUTSIDE or len(taken.lines) > len(self._taken.lines) + 3

    def place(
        self, spot: Sequence[float], words: str, way: Point = (0, 1), gap: float = 9, **options: Any
    ) -> Label:
        """Write `words` about `gap` points from `spot`, towards `way` if there is room.

        With no gap it goes on the spot itself. If it has to go far, a thin line ties it there.
        """
        self._taken, offset, tie, crossed = _best_place(
            self._taken, *self._points(spot), extent(words), way, gap
        )
        if crossed:
            options = {"bbox": BACKING} | options
        if tie:
            line = Line2D(*(np.array(tie) / self.size).T, color=IDLE, linewidth=0.8, zorder=1.5)
            self.ax.add_artist(line).set_transform(self.ax.transAxes)
        return text(self.ax, spot[0], spot[1], words, offset, size=SMALL, **options)


class Taken(NamedTuple):
    """What is already in axes of some `size`. A box is left, bottom, right and top."""

    size: Point
    markers: tuple[Point, ...] = ()
    lines: tuple[tuple[Point, ...], ...] = ()
    boxes: tuple[tuple[float, ...], ...] = ()
    worst: float = 0  # The highest cost of a label's place.


@lru_cache(512)
def _dots_along(line: tuple[Point, ...]) -> Any:
    along = np.append(0, np.hypot(*np.diff(line, axis=0).T).cumsum())
    steps = np.linspace(0, along[-1], int(min(along[-1] / 5, 500)) + 2)
    return np.column_stack([np.interp(steps, along, side) for side in np.transpose(line)])


@lru_cache(512)
def _best_place(
    taken: Taken, at: Point, size: Point, way: Point, gap: float
) -> tuple[Taken, Point, tuple[Point, ...], bool]:
    """Try places all round `at`.

    Return what is then taken, the offset, any tie's ends, and whether a line runs through it.
    """
    ways, further = np.tile(WAYS, (len(DISTANCES), 1)), np.repeat(DISTANCES, len(WAYS))
    half, tips = np.array(size) / 2 + 1, ways * (gap + further)[:, None]
    offsets = tips + half * np.clip(ways * 1.5, -1, 1) * (gap + further > 0)[:, None]
    low, high = at + offsets - half, at + offsets + half

    def hits(boxes: Any, margin: float = 0) -> Any:
        """Count, for each place, the boxes or points that come within `margin` of it."""
        (left, bottom), (right, top) = (low - margin).T[..., None], (high + margin).T[..., None]
        x0, y0, x1, y1 = np.transpose(boxes)[[0, 1, -2, -1]] if len(boxes) else np.empty((4, 0))
        return ((left < x1) & (right > x0) & (bottom < y1) & (top > y0)).sum(1)

    dots = np.vstack([np.empty((0, 2)), *map(_dots_along, taken.lines)])
    outside = (np.maximum(-low, 0) + np.maximum(high - taken.size, 0)).sum(1)
    crossed = hits(dots) > 0
    others = [marker for marker in taken.markers if marker != at]
    costs = further - 4 * ways @ way / math.hypot(*way) + MISTAKABLE * hits(others, 20)
    costs += COVERING * (hits(taken.boxes) + hits(taken.markers, 6.5))
    costs += OUTSIDE * (np.sign(outside) + outside / 30) + CROSSING * crossed
    best = int(costs.argmin())
    ends = (at + ways[best] * gap * 0.7, at + tips[best]) if further[best] > DISTANCES[1] else ()
    tie, box = tuple(map(tuple, ends)), (*low[best], *high[best])
    taken = taken._replace(boxes=(*taken.boxes, box), lines=taken.lines + (tie,) * bool(tie))
    return (
        taken._replace(worst=max(taken.worst, costs[best])),
        tuple(offsets[best]),
        tie,
        crossed[best],
    )
