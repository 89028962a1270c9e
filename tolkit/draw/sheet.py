"""A figure that lays itself out, and grows when its contents need more room.

Matplotlib's own layout settles only while drawing, which is too late to fit labels, and it doubles
the cost of a frame. All lengths here are in points.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis, Tick, XAxis, YAxis
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from .lettering import Label, any_script, extent, wrap
from .palette import INK, SMALL

PAD = 5  # Round each panel.
TICK = 7  # From an axis to its numbers.
REAL_FONTS: Any = {"pdf.fonttype": 42, "ps.fonttype": 42, "svg.fonttype": "none"}


def ticks(axis: Axis) -> list[tuple[float, str]]:
    """Return the places and words of the ticks in view."""
    low, high = sorted(axis.get_view_interval())
    places, slack = list(axis.get_majorticklocs()), (high - low) * 1e-9
    pairs = zip(places, axis.get_major_formatter().format_ticks(places), strict=True)
    return [(at, words) for at, words in pairs if low - slack <= at <= high + slack]


class Ruler(Axis):
    """An axis that draws one tick in every place, until someone asks for ticks of their own."""

    def get_major_ticks(self, numticks: int | None = None) -> list[Tick]:
        found = super().get_major_ticks(numticks)
        for tick in found:
            if not isinstance(tick.label1, Label):
                Label.adopt(tick.label1)
        return found

    def get_children(self) -> list[Artist]:
        self.get_majorticklabels()
        return super().get_children()

    def draw(self, renderer: Any) -> None:
        if len(self.majorTicks) > 1 or len(self.get_minorticklocs()) or not self.get_visible():
            return super().draw(renderer)
        (tick,) = self.get_major_ticks(1)
        for at, words in ticks(self):
            tick.update_position(at)
            tick.label1.set_text(words)
            tick.draw(renderer)
        self.label.draw(renderer)


class XRuler(Ruler, XAxis):
    """The horizontal Ruler."""


class YRuler(Ruler, YAxis):
    """The vertical Ruler."""


def _fold(text: Text, width: float) -> float:
    """Wrap a title or caption, and return the height that it needs."""
    if not text.get_text() or not text.get_visible():
        return 0
    font: tuple[Any, Any] = text.get_fontsize(), text.get_fontweight()
    text.set_text(wrap(text.get_text(), width, *font))
    return extent(text.get_text(), *font)[1] + PAD


class Sheet(Figure):
    """Panels in a grid, over a legend and then notes."""

    def __init__(self, width: float, height: float, dpi: float) -> None:
        super().__init__((width, height), dpi, facecolor="white", layout="none")
        self.entries: dict[str, Artist] = {}  # Of the legend.
        self.notes: list[Label] = []
        self.fixed: dict[Axes, tuple[float, float]] = {}  # Sizes on which labels rely.
        self._legend_height = 0.0

    def explain(self, entries: dict[str, Artist], **options: Any) -> None:
        """Add to the legend, in as few rows as the width allows."""
        self.entries |= entries
        self.legends.clear()
        space, count = self.get_figwidth() * 72 - 2 * PAD, len(self.entries)
        labels = [wrap(words, space - 3 * SMALL) for words in self.entries]
        sizes = np.array([extent(words) for words in labels])
        for rows in range(1, count + 1):
            columns = np.array_split(sizes, -(-count // rows))
            if sum(column[:, 0].max() + 3.3 * SMALL for column in columns) <= space + SMALL:
                break
        self._legend_height = max((column[:, 1] + PAD).sum() for column in columns) + PAD
        handles = list(self.entries.values())
        box = self.legend(handles, labels, loc="lower center", ncols=len(columns), **options)
        for copy, handle in zip(box.legend_handles, handles, strict=True):
            if isinstance(copy, Patch) and isinstance(handle, Patch):
                copy.set_hatch_linewidth(handle.get_hatch_linewidth())  # A legend forgets it.
        for label in box.get_texts():
            Label.adopt(label, color=INK)

    def arrange(self) -> None:
        """Give each panel its margins, wrap titles to fit, and grow if that leaves too little."""
        cells = {ax: cell for ax in self.axes if (cell := ax.get_subplotspec())}
        grids = {cell.get_gridspec() for cell in cells.values()}
        if len(grids) != 1 or self.get_layout_engine():
            return
        (grid,), size = grids, self.get_size_inches() * 72
        sides = {ax: self._sides(ax) for ax in cells}
        spans = {ax: cell.colspan for ax, cell in cells.items()}
        xs, width = self._share(0, size[0], grid.get_width_ratios(), spans, sides)
        ends = {
            ax: self._ends(ax, xs[ax][1] - xs[ax][0] + 2 * min(sides[ax]) - PAD) for ax in cells
        }
        heights = [_fold(note, width - 2 * PAD) for note in self.notes]
        foot = sum(heights) + self._legend_height
        spans = {ax: cell.rowspan for ax, cell in cells.items()}
        ys, height = self._share(1, size[1] - foot, grid.get_height_ratios(), spans, ends)
        height += foot
        if width > size[0] + 0.1 or height > size[1] + 0.1:
            self.set_size_inches(np.ceil(np.array([width, height]) / 0.72 - 0.01) / 100)
        width, height = self.get_size_inches() * 72
        for ax in cells:
            (left, right), (top, bottom) = xs[ax], ys[ax]
            corners = [[left / width, 1 - bottom / height], [right / width, 1 - top / height]]
            ax.set_position(Bbox(corners))
            ax.xaxis.set_label_coords(0.5, -(self._numbers(ax.xaxis) + 3) / (bottom - top))
            ax.yaxis.set_label_coords(-(self._numbers(ax.yaxis) + 4) / (right - left), 0.5)
        for place, note in enumerate(self.notes):
            note.set_position((0.5, (sum(heights[place + 1 :]) + PAD) / height))
        for legend in self.legends:
            legend.set_bbox_to_anchor((0.5, (sum(heights) + PAD) / height))

    def _share(
        self,
        way: int,
        length: float,
        ratios: Any,
        spans: dict[Axes, range],
        margins: dict[Axes, Sequence[float]],
    ) -> tuple[dict[Axes, tuple[float, float]], float]:
        """Split `length` among columns or rows. Return each panel's ends, and the length used."""
        before, after, sizes = np.zeros((3, len(ratios)))
        for ax, span in spans.items():
            before[span[0]] = max(before[span[0]], margins[ax][0])
            after[span[-1]] = max(after[span[-1]], margins[ax][1])
            if ax in self.fixed:
                sizes[span] = np.maximum(sizes[span], self.fixed[ax][way] / len(span))
        free = np.array(ratios, float) * (sizes == 0)
        spare = length - (before + after + sizes).sum()
        if free.any():
            sizes += free / free.sum() * max(spare, 0.5 * length * free.sum() / sum(ratios), 40)
        used = (before + after + sizes).sum()
        stops = np.cumsum(before + sizes + after) - after + max(length - used, 0) / 2
        starts = stops - sizes
        places = {ax: (starts[span[0]], stops[span[-1]]) for ax, span in spans.items()}
        return places, max(used, length)

    @staticmethod
    def _numbers(axis: Axis) -> float:
        """Return how far the tick labels reach from their axis."""
        if not axis.axes.axison or not axis.majorTicks[0].label1.get_visible():
            return 0
        sizes = [extent(words)[isinstance(axis, XAxis)] for _, words in ticks(axis) if words]
        return max(sizes, default=-TICK) + TICK

    def _overhang(self, ax: Axes) -> Any:
        """Return how far labels that are `in_layout` reach left, down, right and up from `ax`."""
        boxes = [text.get_window_extent() for text in ax.texts if text.get_in_layout()]
        return abs(Bbox.union([ax.bbox, *boxes]).extents - ax.bbox.extents) * 72 / self.dpi

    def _sides(self, ax: Axes) -> Sequence[float]:
        left, _, right, _ = self._overhang(ax)
        if ax.axison:
            tall = ax.bbox.height * 72 / self.dpi
            left = max(left, self._numbers(ax.yaxis) + _fold(ax.yaxis.label, tall + 30))
            wide, share = ax.bbox.width * 72 / self.dpi, ax.transData - ax.transAxes
            numbers = ticks(ax.xaxis)
            for x, words in numbers[:1] + numbers[-1:]:  # These may stick out at the ends.
                at, half = share.transform((x, 1))[0] * wide, extent(words)[0] / 2
                left, right = max(left, half - at), max(right, at + half - wide)
        return left + PAD, right + PAD

    def _ends(self, ax: Axes, width: float) -> Sequence[float]:
        _, bottom, _, top = self._overhang(ax)
        if ax.axison:
            bottom = max(bottom, self._numbers(ax.xaxis) + _fold(ax.xaxis.label, width))
        return max(top, _fold(ax.title, width), 2) + PAD, bottom + PAD

    def draw(self, renderer: Any) -> None:
        if not self.arranged:
            self.arrange()
        with any_script():
            super().draw(renderer)

    arranged = False
    """Whether the layout is final, as it is once a Picture holds the figure."""

    def savefig(self, *args: Any, **options: Any) -> None:
        self.arrange()  # The caller may have added a title.
        with rc_context(REAL_FONTS):
            super().savefig(*args, **options)
