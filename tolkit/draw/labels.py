"""Room for every name: a free place beside its owner, or a short code with a key."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import NullLocator

from .canvas import name, note, room, text
from .lettering import Label, extent, wrap
from .marks import mark
from .palette import IDLE, SMALL

NAME_WIDTH = 165  # Points. A row's name wraps at this.
WAYS = [(math.cos(turn * math.pi / 8), math.sin(turn * math.pi / 8)) for turn in range(16)]
DISTANCES = (0, 5, 14, 26, 42, 62, 90)


def label(key: object) -> str:
    """Write a key so that a position is not taken for a quantity."""
    return f"#{key}" if isinstance(key, int) else name(key)


def short_codes(ax: Axes, names: Mapping[Any, str], taken: Iterable[str] = ()) -> dict[Any, str]:
    """Return a code for each name, such as OR or Ams, and write their key under the picture.

    No code is one of the words that are `taken`.
    """
    codes, used = {}, {*taken}
    for key, whole in names.items():
        words = [word for word in whole.replace("-", " ").split() if word[0].isalnum()] or [whole]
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
    tallest = 0.0
    for key, (row, words) in names.items():
        words = wrap(words, NAME_WIDTH)
        options: dict[str, Any] = {"transform": ax.get_yaxis_transform(), "in_layout": True}
        mark(text(ax, 0, row, words, (-9, 0), ha="right", fontsize=SMALL, **options), kind, key)
        tallest = max(tallest, extent(words)[1])
    return tallest + 5


class Placer:
    """Puts each label where it covers nothing. Set the limits of `ax` first."""

    def __init__(self, ax: Axes) -> None:
        self.ax, self.size = ax, np.array(room(ax))
        self._to_share = ax.transData - ax.transAxes
        self._boxes = np.empty((0, 4))  # Left, bottom, right and top, in points.
        self._markers = np.empty((0, 2))
        self._dots = np.empty((0, 2))  # Along the lines.

    def points(self, spots: Any) -> Any:
        """Turn data into points from the corner of the axes."""
        return self._to_share.transform(np.reshape(spots, (-1, 2))) * self.size

    def avoid(self, spots: Any, radius: float = 7) -> None:
        """Keep labels off the markers at `spots`."""
        at = self.points(spots)
        self._markers = np.vstack([self._markers, at])
        self._boxes = np.vstack([self._boxes, np.hstack([at - radius, at + radius])])

    def avoid_line(self, spots: Any) -> None:
        """Keep labels off the line through `spots`, where there is a choice."""
        self._trace(self.points(spots))

    def _trace(self, at: Any) -> None:
        along = np.append(0, np.hypot(*np.diff(at, axis=0).T).cumsum())
        steps = np.linspace(0, along[-1], int(min(along[-1] / 4, 500)) + 2)
        dots = np.column_stack([np.interp(steps, along, side) for side in at.T])
        self._dots = np.vstack([self._dots, dots])

    def place(
        self,
        spot: Sequence[float],
        words: str,
        way: Sequence[float] = (0, 1),
        gap: float = 9,
        **options: Any,
    ) -> Label:
        """Write `words` about `gap` points from `spot`, towards `way` if there is room.

        With no gap it goes on the spot itself. If it has to go far, a thin line ties it there.
        """
        options = {"fontsize": SMALL, **options}
        size = extent(words, options["fontsize"], options.get("fontweight", "normal"))
        half, (at,) = np.array(size) / 2 + 1, self.points(spot)
        ways = np.tile(WAYS, (len(DISTANCES), 1))
        further = np.repeat(DISTANCES, len(WAYS))
        tips = ways * (gap + further)[:, None]
        centres = at + tips + half * np.clip(ways * 1.5, -1, 1) * (gap + further > 0)[:, None]
        low, high = (centres - half)[:, None], (centres + half)[:, None]
        covered = ((low < self._boxes[:, 2:]) & (high > self._boxes[:, :2])).all(2).sum(1)
        others = self._markers[(self._markers != at).any(1)]
        mistaken = ((low - 20 < others) & (high + 20 > others)).all(2).sum(1)
        near = self._dots[(abs(self._dots - at) < 2 * half + gap + DISTANCES[-1]).all(1)]
        crossed = ((low < near) & (high > near)).all(2).any(1)
        outside = (np.maximum(-low, 0) + np.maximum(high - self.size, 0)).sum((1, 2))
        costs = 1000 * covered + 300 * np.sign(outside) + 9 * outside
        costs += 34 * crossed + 9 * mistaken + further
        best = int((costs - 4 * ways @ np.array(way) / math.hypot(*way)).argmin())
        self._boxes = np.vstack([self._boxes, np.hstack([low[best], high[best]])])
        if further[best] > DISTANCES[1]:
            ends = np.array([at + ways[best] * gap * 0.7, at + tips[best]])
            self._trace(ends)
            tie = Line2D(*(ends / self.size).T, color=IDLE, linewidth=0.8, zorder=1.5)
            self.ax.add_artist(tie).set_transform(self.ax.transAxes)
        return text(self.ax, spot[0], spot[1], words, tuple(centres[best] - at), **options)
