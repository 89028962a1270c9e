"""The glued graph: a copy of the network for each anticlique, and one cut through them all."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from ...core.errors import TooLarge
from ...core.exact import show
from ...core.maximum_flow import SINK, SOURCE
from ...multiflows.cuts import Gluing
from ...multiflows.lemma import sides_of
from ...multiflows.network import Network
from ...multiflows.schemes import Pairs
from ..canvas import Picture, axes, brief, legend, text
from ..network import Point
from ..palette import BROKEN, FLOW, FOCUS, IDLE, INK, tint
from .board import Board, braces, set_name, spots_of
from .families import cut_of

CUT: dict[str, Any] = {"color": BROKEN, "linewidth": 2.8, "linestyle": (0, (2.2, 1.2))}
GLUE: dict[str, Any] = {"color": tint(FOCUS, 0.7), "linewidth": 5}
ACROSS, DOWN = 4.9, 5.8  # From one copy to the next.
LANE = 2.25  # How far from a copy's middle the glue runs.


def glued(
    graph: Any,
    pairs: Pairs,
    *,
    cut: bool = False,
    capacity: str | None = "capacity",
    ax: Axes | None = None,
) -> Picture:
    """Draw the glued graph of a small network; with `cut`, its minimum cut too."""
    network = Network.of(graph, pairs, capacity)
    sides_of(network.scheme)
    count = len(network.scheme.anticliques)
    if count > 6 or len(network.keys) > 10:
        raise TooLarge("This picture holds up to 6 copies of 10 nodes; use glued_graph.")
    gluing = Gluing(network)
    found = gluing.cut(network.capacities)
    sets, source_side = gluing.sets(found), found.flow.source_side
    columns = 2 if count in (2, 4) else 3
    rows = max(1, math.ceil(count / columns))
    ax = axes(ax, height=0.4 + 3.4 * rows)
    base, places, lines = spots_of(network), [], []
    for order, anticlique in enumerate(network.scheme.anticliques):
        row = gluing.anticliques.index(anticlique)
        dx, dy = ACROSS * (order % columns), -DOWN * (order // columns)
        spots = {node: (0.84 * x + dx, 1.2 * y + dy) for node, (x, y) in base.items()}
        place = gluing.place[row].tolist()
        _copy(Board(ax, network, spots, zoom=0.72), place, source_side if cut else None, dy)
        places += [(place[node], spot, dy) for node, spot in spots.items() if place[node] > SINK]
        words = f"copy for {braces(anticlique)}, side {gluing.copies[row][1] + 1}"
        if cut:
            members, size = network.named(sorted(sets[row])), cut_of(network.capacities, sets[row])
            words = f"{set_name(anticlique)} = {braces(members)}, cut {brief(size)}"
        lines.append(words)
        text(ax, dx, dy + LANE + 0.55, words)
    for (one, start, middle), (other, end, _) in combinations(places, 2):
        if one == other:
            _glue(ax, start, end, middle)
    ax.set_axis_off()
    ax.set(xlim=(-2.6, ACROSS * columns - 2.3), ylim=(-DOWN * rows + 3.2, LANE + 0.9))
    entries: dict[str, Any] = {"glued into one node": Line2D([], [], **GLUE)}
    if cut:
        entries["with the source"] = Patch(facecolor=tint(FLOW, 0.7), edgecolor=INK)
        entries["cut"] = Line2D([], [], **CUT)
    entries["s⁰, t⁰: tied to the source, the sink"] = Patch(visible=False)
    legend(ax, entries)
    verdict = f" The minimum cut is {show(2 * found.value)}." if cut else ""
    return Picture(ax, f"The glued graph, in {count} parts: {'; '.join(lines)}.{verdict}")


def _glue(ax: Axes, start: Point, end: Point, middle: float) -> None:
    """Join two copies of a terminal, over the top of their row or under it."""
    points, codes = [start, end], [Path.MOVETO, Path.LINETO]
    if start[1] == end[1]:
        lane, bend = middle + math.copysign(LANE, start[1] - middle), 0.8
        points = [start, (start[0], lane), (start[0] + bend, lane)]
        points += [(end[0] - bend, lane), (end[0], lane), end]
        codes = [Path.MOVETO, Path.CURVE3, Path.CURVE3, Path.LINETO, Path.CURVE3, Path.CURVE3]
    ax.add_patch(PathPatch(Path(points, codes), fill=False, zorder=0.8, **GLUE))


def _copy(board: Board, place: Sequence[int], source_side: Any, middle: float) -> None:
    """Draw one copy, and its share of the cut if `source_side` is given."""
    capacities = board.network.capacities
    side = [source_side is not None and bool(source_side[each]) for each in place]
    board.lines({(u, v): CUT if side[u] != side[v] else {"color": IDLE} for u, v in capacities})
    for node, each in enumerate(place):
        if each in (SOURCE, SINK):
            words, above = "s⁰" if each == SOURCE else "t⁰", board.spots[node][1] >= middle
            text(board.ax, *board.spots[node], words, (0, 19 if above else -21), fontweight="bold")
    board.numbers(capacities)
    board.nodes({n: {"facecolor": tint(FLOW, 0.7) if on else "white"} for n, on in enumerate(side)})
