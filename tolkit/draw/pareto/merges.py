"""The graph along which the parts' survivors are merged."""

from statistics import fmean

from matplotlib.axes import Axes

from ...core.errors import TolkitError, TooLarge
from ...pareto.cover import Cover
from ...pareto.reduction import Reduction
from ..canvas import Picture, axes, text, title
from ..palette import FLOW, IDLE, NORMAL, SMALL, tint

MAX_PARTS = 16


def merge_graph(result: Reduction | Cover, *, ax: Axes | None = None) -> Picture:
    """Draw each vertex of the merge graph with how many elements it received and kept."""
    if not isinstance(result, Reduction | Cover):
        raise TolkitError(f"Expected a Reduction or a Cover, not {type(result).__name__}.")
    levels = result.merges
    count = len(levels[0])
    if count > MAX_PARTS:
        raise TooLarge(f"The merge graph is drawn for up to {MAX_PARTS} parts; use fewer.")
    ax = axes(ax, height=3.4)
    places: list[float] = []
    for depth, level in enumerate(levels):
        before = places
        places = [
            fmean(before[source] for source in part.sources) if part.sources else index
            for index, part in enumerate(level)
        ]
        last = depth == len(levels) - 1
        box = {"boxstyle": "round,pad=0.3", "facecolor": tint(FLOW, 0.5 if last else 0.15)}
        for x, part in zip(places, level, strict=True):
            for source in part.sources:
                ax.plot([before[source], x], [depth - 1, depth], color=IDLE, linewidth=1.5)
            between = " → " if len(level) <= 4 else "\n→ "
            words = f"{len(part.received):,}{between}{len(part.kept):,}"
            size = NORMAL if len(level) <= 8 else SMALL - 3
            text(ax, x, depth, words, fontsize=size, bbox=box | {"edgecolor": IDLE})
    ax.set(xlim=(-0.6, count - 0.4), ylim=(len(levels) - 0.6, -0.55), xticks=[])
    ax.set_yticks(range(len(levels)), [f"level {depth + 1}" for depth in range(len(levels))])
    ax.spines[["left", "bottom"]].set_visible(False)
    ax.tick_params(left=False)
    title(ax, "In each vertex: received → kept")
    total = sum(len(part.received) for part in levels[0])
    kept = ", then ".join(f"{sum(len(part.kept) for part in level):,}" for level in levels)
    return Picture(ax, f"{total:,} elements in {count} parts. The levels keep {kept}.")
