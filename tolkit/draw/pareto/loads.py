"""A knapsack's items as bars, alone and packed end to end."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from ...core.errors import TolkitError
from ...core.exact import decimal, show
from ...core.keys import Key, Rows
from ...core.solution import Solution
from ...pareto.inputs import checked_items
from ...pareto.knapsack import KnapsackProblem
from ..canvas import Picture, axes, brief, listing, name, real, text
from ..palette import FOCUS, INK, SMALL
from ..scene import Moving, View, look, moving_label, problem_of, scene
from .plane import label

SHOWN = 10
"""The most items in one picture. Of more, it shows those on which solution and rival differ."""
MAX_PACKINGS = 8


def knapsack_of(solution: Solution) -> KnapsackProblem:
    """Return the knapsack behind `solution`."""
    advice = "This picture is of a knapsack; use solve_knapsack()."
    return problem_of(solution, KnapsackProblem, advice)


def size_axis(ax: Axes, sizes: Iterable[Any], words: str) -> None:
    """Label the horizontal axis, with whole ticks if the sizes are whole."""
    whole = all(isinstance(size, int) for size in sizes)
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
        size_axis(
            ax, problem.sizes, f"size (the dashed line is the capacity, {brief(problem.capacity)})"
        )
    else:
        size_axis(ax, problem.sizes, f"size ({len(shown)} of {count:,} items shown)")
    right = max(largest * 1.5, capacity * 1.04 * whole) or 1
    ax.set(xlim=(-right / 100, right), ylim=(max([*ticks, 3]) + 0.6, -0.6))
    ax.set_yticks(list(ticks), list(ticks.values()), parse_math=False)
    ax.spines["left"].set_visible(False)
    ax.tick_params(left=False)
    return moving_label(None if view.focus is None else labels[view.focus], "worth ")


def packings(
    items: Rows,
    capacity: Any,
    chosen: Mapping[str, Iterable[Key]],
    key: Key | None = None,
    *,
    ax: Axes | None = None,
) -> Picture:
    """Draw named sets of items end to end. An item that the set above lacks is outlined.

    With `key`, that item is outlined instead, and sets that decide it unlike the first are rivals.
    """
    keys, sizes, values, limit = checked_items(items, capacity)
    if not isinstance(chosen, Mapping) or not 0 < len(chosen) <= MAX_PACKINGS:
        raise TolkitError(f"Give a mapping from 1 to {MAX_PACKINGS} names to sets of keys.")
    sets = [list(dict.fromkeys(map(keys.position, members))) for members in chosen.values()]
    right = max(real(limit), *(real(sum(sizes[at] for at in members)) for members in sets)) or 1
    focus = None if key is None else keys.position(key)
    ax, sentences = axes(ax, height=0.9 + 0.65 * len(sets)), []
    for row, (words, members) in enumerate(zip(chosen, sets, strict=True)):
        left, rival = 0.0, (focus in members) != (focus in sets[0])
        for at in members:
            size, style = real(sizes[at]), look(not rival, rival)
            fresh = (row > 0 and at not in sets[row - 1]) if focus is None else at == focus
            if fresh:
                style |= {"edgecolor": FOCUS, "linewidth": 3.5}
            ax.add_artist(Rectangle((left, row - 0.4), size, 0.8, zorder=1 + fresh, **style))
            if size >= right / 12:
                inside = label(keys[at], max(6, int(60 * size / right)))
                inside += f"\n({brief(sizes[at])}, {brief(values[at])})"
                text(ax, left + size / 2, row, inside, fontsize=SMALL)
            left += size
        used, worth = (sum(decimal(column[at]) for at in members) for column in (sizes, values))
        text(ax, right, row, f"worth {brief(worth)}", (10, 0), ha="left", fontweight="bold")
        names = listing(keys[at] for at in members)
        sentences.append(f"{words}: {names}, of size {show(used)} and worth {show(worth)}")
    ax.axvline(real(limit), color=INK, linestyle="--", linewidth=1.4, zorder=3)
    ax.set(xlim=(-right / 100, right * 1.01), ylim=(len(sets) - 0.45, -0.55))
    ax.set_yticks(range(len(sets)), [name(words, 24) for words in chosen], parse_math=False)
    ax.spines["left"].set_visible(False)
    ax.tick_params(left=False)
    size_axis(ax, sizes, f"size (the dashed line is the capacity, {brief(limit)})")
    return Picture(ax, f"Capacity {show(limit)}; {'; '.join(sentences)}.")
