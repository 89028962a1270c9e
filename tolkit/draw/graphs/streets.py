"""A graph whose nodes are stretches of street, and whose edges are their crossings."""

from collections.abc import Iterable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...core.adjacency import edges, read_structure, read_weights
from ...core.errors import TolkitError
from ..canvas import Picture, axes, brief, legend, listing, name, text
from ..network import edge, frame
from ..palette import INK
from ..scene import look
from .sketch import require_few

CROSSING: dict[str, Any] = {"marker": "D", "color": INK, "markersize": 8, "linestyle": ""}


def streets(graph: Any, chosen: Iterable[Any] = (), *, ax: Axes | None = None) -> Picture:
    """Draw the town of `examples.street_fair`, with the events in `chosen` filled."""
    keys, neighbours, _ = read_structure(graph)
    require_few(len(keys), 16)
    weights, filled = read_weights(graph, keys, "weight"), set(map(keys.position, chosen))
    ends = [street for _, street in graph.nodes(data="street")]
    if None in ends:
        raise TolkitError(
            f'Node {keys[ends.index(None)]!r} has no "street"; draw.graph takes any graph.'
        )
    ax = axes(ax, height=3)
    frame(ax, dict(enumerate(end for street in ends for end in street)), (0.08, 0.12))
    labels = [f"{name(key)} {brief(weight)}" for key, weight in zip(keys, weights, strict=True)]
    for node, (start, end) in enumerate(ends):
        style, layer = look(node in filled), 3 if node in filled else 1
        for colour, width in ((style["edgecolor"], 17), (style["facecolor"], 14)):
            edge(ax, start, end, color=colour, linewidth=width, zorder=layer)
        box = {"boxstyle": "round,pad=0.4", **style}
        text(ax, start[0], start[1], labels[node], bbox=box, weight="bold", zorder=5)
    pairs = []
    for one, other in edges(neighbours):
        level, upright = (one, other) if ends[one][0][1] == ends[one][1][1] else (other, one)
        ax.plot(ends[upright][0][0], ends[level][0][1], zorder=4, **CROSSING)
        pairs.append(f"{name(keys[one])}–{name(keys[other])}")
    entries = {"an event, with its weight": Patch(**look(False))}
    entries |= {"allowed": Patch(**look(True))} if filled else {}
    legend(ax, {**entries, "two cross": Line2D([], [], **CROSSING)})
    alt = f"A street map of the events {listing(labels)}. These cross: {listing(pairs)}."
    return Picture(ax, alt + (f" Allowed: {listing(keys.subset(filled))}." if filled else ""))
