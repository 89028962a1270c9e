"""The weights of a solution and of its rival, as one element's weight moves."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ..core.exact import Number, decimal, magnitude, show
from ..core.keys import Key
from ..core.solution import Solution
from .canvas import brief, name, real, text
from .palette import BROKEN, CHOSEN, FOCUS, INK, RIVAL, SAFE, SMALL, tint
from .scene import Moving


def race(ax: Axes, solution: Solution, key: Key, weights: Sequence[Number]) -> Moving:
    """Draw both lines over `weights`, with the stable range shaded and the tolerance marked."""
    start, rival, chosen = solution.weight(key), solution.rival(key), key in solution.chosen
    low, high = weights[0], weights[-1]
    # Where a float cannot tell the ends of an axis apart, the axis shows changes instead.
    x0 = start if (high - low) * 10**5 < magnitude(start) else 0
    y0 = solution.value if (high - low) * 10**5 < magnitude(solution.value) else 0
    lines = [("solution", solution.value, chosen, CHOSEN, "-", "o")]
    if rival is not None:
        lines.append(("rival", rival.value, not chosen, RIVAL, "--", "s"))

    def across(weight: Number) -> float:
        return real(decimal(weight) - decimal(x0))

    def heights(weight: Number) -> list[float]:
        change = decimal(weight) - decimal(start)
        return [real(decimal(value) - decimal(y0) + change * has) for _, value, has, *_ in lines]

    dots, ends = [], list(zip(heights(low), heights(high), strict=True))
    for (label, _, has, colour, dashes, marker), ys in zip(lines, ends, strict=True):
        ax.plot([across(low), across(high)], ys, dashes, color=colour, linewidth=2.6)
        dots += ax.plot([], [], marker, color=colour, mec=INK, ms=9, zorder=6, clip_on=False)
        x, y, offset = (high, ys[1], (-2, 10)) if has else (low, ys[0], (2, 10))
        text(ax, across(x), y, label, offset, ha="right" if has else "left", in_layout=False)
    bottom, top = min(map(min, ends)), max(map(max, ends))
    room = top - bottom or 1
    ax.set(xlim=(across(low), across(high)), ylim=(bottom - 0.22 * room, top + 0.34 * room))
    safe = solution.stable_range(key)
    ax.axvspan(across(max(safe[0], low)), across(min(safe[1], high)), color=tint(SAFE, 0.2), lw=0)
    shares: dict[str, Any] = {"transform": ax.get_xaxis_transform()}
    tolerance = f"tolerance {brief(solution.tolerances[key])}"
    if rival is None:
        text(ax, across(start), 0.94, tolerance, **shares)
    else:
        tie = across(safe[not chosen])
        ax.axvline(tie, ymax=0.88, color=BROKEN, linewidth=1.6)
        text(ax, tie, 0.94, f"tie at {brief(safe[not chosen])}", color=BROKEN, **shares)
        arrow = {"arrowstyle": "-|>", "color": INK, "shrinkA": 0, "shrinkB": 0}
        if tie != across(start):
            ax.annotate(
                "",
                (tie, 0.04),
                (across(start), 0.04),
                arrowprops=arrow,
                xycoords=shares["transform"],
            )
        side = "left" if chosen else "right"
        text(ax, tie, 0.1, tolerance, (4 if chosen else -4, 0), ha=side, fontsize=SMALL, **shares)
    noun = solution.problem.noun
    ax.set_xlabel(f"{'change in ' if x0 else ''}{noun} of {name(key)}")
    ax.set_ylabel(f"total {noun} less {show(y0):.14}" if y0 else f"total {noun}")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(MaxNLocator(5 if room < 1000 else 3, steps=[1, 2, 5, 10]))
    cursor = ax.axvline(across(start), ymin=0.16, ymax=0.88, color=FOCUS, linewidth=2, zorder=5)

    def move(weight: Number) -> None:
        cursor.set_xdata([across(weight)] * 2)
        for dot, height in zip(dots, heights(weight), strict=True):
            dot.set_data([across(weight)], [height])

    return Moving([cursor, *dots], move)
