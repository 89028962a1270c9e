"""A figure that lays itself out, and grows when its contents need more room.

Matplotlib's own layout settles only while drawing, which is too late to fit labels, and it doubles
the cost of a frame. All lengths here are in points.
"""

from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from .lettering import Label, any_script, extent, wrap
from .palette import SMALL
from .quick import TICK, KeptLegend, Plot, ticks

PAD = 5  # Round each panel.
REAL_FONTS: Any = {"pdf.fonttype": 42, "ps.fonttype": 42, "svg.fonttype": "none"}


Numbers = list[tuple[float, str]]


def points(ax: Axes) -> tuple[float, float]:
    """Return the width and height that `ax` has now."""
    share, page = ax.get_position(original=True), ax.figure.bbox
    return (
        share.width * page.width * 72 / ax.figure.dpi,
        share.height * page.height * 72 / ax.figure.dpi,
    )


def _numbers(axis: Axis) -> Numbers:
    """Return the ticks whose labels are on show."""
    look = axis.get_tick_params()
    return (
        ticks(axis) if axis.axes.axison and look.get("labelbottom", look.get("labelleft")) else []
    )


def _reach(numbers: Numbers, way: int) -> float:
    """Return how far tick labels reach from their axis, by width (0) or by height (1)."""
    return max((extent(words)[way] + TICK for _, words in numbers if words), default=0)


def _fold(text: Text, width: float) -> float:
    """Wrap a title or caption, and return the height that it needs."""
    if not text.get_text() or not text.get_visible():
        return 0
    font: tuple[Any, Any] = text.get_fontsize(), text.get_fontweight()
    whole = vars(text).get("folds", {}).get(text.get_text(), text.get_text())
    text.set_text(wrap(whole, round(width), *font))
    vars(text)["folds"] = {text.get_text(): whole}  # The next arrangement may have more room.
    return extent(text.get_text(), *font)[1] + PAD


class Plate(Figure):
    """Panels in a grid, over a legend and then notes."""

    def __init__(self, width: float, height: float, dpi: float) -> None:
        super().__init__((width, height), dpi, facecolor="white", layout="none")  # type: ignore[arg-type]
        self.entries: dict[str, Artist] = {}  # Of the legend.
        self.notes: list[Label] = []
        self.fixed: dict[Axes, tuple[float, float]] = {}  # Sizes on which labels rely.
        self._legend_height = 0.0

    def add_subplot(self, *args: Any, **options: Any) -> Any:
        usual = {} if {"projection", "polar"} & set(options) else {"axes_class": Plot}
        return super().add_subplot(*args, **usual | options)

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
        handles, options = list(self.entries.values()), options | {"ncols": len(columns)}
        self.legends.append(KeptLegend(self, handles, labels, loc="lower center", **options))

    def arrange(self, again: bool = True) -> None:
        """Give each panel its margins, wrap titles to fit, and grow if that leaves too little."""
        cells = {ax: cell for ax in self.axes if (cell := ax.get_subplotspec())}
        grids = {cell.get_gridspec() for cell in cells.values()}
        if len(grids) != 1 or self.get_layout_engine():
            return
        (grid,), size = grids, self.get_size_inches() * 72
        numbers = {axis: _numbers(axis) for ax in cells for axis in (ax.xaxis, ax.yaxis)}
        margins = {ax: self._margins(ax, numbers[ax.xaxis], numbers[ax.yaxis]) for ax in cells}
        columns = {ax: (cell.colspan, *margins[ax][::2]) for ax, cell in cells.items()}
        xs, width = self._share(0, size[0], grid.get_width_ratios(), columns)
        rows = {}
        for ax, (left, bottom, right, top) in margins.items():
            space = xs[ax][1] - xs[ax][0] + 2 * min(left, right) - PAD
            bottom += _fold(ax.xaxis.label, space) * ax.axison
            head = 28 * bool(self.get_suptitle() and cells[ax].is_first_row())
            rows[ax] = cells[ax].rowspan, head + max(top, _fold(ax.title, space) + PAD), bottom
        heights = [_fold(note, width - 2 * PAD) for note in self.notes]
        foot = sum(heights) + self._legend_height
        ys, height = self._share(1, size[1] - foot, grid.get_height_ratios(), rows)
        height += foot
        if width > size[0] + 0.1 or height > size[1] + 0.1:
            self.set_size_inches(np.ceil(np.array([width, height]) / 0.72 - 0.01) / 100)
        width, height = self.get_size_inches() * 72
        for ax in cells:
            (left, right), (top, bottom) = xs[ax], ys[ax]
            corners = [[left / width, 1 - bottom / height], [right / width, 1 - top / height]]
            ax.set_position(Bbox(corners))
            ax.xaxis.set_label_coords(0.5, -(_reach(numbers[ax.xaxis], 1) + 3) / (bottom - top))
            ax.yaxis.set_label_coords(-(_reach(numbers[ax.yaxis], 0) + 4) / (right - left), 0.5)
        for place, note in enumerate(self.notes):
            note.set_position((0.5, (sum(heights[place + 1 :]) + PAD) / height))
        for legend in self.legends:
            if isinstance(legend, KeptLegend):
                legend.stand_at((0.5, (sum(heights) + PAD) / height))
        if again and any(_numbers(axis) != before for axis, before in numbers.items()):
            self.arrange(again=False)  # An axis of another length has other ticks.

    def _share(
        self,
        way: int,
        length: float,
        ratios: Any,
        cells: dict[Axes, tuple[range, float, float]],
    ) -> tuple[dict[Axes, tuple[float, float]], float]:
        """Split `length` among the columns or rows that panels span with their two margins.

        Return each panel's ends, and the length used.
        """
        before, after, sizes = np.zeros((3, len(ratios)))
        for ax, (span, first, last) in cells.items():
            before[span[0]] = max(before[span[0]], first)
            after[span[-1]] = max(after[span[-1]], last)
            if ax in self.fixed:
                sizes[span] = np.maximum(sizes[span], self.fixed[ax][way] / len(span))
        free = np.array(ratios, float) * (sizes == 0)
        spare = length - (before + after + sizes).sum()
        if free.any():
            sizes += free / free.sum() * max(spare, 0.5 * length * free.sum() / sum(ratios), 40)
        used = (before + after + sizes).sum()
        stops = np.cumsum(before + sizes + after) - after + max(length - used, 0) / 2
        starts = stops - sizes
        places = {ax: (starts[span[0]], stops[span[-1]]) for ax, (span, *_) in cells.items()}
        return places, max(used, length)

    def _margins(self, ax: Axes, across: Numbers, up: Numbers) -> tuple[float, float, float, float]:
        """Return the room needed left of, under, right of and over `ax`, but for its captions."""
        boxes = [text.get_window_extent().extents for text in ax.texts if text.get_in_layout()]
        beyond = (np.array([ax.bbox.extents, *boxes]) - ax.bbox.extents) * (-1, -1, 1, 1)
        left, bottom, right, top = beyond.max(0) * 72 / self.dpi
        wide, tall = points(ax)
        left = max(left, _reach(up, 0) + _fold(ax.yaxis.label, tall + 30) * ax.axison)
        for x, words in across[:1] + across[-1:]:  # These may stick out at the ends.
            at = (ax.transScale + ax.transLimits).transform((x, 1))[0] * wide
            half = extent(words)[0] / 2
            left, right = max(left, half - at), max(right, at + half - wide)
        return left + PAD, max(bottom, _reach(across, 1)) + PAD, right + PAD, top + PAD + 2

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
