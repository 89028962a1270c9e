"""A plain chart of measured series."""

from collections.abc import Mapping, Sequence
from itertools import cycle

from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator

from ..core.errors import TolkitError
from ..core.exact import Number
from .canvas import Picture, axes, brief, legend, number_axis, real, spaced_ticks
from .marks import mark
from .palette import SERIES


def curves(
    xs: Sequence[Number],
    series: Mapping[str, Sequence[Number]],
    *,
    xlabel: str,
    ylabel: str,
    log: bool = False,
    ax: Axes | None = None,
) -> Picture:
    """Draw each named series against `xs`; with `log`, on logarithmic axes."""
    ax, lines, alt = axes(ax, height=3.4), {}, f"{ylabel} against {xlabel}"
    alt += f" ({', '.join(map(brief, xs))})."
    for (label, ys), colour, marker in zip(series.items(), cycle(SERIES), cycle("os^Dv")):
        if len(ys) != len(xs):
            raise TolkitError(f"The series {label!r} has {len(ys)} values; give {len(xs)}.")
        points = [[real(value) for value in values] for values in (xs, ys)]
        (line,) = ax.plot(*points, color=colour, marker=marker, linewidth=2, markersize=7)
        lines[label] = mark(line, "line", label)
        alt += f" {label}: {', '.join(map(brief, ys))}."
    number_axis(ax.xaxis, xlabel, map(real, xs))
    ax.set_ylabel(ylabel)
    ax.grid()
    legend(ax, lines)
    if log:
        ax.set(xscale="log", yscale="log")
        ax.yaxis.set_major_formatter(lambda value, _: brief(float(value)))
        low, high = ax.get_ylim()
        ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
        ax.minorticks_off()
        spaced_ticks(ax, {real(x): brief(x) for x in xs})
    return Picture(ax, alt)
