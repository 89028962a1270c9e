"""Axes that are measured in points, and pictures made of several of them."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, ScaledTranslation

from ...core.errors import TooLarge
from ..canvas import WIDTH, Picture, legend, panels, room, text, title
from ..lettering import extent, wrap
from ..marks import Drawn, mark
from ..palette import INK, NORMAL
from .geometry import Point, rows

PAGE = 72 * WIDTH
_ARCS = [Path.arc(90 * quarter, 90 * quarter + 90, 1) for quarter in range(4)]
_CIRCLE = np.array([arc.vertices for arc in _ARCS])
_QUARTERS = np.array([[(1, 1)], [(-1, 1)], [(-1, -1)], [(1, -1)]])
_CODES = [Path.MOVETO, *([Path.CURVE4] * 3 + [Path.LINETO]) * 4]


def require_few(count: int, limit: int, what: str = "nodes") -> None:
    """Refuse a picture that nobody could read."""
    if count > limit:
        raise TooLarge(f"This picture is limited to {limit:,} {what}, and there are {count:,}.")


def stroke(look: Mapping[str, Any]) -> Line2D:
    """Return a sample of a line, for a legend."""
    return Line2D([], [], **{"solid_capstyle": "butt", **look})


class Paper:
    """`size` points of `ax`, with (0, 0) at `origin`. In axes that cannot grow, all is scaled."""

    def __init__(self, ax: Axes, size: Point, origin: Point = (0.5, 0.5)) -> None:
        ax.set_axis_off()
        self.ax, self.zoom = ax, min(1.0, *np.divide(room(ax, *size), np.maximum(size, 1)) + 1e-6)
        self.artists: list[Artist] = []
        anchor = ScaledTranslation(*origin, ax.transAxes)  # type: ignore[arg-type]
        self.transform = Affine2D().scale(self.zoom / 72) + ax.figure.dpi_scale_trans + anchor

    def add(self, artist: Drawn) -> Drawn:
        """Add any artist whose coordinates are points."""
        artist.set_transform(self.transform)
        artist.set_clip_on(False)
        artist.set_in_layout(False)
        artist.set_clip_box(self.ax.bbox)  # Or matplotlib works out a clipping path that is unused.
        self.artists.append(self.ax.add_artist(artist))
        return artist

    def _scaled(self, look: dict[str, Any]) -> dict[str, Any]:
        sizes = ("linewidth", "markersize", "markeredgewidth", "fontsize")
        return look | {size: look[size] * self.zoom for size in sizes if size in look}

    def line(self, points: Any, **look: Any) -> Line2D:
        """Draw a polyline, or markers."""
        xs, ys = rows(points).T
        return self.add(Line2D(xs, ys, **self._scaled({"solid_capstyle": "butt", **look})))

    def box(self, centre: Any, half: Any, radius: float, **look: Any) -> PathPatch:
        """Draw a box of twice the size `half`, whose corners have this radius."""
        outline = (centre + _QUARTERS * np.subtract(half, radius) + radius * _CIRCLE).reshape(-1, 2)
        path = Path(np.vstack([outline, outline[:1], outline[:1]]), [*_CODES, Path.CLOSEPOLY])
        return self.add(PathPatch(path, snap=False, **self._scaled(look)))

    def write(self, spot: Any, words: str, **options: Any) -> Text:
        """Write `words` centred on a point, over all else."""
        options = self._scaled({"fontsize": NORMAL, "zorder": 4, **options})
        label = text(self.ax, spot[0], spot[1], words, transform=self.transform, **options)
        self.artists.append(label)
        return label


class Drawable(Protocol):
    """Whatever can fill one panel of a picture."""

    @property
    def size(self) -> Point:
        """The width and height that it needs, in points."""

    def draw(self, ax: Axes) -> object:
        """Draw it."""


class Entry(NamedTuple):
    """A line of a Column, perhaps after a swatch; or a conclusion, in bold `ink`."""

    words: str
    swatch: str = ""
    ink: str = ""


class Column:
    """Lines of text. Past `most` of them, the rest are only counted; conclusions always show."""

    def __init__(self, entries: Sequence[Entry | str], *, most: int = 30, width: float = 185):
        given = [Entry(each) if isinstance(each, str) else each for each in entries]
        lines = [each for each in given if not each.ink]
        if len(lines) > most:
            lines[most - 1 :] = [Entry(f"and {len(lines) - most + 1:,} more")]
        self.entries = [*lines, *(each for each in given if each.ink)]
        self.indent = 34 * any(each.swatch for each in lines)
        self.entries = [
            each._replace(words=wrap(each.words, PAGE - 60, NORMAL, _weight(each)))
            for each in self.entries
        ]
        sizes = rows([extent(each.words, NORMAL, _weight(each)) for each in self.entries])
        self.pitch = sizes[:, 0].max(initial=0) + self.indent + 16
        self.heights = [
            6 + 14.5 * (each.words.count("\n") + 1) + 6 * bool(each.ink) for each in self.entries
        ]
        count = 1 if len(lines) <= 12 else min(max(int(PAGE // self.pitch), 1), -(-len(lines) // 9))
        self.depth = -(-len(self.entries) // count) or 1
        tops = range(0, len(self.entries), self.depth)
        height = max((sum(self.heights[top : top + self.depth]) for top in tops), default=0)
        self.size = max(count * self.pitch - 12, width), height + 6

    def draw(self, ax: Axes) -> None:
        """Write the lines from the top left of `ax`."""
        paper, y = Paper(ax, self.size, (0, 1)), 0.0
        for place, (entry, height) in enumerate(zip(self.entries, self.heights, strict=True)):
            column, row = divmod(place, self.depth)
            x, y = 2 + column * self.pitch, (y if row else -4) - height / 2
            if entry.swatch:
                swatch = paper.line([(x, y), (x + 26, y)], color=entry.swatch, linewidth=7)
                mark(swatch, "swatch", place)
            options = {"ha": "left", "color": entry.ink or INK, "weight": _weight(entry)}
            spot = x + self.indent * bool(entry.swatch), y - 3 * bool(entry.ink)
            mark(paper.write(spot, entry.words, **options), "row", place)
            y -= height / 2


def _weight(entry: Entry) -> str:
    return "bold" if entry.ink else "normal"


def compose(
    parts: Sequence[tuple[str, Drawable]],
    alt: str,
    entries: Mapping[str, Artist] | None = None,
    ax: Axes | Sequence[Axes] | None = None,
) -> Picture:
    """Draw titled parts over a legend: side by side, or stacked if a page is too narrow."""
    widths, heights = rows([part.size for _, part in parts]).T
    stacked = widths.sum() + 10 * len(parts) > 1.15 * PAGE
    width = widths.max() + 10 if stacked else widths.sum() + 10 * len(parts)
    given = [ax] if isinstance(ax, Axes) and len(parts) == 1 else ax
    shares = list(heights if stacked else widths)
    every = panels(given, shares, max(width, PAGE) / 72, 1, stacked=stacked)  # type: ignore[arg-type]
    legend(every[0], entries or {})
    for each, (heading, part) in zip(every, parts, strict=True):
        each.set_axis_off()
        title(each, heading)
        if isinstance(part, Column):
            each.title.set(x=0, horizontalalignment="left")
    for each, (_, part) in zip(every, parts, strict=True):
        part.draw(each)
    return Picture(every[0], alt)
