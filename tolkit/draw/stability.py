"""Where a solution stays optimal: along each weight, and in the plane of two."""

import math
from collections.abc import Mapping, Sequence
from itertools import islice, product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Polygon
from matplotlib.ticker import MaxNLocator

from ..core.enumeration import ListedProblem
from ..core.errors import TolkitError
from ..core.exact import Number, show
from ..core.keys import Key
from ..core.solution import Solution
from .canvas import Picture, axes, brief, legend, name, real, text, title
from .palette import BROKEN, CHOSEN, FOCUS, IDLE, INK, SAFE, SMALL, tint
from .scene import require_solution

ROWS = 20


def stable_ranges(
    solution: Solution, keys: Sequence[Key] | None = None, *, ax: Axes | None = None
) -> Picture:
    """Draw each weight in the range that keeps the solution optimal: the first 20, or `keys`."""
    require_solution(solution)
    shown = list(islice(solution.tolerances, ROWS) if keys is None else keys)
    ranges = [solution.stable_range(key) for key in shown]
    marks = [real(x) for x in (*sum(ranges, ()), *map(solution.weight, shown))]
    finite = [x for x in marks if math.isfinite(x)] or [0]
    room = (max(finite) - min(finite)) / 7 or 1
    left, right = min(finite) - room, max(finite) + room
    ax, lines = axes(ax, height=1.15 + 0.29 * max(len(shown), 3)), []
    for row, (key, (low, high)) in enumerate(zip(shown, ranges, strict=True)):
        start, end = max(real(low), left), min(real(high), right)
        ax.barh(row, end - start, 0.62, start, color=tint(SAFE, 0.3))
        for limit, x, side in ((low, start, -1), (high, end, 1)):
            if math.isinf(real(limit)):
                ax.plot(x, row, "<" if side < 0 else ">", color=SAFE, clip_on=False)
            else:
                ax.plot([x, x], [row - 0.36, row + 0.36], color=BROKEN, linewidth=2.5)
                align = "right" if side < 0 else "left"
                text(ax, x, row, brief(limit), (8 * side, 0), ha=align, fontsize=SMALL)
        ax.plot(real(solution.weight(key)), row, **_dot(key in solution.chosen))
        lines.append(f"{name(key, 30)} {show(low)} to {show(high)}")
    ax.set_yticks(range(len(shown)), [name(key) for key in shown], parse_math=False)
    ax.xaxis.set_major_locator(MaxNLocator(steps=[1, 2, 5, 10]))
    hidden, noun = len(solution.tolerances) - len(shown), solution.problem.noun
    label = f"{noun} ({hidden:,} more elements not shown)" if hidden else noun
    ax.set(xlim=(left, right), ylim=(max(len(shown), 1) - 0.4, -0.6), xlabel=label)
    ax.spines["left"].set_visible(False)
    ax.tick_params(left=False, pad=7)
    entries = {
        f"{noun}, chosen": Line2D([], [], **_dot(True)),
        f"{noun}, left out": Line2D([], [], **_dot(False)),
        "stable range": Patch(color=tint(SAFE, 0.3)),
        "tie": Line2D([], [], color=BROKEN, marker="|", linestyle="", markersize=13, mew=2.5),
    }
    legend(ax, entries)
    return Picture(ax, f"Stable ranges: {'; '.join(lines)}.")


def _dot(chosen: bool) -> dict[str, Any]:
    colours = {"mfc": CHOSEN if chosen else "white", "mec": CHOSEN if chosen else INK}
    return {"marker": "o", "linestyle": "", "markersize": 9, "mew": 1.5, **colours}


def plane_reach(solution: Solution, keys: Sequence[Key]) -> int:
    """Return how far to either side of its weights the plane of two `keys` is drawn."""
    limits = [solution.tolerances[key] for key in keys]
    return math.ceil(1.5 * max([2, *(limit for limit in limits if limit != math.inf)]))


def stability_region(
    solution: Solution,
    first: Key,
    second: Key,
    *,
    at: Mapping[Any, Number] | None = None,
    ax: Axes | None = None,
) -> Picture:
    """Draw the pairs of weights for two keys at which a solution by enumeration stays optimal.

    `at` maps both keys to weights, and marks that point.
    """
    require_solution(solution)
    problem, pair = solution.problem, (first, second)
    if not isinstance(problem, ListedProblem) or first == second:
        raise TolkitError("Give two different keys of a solution from solve_by_enumeration().")
    positions = [problem.keys.position(key) for key in pair]
    rest: dict[tuple[bool, ...], float] = {}  # The best of the others, for each way to decide both.
    for subset in problem.subsets:
        way = tuple(position in subset for position in positions)
        weight = real(problem.weigh(set(subset) - set(positions)))
        rest[way] = max(weight, rest.get(way, -math.inf))
    ours = tuple(key in solution.chosen for key in pair)
    reach = plane_reach(solution, pair)
    x, y = (real(solution.weight(key)) for key in pair)
    xs, ys = np.meshgrid(*(np.linspace(mid - reach, mid + reach, 241) for mid in (x, y)))
    worth = {way: weight + way[0] * xs + way[1] * ys for way, weight in rest.items()}
    ax = axes(ax, 6.4, 4.0)
    for way, mine in worth.items():
        lead = mine - np.max(
            [worth[other] for other in worth if other != way] or [mine - 1], axis=0
        )
        wins = lead > 0
        if not wins.any():
            continue
        fill = ListedColormap([tint(SAFE, 0.3) if way == ours else "white"])
        ax.contourf(xs, ys, lead, [0, lead.max() + 1], cmap=fill)
        if not wins.all():
            ax.contour(
                xs, ys, lead, [0], colors=BROKEN if way == ours else IDLE, zorder=2 + (way == ours)
            )
        if wins.mean() > 0.05:
            taken = " and ".join(name(key) for key, on in zip(pair, way, strict=True) if on)
            far = wins & (lead >= np.quantile(lead[wins], 0.45))
            words = f"takes\n{taken}" if taken else "takes\nneither"
            text(ax, xs[far].mean(), ys[far].mean(), words, fontsize=SMALL, in_layout=False)
    ends = [
        np.clip(list(map(real, solution.stable_range(key))), mid - reach, mid + reach)
        for key, mid in zip(pair, (x, y), strict=True)
    ]
    box = [(ends[0][i], ends[1][j]) for i, j in product((0, 1), (0, 1))]
    outline = Polygon([*box[:2], box[3], box[2]], fill=False, linestyle=":", color=INK, zorder=4)
    ax.add_patch(outline)
    entries: dict[str, Any] = {
        "still optimal": Patch(color=tint(SAFE, 0.3)),
        "each within its tolerance": outline,
        "today": ax.plot(x, y, zorder=5, **_dot(True))[0],
    }
    if at is not None:
        spot = (real(at[first]), real(at[second]))
        entries["moved"] = ax.plot(*spot, "X", color=FOCUS, mec=INK, markersize=14, zorder=6)[0]
    ax.set(xlabel=f"weight of {name(first)}", ylabel=f"weight of {name(second)}")
    ax.set(xlim=(x - reach, x + reach), ylim=(y - reach, y + reach))
    title(ax, "Which solution is best?")
    legend(ax, entries)
    alone = "; ".join(
        "{} from {} to {}".format(name(key), *map(show, solution.stable_range(key))) for key in pair
    )
    return Picture(ax, f"The region of two weights in which the solution holds. Alone: {alone}.")
