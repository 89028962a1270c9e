"""Intervals as bars in lanes, along an axis of numbers, dates or times."""

from collections.abc import Callable, Collection, Sequence
from datetime import datetime, time, timedelta
from itertools import islice
from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.patches import Patch, Rectangle
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ...core.exact import show
from ...core.keys import Rows
from ...independent_sets.interval_ends import comparable
from ...independent_sets.intervals import IntervalProblem, interval_problem
from ..canvas import Picture, axes, brief, legend, listing, name, real, text
from ..palette import IDLE, SMALL
from ..scene import Moving, View, look, moving_label, scene

SHOWN = 16
"""The most intervals in one picture. Of more, it shows a neighbourhood."""

LETTER = 0.098  # The width of a small letter, in inches, with a little to spare.


def neighbourhood(problem: IntervalProblem, focus: int, first: Collection[int] = ()) -> list[int]:
    """Return the intervals of `focus`'s group nearest to it, preferring those in `first`."""
    if len(problem.keys) <= SHOWN:
        return list(range(len(problem.keys)))
    gaps = np.maximum(problem.first - problem.last[focus], problem.first[focus] - problem.last)
    shifts = np.abs(problem.first - problem.first[focus]) + np.abs(
        problem.last - problem.last[focus]
    )
    nearest = np.lexsort((shifts, np.maximum(gaps, 0))).tolist()
    group = problem.groups[focus]
    wanted = islice((each for each in nearest if each in first), min(len(first), SHOWN // 2))
    shown = dict.fromkeys([focus, *wanted, *nearest[:SHOWN]])
    return sorted([each for each in shown if problem.groups[each] == group][:SHOWN])


class Timetable:
    """The `shown` intervals of a problem, each given a lane in which its label has room."""

    def __init__(self, ax: Axes, problem: IntervalProblem, shown: Sequence[int]) -> None:
        self.ax, self.problem, self.shown = ax, problem, shown
        ends = [side[each] for each in shown for side in (problem.starts, problem.ends)]
        places = self._scale(comparable(ends, str), getattr(next(iter(ends), 0), "tzinfo", None))
        self.spans = dict(zip(shown, zip(places[::2], places[1::2], strict=True), strict=True))
        self.low, self.high = min(places, default=0), max(places, default=1)
        self.width = self.high - self.low or 1
        self.lanes: dict[int, float] = {}
        self.borders: list[float] = []
        ax.spines["left"].set_visible(False)
        ax.tick_params(left=False)
        ax.grid(axis="x", color="#EBEBEB")
        ax.set_axisbelow(True)

    def _scale(self, points: list[Any], zone: Any) -> list[float]:
        """Label the horizontal axis, and return where `points` lie on it."""
        axis, sample = self.ax.xaxis, next(iter(points), 0)
        if isinstance(sample, datetime):
            locator = dates.AutoDateLocator(zone, minticks=3, maxticks=7)
            axis.set_major_locator(locator)
            axis.set_major_formatter(dates.ConciseDateFormatter(locator, zone))
            self.ax.set_xlabel("date")
            return [float(dates.date2num(point)) for point in points]
        if isinstance(sample, time):
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 2.5, 5, 10]))
            clock = FuncFormatter(lambda at, _: "{}:{:02}".format(*divmod(round(at * 60), 60)))
            axis.set_major_formatter(clock)
            self.ax.set_xlabel("time of day")
            return [point.hour + point.minute / 60 + point.second / 3600 for point in points]
        if isinstance(sample, timedelta):
            self.ax.set_xlabel("hours")
            return [point / timedelta(hours=1) for point in points]
        whole = all(isinstance(point, int) for point in points)
        axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=whole))
        self.ax.set_xlabel("time or position")
        return [real(point) for point in points]

    def draw(
        self, looks: Callable[[int], dict[str, Any]], numbers: Callable[[int], str]
    ) -> dict[int, Text]:
        """Draw the bars, with a name and a number on each. Return the numbers' labels."""
        ax, labels = self.ax, {}
        names = {each: self._name(each) for each in self.shown}
        stacked = self._pack({e: max(len(names[e]), len(numbers(e)), 3) for e in self.shown}) <= 6
        if not stacked:  # Too many lanes for two lines of text in each.
            self._pack({each: len(names[each]) + len(numbers(each)) + 2 for each in self.shown})
        for border in self.borders[1:]:
            ax.axhline(border, color=IDLE, linewidth=0.6)
        size = SMALL if len(set(self.lanes.values())) <= 12 else SMALL - 2
        for each, (start, end) in self.spans.items():
            middle, lane = (start + end) / 2, self.lanes[each]
            length = max(end - start, self.width / 200)
            bar = Rectangle((middle - length / 2, lane - 0.42), length, 0.84, **looks(each))
            on_top = bar.get_linewidth() > 3  # A thick outline would be half hidden.
            ax.add_artist(bar).set(in_layout=False, clip_on=False, zorder=1 + on_top)
            options: dict[str, Any] = {"fontsize": size, "in_layout": False}
            if stacked:
                text(ax, middle, lane, names[each], (0, 6), **options)
                label = text(ax, middle, lane, numbers(each), (0, -7), **options)
            else:
                shift = (len(names[each]) - len(numbers(each))) * LETTER * 32
                text(ax, middle, lane, names[each], (shift - 2, 0), ha="right", **options)
                label = text(ax, middle, lane, numbers(each), (shift + 2, 0), ha="left", **options)
            label.set_fontweight("bold")
            labels[each] = label
        if len(self.shown) < len(self.problem.keys):
            among = f"{len(self.shown)} of {len(self.problem.keys):,} intervals shown"
            ax.set_xlabel(f"{ax.get_xlabel()} ({among})")
        return labels

    def _name(self, position: int) -> str:
        key = self.problem.keys[position]
        return f"#{key}" if isinstance(key, int) else name(key, 12)

    def _pack(self, letters: dict[int, int]) -> int:
        """Put each interval in its group's first free lane, and return the number of lanes."""
        inches = self.ax.get_position().width * self.ax.figure.bbox.width / self.ax.figure.dpi
        reach = {}
        for each, (start, end) in self.spans.items():
            middle, half = (start + end) / 2, letters[each] * LETTER / inches * self.width / 2
            reach[each] = min(start, middle - half), max(end, middle + half)
        groups: dict[Any, list[int]] = {}
        for each in self.shown:
            groups.setdefault(self.problem.groups[each], []).append(each)
        top, ticks = 0, {}
        self.borders.clear()
        for group, members in groups.items():
            lanes: list[int] = []  # The latest interval in each.
            for each in sorted(members, key=reach.__getitem__):
                free = (
                    lane
                    for lane, latest in enumerate(lanes)
                    if reach[latest][1] <= reach[each][0]
                    and self.problem.last[latest] < self.problem.first[each]
                )
                lane = next(free, len(lanes))
                lanes[lane : lane + 1] = [each]
                self.lanes[each] = top + lane
            self.borders.append(top - 0.5)
            if group is not None:
                ticks[top + (len(lanes) - 1) / 2] = name(group, 10)
            top += len(lanes)
        self.ax.set_yticks(list(ticks), list(ticks.values()), parse_math=False)
        left = min((low for low, _ in reach.values()), default=0) - self.width / 25
        right = max((high for _, high in reach.values()), default=1) + self.width / 25
        self.ax.set(xlim=(left, right), ylim=(max(top, 3) - 0.4, -0.6))
        return top


@scene.register
def _(problem: IntervalProblem, view: View, ax: Axes) -> Moving:
    differences = view.chosen ^ view.rival if view.focus is not None else ()
    centre = view.focus if view.focus is not None else min(view.chosen, default=0)
    table = Timetable(ax, problem, neighbourhood(problem, centre, differences))
    labels = table.draw(view.look, view.number)
    return moving_label(None if view.focus is None else labels[view.focus])


def intervals(
    intervals: Rows, chosen: Collection[Any] = (), *, closed: bool = False, ax: Axes | None = None
) -> Picture:
    """Draw rows (start, end, weight), with the `chosen` keys filled in."""
    problem = interval_problem(intervals, closed=closed)
    taken = set(map(problem.keys.position, chosen))
    ax = axes(ax, height=2.9)
    table = Timetable(ax, problem, neighbourhood(problem, min(taken, default=0)))
    table.draw(lambda each: look(each in taken), lambda each: brief(problem.weights[each]))
    rows = "; ".join(
        f"{name(problem.keys[each], 30)} from {problem.starts[each]} to {problem.ends[each]}, "
        f"weight {show(problem.weights[each])}"
        for each in table.shown
    )
    alt = f"{len(problem.keys):,} intervals: {rows}."
    if taken:
        weight = show(problem.weigh(taken))
        legend(ax, {f"chosen, {weight} in all": Patch(**look(True))})
        alt += f" Chosen: {listing(problem.keys.subset(taken))}, {weight} in all."
    return Picture(ax, alt)
