"""The knapsack's table, and the two rows that meet at one item."""

from functools import reduce
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Patch, Rectangle

from ...core.errors import TolkitError, TooLarge
from ...core.exact import Number, decimal, show
from ...core.keys import Key
from ...core.solution import Solution
from ...pareto.inputs import Item
from ...pareto.knapsack import KnapsackProblem, Packing
from ...pareto.tables import empty_table, with_item
from ..canvas import Picture, axes, brief, legend, real, text, title
from ..palette import FLOW, FOCUS, IDLE, INK, RIVAL, SERIES, SMALL, tint
from .loads import knapsack_of, size_axis
from .plane import label

MAX_COLUMNS = 2_000
MAX_WRITTEN = 12, 25
"""The most items and the greatest capacity of a table whose entries are written out."""


def require_whole(problem: KnapsackProblem, most: int) -> None:
    """Refuse a knapsack whose table has no whole columns, or too many."""
    if not all(isinstance(size, int) for size in (*problem.sizes, problem.capacity)):
        raise TolkitError("Tables are drawn for whole sizes and a whole capacity; rescale them.")
    if problem.capacity > most:
        raise TooLarge(f"This table is drawn up to a capacity of {most:,}; rescale the sizes.")


def knapsack_table(
    solution: Solution, key: Key | None = None, *, ax: Axes | None = None
) -> Picture:
    """Write out the forward table; with `key`, show how the last entry of its row is made."""
    problem = knapsack_of(solution)
    require_whole(problem, MAX_WRITTEN[1])
    if len(problem.keys) > MAX_WRITTEN[0]:
        raise TooLarge(f"This table is drawn for up to {MAX_WRITTEN[0]} items; use fewer.")
    capacity, ax = int(problem.capacity), axes(ax, height=3.7)
    items = [(int(s), decimal(v)) for s, v in zip(problem.sizes, problem.weights, strict=True)]
    rows: list[list[Number]] = [[0] * (capacity + 1)]
    for size, value in items:
        above = rows[-1]
        rows.append(
            [max(x, value + above[c - size]) if c >= size else x for c, x in enumerate(above)]
        )

    def box(row: int, column: int, **style: Any) -> Patch:
        ax.add_artist(Rectangle((column - 0.5, row - 0.5), 1, 1, clip_on=False, **style))
        return Patch(**style)

    shaded: dict[str, Any] = {"facecolor": tint(FLOW, 0.3), "edgecolor": "white"}
    for row, entries in enumerate(rows):
        for column, entry in enumerate(entries):
            better = row > 0 and entry > rows[row - 1][column]
            if better:
                box(row, column, **shaded)
            weight = "bold" if better else "normal"
            text(ax, column, row, brief(entry), fontsize=SMALL, fontweight=weight, in_layout=False)
    marks = {"the row's item helps": Patch(**shaded)}
    alt = f"The table's last row is {', '.join(map(show, rows[-1]))}."
    if key is not None:
        row = problem.keys.position(key)
        size, value = items[row]
        frame: dict[str, Any] = {"facecolor": "none", "linewidth": 2, "edgecolor": INK}
        marks["skip it"] = box(row, capacity, **frame, linestyle=":")
        options = show(rows[row][capacity])
        if size <= capacity:
            marks["take it"] = box(row, capacity - size, **frame)
            options += f", {show(rows[row][capacity - size])} + {show(value)}"
        box(row + 1, capacity, **frame | {"edgecolor": FOCUS, "linewidth": 3.5})
        sentence = f"{label(key)} at {capacity}: max({options}) = {show(rows[row + 1][capacity])}"
        title(ax, sentence)
        alt += f" {sentence}."
    names = [
        f"+ {label(each)} ({size}, {brief(value)})"
        for each, (size, value) in zip(problem.keys, items, strict=True)
    ]
    ax.set_yticks(range(len(rows)), ["no items", *names], parse_math=False)
    ax.set(xlim=(-0.5, capacity + 0.6), ylim=(len(rows) - 0.4, -0.5), xticks=range(capacity + 1))
    ax.set_xlabel("c, the size allowed")
    ax.spines["left"].set_visible(False)
    ax.tick_params(left=False)
    legend(ax, dict(marks))
    return Picture(ax, alt)


def knapsack_split(solution: Solution, key: Key, *, ax: Axes | None = None) -> Picture:
    """Draw how the items before `key` and after it share the room that its rival leaves them."""
    problem = knapsack_of(solution)
    position, packing = problem.keys.position(key), Packing(problem)
    if position not in packing.items:
        raise TolkitError(f"{key!r} does not fit by itself, so it has no rival; choose another.")
    require_whole(problem, MAX_COLUMNS)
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
    size_axis(ax, problem.sizes, "c, the size given to the earlier items")
    terms = [left, right] if taken else [left, problem.weights[position], right]
    sentence = (
        f"The best {'without' if taken else 'with'} {label(key)} is "
        f"{' + '.join(map(show, terms))} = {show(sum(terms))}"
    )
    title(ax, sentence)
    legend(ax, dict(entries))
    return Picture(ax, f"{sentence}, when the earlier items get {share} of the {room}.")
