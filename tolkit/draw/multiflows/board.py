"""One network on one pair of axes: its nodes, its pipes, labels that keep apart, and sets."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.text import Text

from ...core.errors import TooLarge
from ...core.exact import Number, show
from ...multiflows.lemma import Homes
from ...multiflows.network import Edge, Network
from .. import network as plain
from ..canvas import brief, name, real, text
from ..network import Point
from ..palette import BROKEN, IDLE, INK, SERIES, SMALL, tint
from .pipes import Pipes, Strand

MAX_NODES = 400
"""The most nodes in a picture."""

LABELLED = 24
"""With more edges than this, their numbers are left off."""

SIZE = (4.4, 2.6)
"""Every layout is fitted into this box, whose units come out as about an inch."""


def spots_of(network: Network, shown: Sequence[int] | None = None) -> dict[int, Point]:
    """Place the nodes: by their "pos" if all have one, and the same way in every run if not."""
    import networkx

    shown = range(len(network.keys)) if shown is None else shown
    if len(shown) > MAX_NODES:
        raise TooLarge(f"A picture holds up to {MAX_NODES} nodes; explore() shows part of more.")
    if not shown:
        return {}
    if network.spots and all(map(math.isfinite, np.ravel(network.spots))):
        points = np.array([network.spots[node] for node in shown])
        scale = 1 / (max(np.ptp(points, axis=0) / SIZE) or 1)
    else:
        graph = networkx.empty_graph(shown)
        graph.add_edges_from([ends for ends in network.capacities if all(n in graph for n in ends)])
        points = np.array(list(plain.layout(graph).values()))
        scale = SIZE / np.maximum(np.ptp(points, axis=0), 0.2)
    points = (points - (points.min(axis=0) + points.max(axis=0)) / 2) * scale
    return {node: (x, y) for node, (x, y) in zip(shown, points.tolist(), strict=True)}


def braces(keys: Iterable[Any]) -> str:
    """Write a set without quotation marks."""
    return "{" + ", ".join(name(key) for key in keys) + "}"


def set_name(anticlique: Iterable[Any]) -> str:
    """Write X_A as X(ac), or as X(north, south)."""
    names = [name(key, 10) for key in anticlique]
    return f"X({('' if max(map(len, names)) == 1 else ', ').join(names)})"


def describe(network: Network, values: Mapping[Edge, Number], limit: int = 14) -> str:
    """Write the positive numbers on edges for an alt text."""
    words = [f"{name(network.names(ends), 30)} {show(v)}" for ends, v in values.items() if v]
    return (", ".join(words[:limit]) or "none") + (", …" if len(words) > limit else "")


def terminal_look(is_terminal: bool) -> dict[str, Any]:
    """Terminals are shaded and have a heavy rim."""
    heavy = {"facecolor": tint(IDLE, 0.3), "edgecolor": INK, "linewidth": 2.2}
    return heavy if is_terminal else {"facecolor": "white", "edgecolor": IDLE, "linewidth": 1.2}


class Board:
    """Draws on `ax`. `zoom` shrinks the marks, where several boards share a figure."""

    def __init__(
        self,
        ax: Axes,
        network: Network,
        spots: Mapping[int, Point] | None = None,
        *,
        zoom: float = 1,
        margins: Point = (0.5, 0.42),
    ) -> None:
        self.ax, self.network, self.zoom = ax, network, zoom
        self.spots = spots_of(network) if spots is None else spots
        self.crowded = len(self.spots) > 12 or any(
            len(name(network.keys[node])) > 2 for node in self.spots
        )
        small = 0.04 if len(self.spots) > 60 else 0.08 if len(self.spots) > 12 else 0.13
        self.radius = zoom * (small if self.crowded else 0.2)
        self._taken: list[Point] = list(self.spots.values())
        self._edges: list[Edge] = []
        self._pipes: Pipes | None = None
        ax.set_axis_off()
        ax.set_aspect("equal")
        for axis, limits in enumerate(("xlim", "ylim")):
            values = [spot[axis] for spot in self.spots.values()] or [0]
            ax.set(**{limits: (min(values) - margins[axis], max(values) + margins[axis])})

    def shows(self, ends: Edge) -> bool:
        """Say whether both ends of an edge are in the picture."""
        return ends[0] in self.spots and ends[1] in self.spots

    def nodes(self, looks: Mapping[int, Mapping[str, Any]] | None = None) -> None:
        """Draw the nodes. Where names would not fit inside, they stand clear of the edges."""
        for node, spot in self.spots.items():
            key = self.network.keys[node]
            is_terminal = key in self.network.scheme.terminals
            look = terminal_look(is_terminal) | dict((looks or {}).get(node, {}))
            plain.node(self.ax, spot, "" if self.crowded else name(key), self.radius, **look)
            if self.crowded and (is_terminal or len(self.spots) <= 10 or node in (looks or {})):
                patch = {"boxstyle": "round,pad=0.1", "fc": "white", "ec": "none", "alpha": 0.8}
                near = [u + v - node for u, v in self._edges if node in (u, v)]
                rise = sum(self.spots[other][1] - spot[1] for other in near)
                offset = (0, -19 if rise > 0 else 17)
                text(self.ax, *spot, name(key), offset, fontsize=SMALL, bbox=patch, zorder=5)

    def pipes(
        self,
        capacities: Mapping[Edge, Number],
        strands: Sequence[Strand] = (),
        *,
        rims: Mapping[Edge, str] | None = None,
        widest: Number | None = None,
    ) -> Pipes:
        """Draw the edges as wide as their capacities, with `strands` inside and coloured `rims`."""
        self._edges = [ends for ends, size in capacities.items() if size and self.shows(ends)]
        most = real(widest or max((capacities[ends] for ends in self._edges), default=1))
        points = self.zoom * (7 if len(self.spots) > 12 else 11 if most <= 1 else 15)
        pipes = self._pipes = Pipes(self.spots, self.radius, points / most)
        pipes.capacities, pipes.strands, pipes.rims = capacities, strands, rims or {}
        self.ax.add_artist(pipes)
        return pipes

    def lines(self, looks: Mapping[Edge, Mapping[str, Any]]) -> None:
        """Draw edges as plain lines."""
        self._edges = list(looks)
        for (one, other), look in looks.items():
            plain.edge(self.ax, self.spots[one], self.spots[other], **look)

    def _clearance(self, spot: Point, skip: Edge | None) -> float:
        """Return the distance to the nearest node, label or other edge."""
        here = np.array(spot)
        gaps = [math.dist(spot, other) - 0.15 for other in self._taken]
        for ends in self._edges[: 4 * LABELLED]:
            if ends != skip:
                start, end = (np.array(self.spots[node]) for node in ends)
                share = np.dot(here - start, end - start) / (np.dot(end - start, end - start) or 1)
                gaps.append(math.dist(here, start + min(max(share, 0), 1) * (end - start)))
        return min(*gaps, 0.36)

    def label(self, ends: Edge, words: str, size: Number | None = None, **options: Any) -> Text:
        """Write beside an edge, wherever there is most room. `size` is the pipe's greatest."""
        start, end = (np.array(self.spots[node]) for node in ends)
        across = np.array([start[1] - end[1], end[0] - start[0]]) / (math.dist(start, end) or 1)
        if np.dot(across, start + end) < 0:
            across = -across
        pipes = self._pipes
        half = pipes.width(pipes.capacities[ends] if size is None else size) / 2 if pipes else 0
        half += 2 * bool(pipes and ends in pipes.rims)
        reach = half + 3.5 + 5 * abs(across[1]) + 3.3 * len(words) * abs(across[0])
        places = [
            (start + along * (end - start), side * across * reach)
            for along in (0.5, 0.4, 0.6, 0.3, 0.7)
            for side in (1, -1)
        ]
        centres = [tuple(base + shift / 66 / self.zoom) for base, shift in places]
        best = max(range(len(places)), key=lambda at: self._clearance(centres[at], ends))
        self._taken.append(centres[best])
        base, shift = places[best]
        options = {"fontsize": SMALL, "zorder": 5, "in_layout": False, **options}
        return text(self.ax, base[0], base[1], words, tuple(shift), **options)

    def numbers(self, values: Mapping[Edge, Number | str], **options: Any) -> None:
        """Write on each edge that is drawn, unless there are too many."""
        if len(self._edges) <= LABELLED:
            for ends in self._edges:
                if ends in values:
                    value = values[ends]
                    self.label(ends, value if isinstance(value, str) else brief(value), **options)

    def note(self, node: int, words: str, **options: Any) -> Text:
        """Write next to a node, on the side with most room."""
        x, y = self.spots[node]
        outward = math.atan2(y, x)
        angles = sorted(np.arange(8) * math.pi / 4, key=lambda a: -math.cos(a - outward))
        gap = 72 * self.radius + 9
        shifts = [
            ((gap + 3.2 * len(words)) * math.cos(angle), (gap + 5) * math.sin(angle))
            for angle in angles
        ]
        centres = [(x + dx / 66 / self.zoom, y + dy / 66 / self.zoom) for dx, dy in shifts]
        (left, right), (low, high) = self.ax.get_xlim(), self.ax.get_ylim()

        def room(at: int) -> float:
            inside = left + 0.2 < centres[at][0] < right - 0.2 and low < centres[at][1] < high
            return min(self._clearance(centres[at], None), 0.25) - (not inside)

        best = max(range(len(shifts)), key=room)
        self._taken.append(centres[best])
        options = {"fontsize": SMALL, "zorder": 5, "in_layout": False, **options}
        return text(self.ax, x, y, words, shifts[best], **options)

    def sets(self, homes: Homes, *, ticks: bool = True) -> None:
        """Shade each set, name it, and cross each edge once for every set that it leaves."""
        for place, anticlique in enumerate(self.network.scheme.anticliques):
            members = [node for node in self.spots if homes[node] == place]
            colour, halo = SERIES[(place + 3) % len(SERIES)], self.radius + 0.11 * self.zoom
            shade = tint(colour, 0.24)
            for node in members:
                plain.node(
                    self.ax, self.spots[node], "", halo, facecolor=shade, linewidth=0, zorder=0.5
                )
            inner = [ends for ends in self._edges if homes[ends[0]] == homes[ends[1]] == place]
            for one, other in inner:
                look = {"color": shade, "linewidth": 92 * halo, "zorder": 0.5}
                plain.edge(
                    self.ax, self.spots[one], self.spots[other], solid_capstyle="round", **look
                )
            for node in _one_of_each_piece(members, inner):
                self.note(node, set_name(anticlique), fontweight="bold")
        for ends in self._edges if ticks else ():
            for near, far in (ends, ends[::-1]):
                if homes[near] is not None and homes[near] != homes[far]:
                    self._tick(near, far)

    def _tick(self, near: int, far: int) -> None:
        start, end = np.array(self.spots[near]), np.array(self.spots[far])
        length = math.dist(start, end) or 1
        along = (end - start) / length
        centre = start + min(2 * self.radius + 0.13, length / 3) * along
        across = 0.15 * np.array([-along[1], along[0]]) * (0.5 if len(self.spots) > 12 else 1)
        ends = tuple(centre - across), tuple(centre + across)
        plain.edge(self.ax, *ends, color=BROKEN, linewidth=3.5, zorder=2)
        self._taken.append((centre[0], centre[1]))


def _one_of_each_piece(members: Sequence[int], edges: Iterable[Edge]) -> list[int]:
    import networkx

    graph = networkx.empty_graph(members)
    graph.add_edges_from(edges)
    return [min(piece) for piece in networkx.connected_components(graph)]
