"""Where a graph's nodes go, and how large they can be drawn."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, FancyBboxPatch
from matplotlib.text import Text
from matplotlib.transforms import ScaledTranslation

from ...core.adjacency import Neighbours, edges, induced, read_positions, read_structure
from ...core.errors import TooLarge
from ...core.keys import Keys
from ...core.solution import Solution
from ...independent_sets.graphs import GraphProblem
from .. import network
from ..canvas import name, text
from ..network import Point
from ..palette import IDLE, NORMAL
from ..scene import look, problem_of

LABELLED = 40
"""The most nodes that have room for their names."""

LETTER = 0.0085
"""The width of a letter in inches, for each point of its size."""


def graph_problem(solution: Solution) -> GraphProblem:
    """Return the graph behind a solution from `mwis`."""
    advice = "This picture is of a graph; give it a solution from mwis()."
    return problem_of(solution, GraphProblem, advice)


def require_few(count: int, limit: int, what: str = "nodes") -> None:
    """Refuse a picture that nobody could read."""
    if count > limit:
        raise TooLarge(f"This picture is limited to {limit:,} {what}, and there are {count:,}.")


def spread(points: Any, room: Any, gap: Any) -> Any:
    """Push apart the points that are closer than `gap`, keeping them within `room`."""
    count = len(points)
    turns = 2.4 * np.arange(count)
    points = points + 1e-3 * np.column_stack([np.cos(turns), np.sin(turns)])  # Parts equal points.
    for _ in range(200):
        apart = (points[:, None] - points[None]) / gap
        distance = (apart**4).sum(axis=2) ** 0.25 + np.eye(count)
        if distance.min() > 0.98:
            break
        push = np.maximum(1 - distance, 0) / np.maximum(distance, 1e-9)
        points = np.clip(points + 0.5 * gap * (apart * push[..., None]).sum(axis=1), 0, room)
    return points


class Sketch:
    """Some nodes of a graph laid out on `ax`, with room in each for a name and a `number`."""

    def __init__(
        self,
        ax: Axes,
        keys: Keys,
        neighbours: Neighbours,
        positions: Sequence[Point | None],
        nodes: Iterable[int] | None = None,
        number: Callable[[int], str] = lambda _: "",
    ) -> None:
        self.ax, self.nodes = ax, list(range(len(keys)) if nodes is None else nodes)
        pairs = edges(induced(neighbours, self.nodes))
        self.edges = [(self.nodes[one], self.nodes[other]) for one, other in pairs]
        count = len(self.nodes)
        labelled = count <= LABELLED
        self.names = {node: name(keys[node], 12 if count <= 20 else 7) for node in self.nodes}
        self.numbers = {node: number(node) if labelled else "" for node in self.nodes}
        if not labelled:
            self.names = dict.fromkeys(self.nodes, "")

        figure = ax.figure.figure
        share = ax.get_position()
        area = np.array(
            [
                min(share.width * 1.2, 0.98) * figure.get_figwidth(),
                min(share.height * 1.3, 1) * (figure.get_figheight() - 0.75),
            ]
        )
        self.size: Any
        self.font, self.size = self._fit(area) if labelled else (0, np.array([0.13, 0.13]))
        room = np.maximum(area - self.size - [0.4, 0.1], 0.5)
        points = self._points([positions[node] for node in self.nodes], pairs, room)
        self.spots = {node: (x, y) for node, (x, y) in zip(self.nodes, points, strict=True)}
        ax.set_axis_off()
        edge = self.size / 2 + [0.2, 0.05]
        ax.set(xlim=(-edge[0], room[0] + edge[0]), ylim=(-edge[1], room[1] + edge[1]))

    @classmethod
    def of(cls, ax: Axes, graph: Any, **options: Any) -> "Sketch":
        """Lay out a networkx graph."""
        keys, neighbours, _ = read_structure(graph)
        return cls(ax, keys, neighbours, read_positions(graph), **options)

    def _fit(self, area: Any) -> tuple[int, Any]:
        """Return the largest font that leaves most of `area` to the edges, and a node's size."""
        letters = max(map(len, [*self.names.values(), *self.numbers.values(), ""]))
        lines = 2 if any(self.numbers.values()) else 1
        for font in range(NORMAL, NORMAL - 4, -1):
            height = font * (0.016 * lines + (0.016 if letters < 5 else 0.009))
            size = np.array([max(height, letters * LETTER * font + 0.12), height])
            if len(self.nodes) * size.prod() < 0.22 * area.prod():
                break
        return font, size

    def _points(self, given: Sequence[Point | None], pairs: Any, room: Any) -> Any:
        import networkx

        if not given:
            return []
        if None in given:
            plain = networkx.empty_graph(len(given))
            plain.add_edges_from(pairs)
            points = np.array(list(network.layout(plain).values()))
            points -= points.mean(axis=0)
            if len(points) > 2:  # The long way of the graph goes across the page.
                axes = np.linalg.svd(points, full_matrices=False)[2]
                points = points @ axes.T
                points *= np.where(points[0] > 0, -1, 1)
        else:
            points = np.array(given)
        span = np.ptp(points, axis=0)
        flat = span <= 0.02 * span.max()
        shares = np.where(flat, 0.5, (points - points.min(axis=0)) / np.where(flat, 1, span))
        used = np.minimum(room, [1.1 * len(points), room[1]])
        points = shares * used + (room - used) / 2
        return spread(points, room, self.size + 0.14) if len(points) <= LABELLED else points

    def edge(self, one: int, other: int, **style: Any) -> None:
        """Draw one edge."""
        network.edge(self.ax, self.spots[one], self.spots[other], **style)

    def all_edges(self, **style: Any) -> None:
        """Draw every edge, as one artist."""
        gap = (np.nan, np.nan)
        ends = [spot for u, v in self.edges for spot in (self.spots[u], self.spots[v], gap)]
        style = {"color": IDLE, "linewidth": 1.3 if len(self.edges) <= 60 else 0.7, **style}
        self.ax.plot(*np.reshape(ends, (-1, 2)).T, zorder=1, **style)

    def path(self, nodes: Sequence[int], **style: Any) -> None:
        """Draw the edges along `nodes`."""
        for one, other in pairwise(nodes):
            self.edge(one, other, **style)

    def node(self, node: int, **style: Any) -> Text | None:
        """Draw one node, and return the label that holds its number."""
        width, height = self.size
        data: Any = self.ax.transData
        spot = self.spots[node]
        outline = f"round,pad=0,rounding_size={height / 3}"
        shape = (
            Circle((0, 0), height / 2)
            if width == height
            else FancyBboxPatch((-width / 2, -height / 2), width, height, outline)
        )
        shape.set(**{**look(False), "zorder": 3, "clip_on": False, "in_layout": False, **style})
        shape.set_transform(self.ax.figure.dpi_scale_trans + ScaledTranslation(*spot, data))
        self.ax.add_artist(shape)
        options: dict[str, Any] = {"fontsize": self.font, "zorder": 4, "in_layout": False}
        shift = 0.55 * self.font * bool(self.numbers[node])
        if self.names[node]:
            text(self.ax, *spot, self.names[node], (0, shift - 0.7), **options)
        if not shift:
            return None
        return text(self.ax, *spot, self.numbers[node], (0, -shift - 0.7), weight="bold", **options)

    def loop(self, node: int) -> None:
        """Draw a self-loop on a node's shoulder."""
        x, y = self.spots[node] + self.size * 0.45
        network.node(self.ax, (x, y), radius=self.size[1] / 4, facecolor="none", zorder=2)
