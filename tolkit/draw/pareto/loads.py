"""A knapsack's items as bars, and the two tables that meet at one item."""

from collections.abc import Collection
from functools import reduce
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from ...errors import TolkitError, TooLarge
from ...exact import show
from ...keys import Key
from ...pareto.inputs import Item
from ...pareto.knapsack import KnapsackProblem, Packing
from ...pareto.tables import empty_table, with_item
from ...solution import Solution
from ..canvas import Picture, axes, brief, legend, real, text, title
from ..palette import IDLE, INK, RIVAL, SERIES, SMALL
from ..scene import Moving, View, look, moving_label, require_solution, scene
from .plane import label

SHOWN = 10
"""The most items in one picture. Of more, it shows those on which solution and rival differ."""
MAX_COLUMNS = 2_000


def knapsack_of(solution: Solution) -> KnapsackProblem:
    """Return the knapsack behind `solution`."""
    require_solution(solution)
    if not isinstance(solution.problem, KnapsackProblem):
        raise TolkitError("This picture is of a knapsack; use solve_knapsack().")
    return solution.problem


def size_axis(ax: Axes, problem: KnapsackProblem, words: str) -> None:
    """Label the horizontal axis, with whole ticks if the sizes are whole."""
    whole = all(isinstance(size, int) for size in problem.sizes)
    ax.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=whole))
    ax.set_xlabel(words)


@scene.register
def _(problem: KnapsackProblem, view: View, ax: Axes) -> Moving:
    count = len(problem.keys)
    wanted = sorted(view.chosen)[: SHOWN // 2]
    if view.focus is not None:
        wanted = [view.focus, *sorted(view.chosen ^ view.rival if view.rival else ())]
    shown = sorted(list(dict.fromkeys([*wanted, *range(min(count, SHOWN))]))[:SHOWN])
    capacity, whole = real(problem.capacity), len(shown) == count
    largest = max((real(problem.sizes[each]) for each in shown), default=0)
    ticks, labels = {}, {}
    for row, each in enumerate(shown):
        size = real(problem.sizes[each])
        ax.add_artist(Rectangle((0, row - 0.38), size, 0.76, **view.look(each))).set_in_layout(
            False
        )
        words = f"worth {view.number(each)}"
        labels[each] = text(
            ax, size, row, words, (6, 0), ha="left", fontsize=SMALL, in_layout=False
        )
        ticks[float(row)] = label(problem.keys[each])

    def stack(words: str, members: Collection[int], style: dict[str, Any]) -> None:
        row, left = max(ticks, default=-1) + (1.4 if len(ticks) == len(shown) else 1), 0.0
        ticks[row] = words
        for each in sorted(members):
            size = real(problem.sizes[each])
            ax.add_artist(Rectangle((left, row - 0.45), size, 0.9, **style)).set_in_layout(False)
            if size >= capacity / 8 > 0:
                words = label(problem.keys[each], max(6, int(40 * size / capacity)))
                text(ax, left + size / 2, row, words, (0, -1), fontsize=SMALL - 1, in_layout=False)
            left += size

    if whole and not view.bare:
        stack("solution", view.chosen, look(True, beaten=view.beaten))
        if view.focus is not None:
            stack("rival", view.rival, look(False, True, beaten=view.beaten))
    if whole:
        ax.axvline(capacity, color=INK, linestyle="--", linewidth=1.4)
        size_axis(ax, problem, f"size (the dashed line is the capacity, {brief(problem.capacity)})")
    else:
        size_axis(ax, problem, f"size ({len(shown)} of {count:,} items shown)")
    right = max(largest * 1.5, capacity * 1.04 * whole) or 1
    ax.set(xlim=(-right / 100, right), ylim=(max([*ticks, 3]) + 0.6, -0.6))
    ax.set_yticks(list(ticks), list(ticks.values()), parse_math=False)
    ax.spines["left"].set_visible(False)
    ax.tick_params(left=False)
    return moving_label(None if view.focus is None else labels[view.focus], "worth ")


def knapsack_split(solution: Solution, key: Key, *, ax: Axes | None = None) -> Picture:
    """Draw how the items before `key` and after it share the room that its rival leaves them."""
    problem = knapsack_of(solution)
    position, packing = problem.keys.position(key), Packing(problem)
    if position not in packing.items:
        raise TolkitError(f"{key!r} does not fit by itself, so it has no rival; choose another.")
    if not all(isinstance(size, int) for size in (*problem.sizes, problem.capacity)):
        raise TolkitError("Tables are drawn for whole sizes and a whole capacity; rescale them.")
    if problem.capacity > MAX_COLUMNS:
        raise TooLarge(f"Tables are drawn up to a capacity of {MAX_COLUMNS:,}; rescale the sizes.")
    taken = key in solution.chosen
    room = int(problem.capacity - (0 if taken else problem.sizes[position]))
    items = [
        Item(int(problem.sizes[at]), item.value, at)
        for at, item in packing.items.items()
        if problem.sizes[at] <= room
    ]
    empty = empty_table(items, room)
    before = reduce(with_item, (item for item in items if item.position < position), empty)
    after = reduce(with_item, (item for item in items if item.position > position), empty)[::-1]
    ax, entries = axes(ax), {}
    series = {
        f"before {label(key)}, within c": (before, SERIES[0], "o", "-"),
        f"after it, within {room} − c": (after, SERIES[1], "s", "--"),
        "their sum": (before + after, IDLE, "D", "-"),
    }
    for words, (table, colour, marker, dashes) in series.items():
        heights = [real(packing.units.restore(int(entry))) for entry in table]
        options: dict[str, Any] = {"marker": marker if room <= 40 else None, "markersize": 5}
        (entries[words],) = ax.plot(
            heights, drawstyle="steps-mid", color=colour, linestyle=dashes, linewidth=2, **options
        )
    share = int((before + after).argmax())
    left, right = (packing.units.restore(int(table[share])) for table in (before, after))
    top = real(left + right)
    (entries["the best split"],) = ax.plot(share, top, "*", color=RIVAL, markersize=20, mec=INK)
    ax.set(ylabel="best value", ylim=(-0.04 * (top or 1), 1.15 * (top or 1)))
    size_axis(ax, problem, "c, the size given to the earlier items")
    terms = [left, right] if taken else [left, problem.weights[position], right]
    sentence = (
        f"The best {'without' if taken else 'with'} {label(key)} is "
        f"{' + '.join(map(show, terms))} = {show(sum(terms))}"
    )
    title(ax, sentence)
    legend(ax, dict(entries))
    return Picture(ax, f"{sentence}, when the earlier items get {share} of the {room}.")
