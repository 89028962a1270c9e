"""Nodes and edges, for every chapter that draws a graph."""

import math
from collections.abc import Hashable, Mapping
from typing import Any, TypeAlias

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Circle
from matplotlib.text import Text
from matplotlib.transforms import ScaledTranslation

from .canvas import text
from .palette import IDLE, SMALL

Point: TypeAlias = tuple[float, float]

RADIUS = 0.21  # Of a node, in inches.


def layout(graph: Any) -> dict[Hashable, Point]:
    """Return each node's "pos" if all have one; else a layout that is the same in every run."""
    import networkx

    try:
        return {node: (float(x), float(y)) for node, (x, y) in graph.nodes(data="pos")}
    except (TypeError, ValueError):
        pass
    number = {node: place for place, node in enumerate(graph)}
    plain = networkx.empty_graph(len(number))
    plain.add_edges_from((number[u], number[v]) for u, v in graph.edges() if u != v)
    if 2 < len(plain) <= 150 and networkx.is_connected(plain):
        spots = networkx.kamada_kawai_layout(plain)
    else:
        spots = networkx.spring_layout(plain, seed=0, k=2 / math.sqrt(len(plain) or 1))
    return {node: (float(spots[at][0]), float(spots[at][1])) for node, at in number.items()}


def frame(ax: Axes, spots: Mapping[Any, Point], margins: Point = (0.1, 0.16)) -> None:
    """Hide the axes, and fit them round `spots` with `margins` as shares of their spread."""
    ax.set_axis_off()
    for axis, limits in enumerate(("xlim", "ylim")):
        values = [spot[axis] for spot in spots.values()] or [0]
        room = margins[axis] * (max(values) - min(values)) or 1
        ax.set(**{limits: (min(values) - room, max(values) + room)})


def node(ax: Axes, spot: Point, label: str = "", radius: float = RADIUS, **look: Any) -> Text:
    """Draw a disc that is round whatever the axes' scales, and return the label on it."""
    look = {"facecolor": "white", "edgecolor": IDLE, "linewidth": 1.2, "zorder": 3, **look}
    data: Any = ax.transData
    place = ax.figure.dpi_scale_trans + ScaledTranslation(*spot, data)
    disc = Circle((0, 0), radius, transform=place, clip_on=False, in_layout=False, **look)
    ax.add_artist(disc)
    return text(ax, *spot, label, zorder=4, in_layout=False)


def edge(ax: Axes, start: Point, end: Point, **look: Any) -> Line2D:
    """Draw a straight edge."""
    look = {"color": IDLE, "linewidth": 1.3, "zorder": 1, **look}
    line = Line2D([start[0], end[0]], [start[1], end[1]], **look)
    ax.add_artist(line)
    return line


def edge_label(
    ax: Axes, start: Point, end: Point, words: str, along: float = 0.5, **options: Any
) -> Text:
    """Write on an edge, `along` its length, over a white patch."""
    x, y = (a + along * (b - a) for a, b in zip(start, end, strict=True))
    patch = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none"}
    return text(ax, x, y, words, **{"fontsize": SMALL, "bbox": patch, "zorder": 2.5, **options})
