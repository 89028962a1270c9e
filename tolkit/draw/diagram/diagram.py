"""What a diagram holds, and how it looks: nodes, edges, arcs, pipes, sets and their labels."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.text import Text

from ...core.adjacency import read_positions
from ..canvas import name
from ..lettering import extent, wrap
from ..marks import mark
from ..palette import BROKEN, IDLE, INK, LARGE, NORMAL, SMALL, tint
from .geometry import Array, Point, across, corner, rows
from .layout import TIDIED, place_nodes, place_on_grid
from .paper import Paper
from .placing import Arrangement, Link, Slot, arrange, bar_at

LABELLED = TIDIED
"""The most nodes that show their names. More are dots."""

NUMBERED = 70
"""The most edges that show their numbers."""

NODE = {"facecolor": "white", "edgecolor": IDLE, "linewidth": 1.4}
TERMINAL = {"facecolor": tint(IDLE, 0.3), "edgecolor": INK, "linewidth": 2.2}
EDGE = {"color": IDLE, "linewidth": 1.6}
CROSS = {"color": BROKEN, "marker": "x", "markersize": 12, "markeredgewidth": 3.2}
BAR = {"color": BROKEN, "linewidth": 3.5}
PIPE = {"facecolor": tint(IDLE, 0.12), "edgecolor": IDLE}
HALO = 8


class Band(NamedTuple):
    """A coloured band that fills a `share` of a pipe's width."""

    share: float
    colour: str


@dataclass
class Node:
    """A node as it will be drawn."""

    name: str
    number: str = ""
    look: dict[str, Any] = field(default_factory=dict)


@dataclass
class Line:
    """An edge, arc or pipe as it will be drawn. The caller may change the later fields."""

    kind: str
    look: dict[str, Any]
    number: str = ""
    lettering: dict[str, Any] = field(default_factory=dict)  # Options for the number's text.
    reserve: str = ""  # The number is given at least the room of this text.
    trails: list[dict[str, Any]] = field(default_factory=list)  # Wide strokes underneath.
    cuts: list[Hashable] = field(default_factory=list)  # The ends near which it is struck through.
    bore: float = 0
    strands: Sequence[Band] = ()


class Diagram:
    """Nodes, and whatever is then added to them. Once `size` is read, add nothing more.

    Parameters
    ----------
    nodes, edges, spots
        They decide where the nodes go. `spots` are coordinates or None, in the order of `nodes`.
        Only the edges that are added afterwards are drawn.
    room
        The inches to fill. The diagram takes more if it needs more.
    gap, margin
        The points that an edge should show between its nodes, and those left round the rim.
    grid
        The least points between columns and between rows, if the `spots` are columns and rows.
    """

    def __init__(
        self,
        nodes: Iterable[Hashable],
        edges: Iterable[Sequence[Hashable]] = (),
        spots: Sequence[Point | None] | None = None,
        *,
        room: Point = (8.4, 3),
        gap: float = 26,
        margin: float = 4,
        grid: Point | None = None,
    ) -> None:
        self.nodes = {key: Node(name(key)) for key in nodes}
        self.lines: dict[Any, Line] = {}
        self._at = {key: place for place, key in enumerate(self.nodes)}
        ends = {tuple(sorted((self._at[edge[0]], self._at[edge[1]]))) for edge in edges}
        self._edges = tuple(sorted((u, v) for u, v in ends if u != v))
        self._spots = tuple(spots or [None] * len(self.nodes))
        self._room, self._gap, self._margin, self._grid = room, gap, margin, grid
        self._notes: list[tuple[str, Hashable, str, dict[str, Any]]] = []
        self._sets: list[tuple[Hashable, Sequence[Hashable], str]] = []
        self.dots = len(self.nodes) > LABELLED
        self.remarks = [f"{len(self.nodes):,} nodes are too many to name"] * self.dots
        self.numbers: dict[Any, Text] = {}  # Once drawn.
        self._pipes: dict[Any, tuple[Paper, Line2D, PolyCollection]] = {}

    @classmethod
    def of(cls, graph: Any, **options: Any) -> Self:
        """Return a networkx graph with all its edges, which have arrows if it is directed."""
        diagram = cls(graph, graph.edges, read_positions(graph), **options)
        for edge in graph.edges:
            diagram.edge(edge, arrow=graph.is_directed())
        return diagram

    def node(self, key: Hashable, number: str | None = None, **look: Any) -> None:
        """Write a number under a node's name, and restyle its patch."""
        self.nodes[key].look |= look
        if number is not None:
            self.nodes[key].number = number

    def edge(self, key: Any, number: str = "", *, arrow: bool = False, **look: Any) -> Line:
        """Add or replace the edge `key`, which is its two ends and perhaps a third part."""
        self.lines[key] = Line("arc" if arrow else "edge", EDGE | look, number)
        return self.lines[key]

    def pipe(
        self, key: Any, bore: float, number: str = "", strands: Sequence[Band] = (), rim: str = ""
    ) -> Line:
        """Add an edge that is `bore` points wide inside, with `strands` from left to right."""
        look = {"color": rim or PIPE["edgecolor"], "linewidth": bore + (7 if rim else 1.8)}
        self.lines[key] = Line("pipe", look, number, bore=bore, strands=strands)
        return self.lines[key]

    def note(self, key: Hashable, words: str, where: str = "near", **lettering: Any) -> None:
        """Write "near" a node, or "above" it."""
        options = {"fontsize": NORMAL, **lettering}
        self._notes.append((where, key, wrap(words, 130, options["fontsize"]), options))

    def shade(self, key: Hashable, members: Sequence[Hashable], colour: str) -> None:
        """Shade a set of nodes, and the edges within it."""
        self._sets.append((key, members, colour))

    @cached_property
    def _lettered(self) -> tuple[int, list[str], tuple[Point, ...]]:
        """The size of the nodes' letters, their names in lines, and half of each node's size."""
        nodes = list(self.nodes.values())
        if self.dots:
            return SMALL, [""] * len(nodes), ((5, 5),) * len(nodes)
        short = all(len(node.name) <= 2 for node in nodes)
        numbered = any(node.number for node in nodes)
        font = SMALL if len(nodes) > (20 if short else 12) else NORMAL
        font = LARGE if short and not numbered and len(nodes) <= 20 else font
        names = [wrap(node.name, 7.5 * font, font) for node in nodes]
        widths = [
            max(extent(words, font)[0], extent(node.number, font, "bold")[0])
            for words, node in zip(names, nodes, strict=True)
        ]
        radius = font * (1.7 if numbered else 1.1)
        if max(widths, default=0) <= (1.4 if numbered else 1.65) * radius:
            return font, names, ((radius, radius),) * len(nodes)
        heights = [(words.count("\n") + 1 + numbered) * 0.6 * font + 5 for words in names]
        halves = [(max(w / 2 + 7, h + 2), h) for w, h in zip(widths, heights, strict=True)]
        return font, names, tuple(halves)

    @cached_property
    def _texts(self) -> list[tuple[str, Any, str, dict[str, Any]]]:
        """The kind, owner, words and options of each label that needs a place."""
        font = NORMAL if len(self.lines) <= 24 else SMALL
        numbered = {key: line for key, line in self.lines.items() if line.number}
        if len(numbered) > NUMBERED or (numbered and self.dots):
            numbered = {key: line for key, line in numbered.items() if line.reserve}
            self.remarks.append(f"{len(self.lines):,} edges are too many to number")
        return self._notes + [
            ("number", key, line.number, {"fontsize": font, **line.lettering})
            for key, line in numbered.items()
        ]

    @cached_property
    def arranged(self) -> Arrangement:
        """Where everything lies, in points from the middle."""
        halves, inner = self._lettered[2], 72 * np.array(self._room) - 2 * self._margin
        if self._grid:
            points, inner = place_on_grid(self._spots, halves, tuple(inner), self._grid)
        else:
            points, inner = place_nodes(self._edges, self._spots, halves, tuple(inner), self._gap)
        links = tuple(
            Link(
                self._at[key[0]],
                self._at[key[1]],
                line.look["linewidth"] if line.bore else 0,
                tuple(int(end != key[0]) for end in line.cuts),
            )
            for key, line in self.lines.items()
        )
        order, labels = {key: place for place, key in enumerate(self.lines)}, []
        for kind, key, words, options in self._texts:
            measure = options["fontsize"], options.get("weight", "normal")
            width, height = extent(words, *measure)
            if kind != "number":
                labels.append(Slot(kind, self._at[key], (width / 2 + 3, height / 2 + 2)))
            else:
                line = self.lines[key]
                width = max(width, extent(line.reserve, *measure)[0])
                half = np.array([width, height]) / 2 + (5 if line.reserve else 1.5)
                labels.append(Slot("beside" if line.bore else "on", order[key], tuple(half)))
        room = tuple(inner + 2 * self._margin)
        found = arrange(tuple(map(tuple, points)), halves, links, tuple(labels), room)
        if missing := sum(spot is None for spot in found.labels):
            self.remarks.append(f"{missing} of {len(labels)} labels have no room")
        if found.blocked and not self.dots:
            self.remarks.append(f"too dense: {found.blocked} of the edges pass under other nodes")
        return found

    @property
    def boxes(self) -> dict[Hashable, tuple[Array, Point]]:
        """Each node's centre, and half its size."""
        return dict(
            zip(self.nodes, zip(self.arranged.centres, self._lettered[2], strict=True), strict=True)
        )

    @property
    def size(self) -> Point:
        """The width and height in points."""
        width, height = self.arranged.size
        if not self.remarks:
            return width, height
        return width, height + extent(self._remark, SMALL)[1] + 4

    @property
    def _remark(self) -> str:
        words = "; ".join(self.remarks)
        return wrap(f"{words[0].upper()}{words[1:]}.", self.arranged.size[0], SMALL)

    def draw(self, ax: Axes) -> Paper:
        """Draw in the middle of `ax`."""
        paper = Paper(ax, self.size)
        self.paint(paper, (0, (self.size[1] - self.arranged.size[1]) / 2))
        return paper

    def paint(self, paper: Paper, middle: Any = (0, 0)) -> None:
        """Draw round a point of `paper`."""
        found, (font, names, halves) = self.arranged, self._lettered
        centres = found.centres + middle
        routes = dict(zip(self.lines, found.routes, strict=True))
        for key, members, colour in self._sets:
            for node in members:
                half = halves[self._at[node]]
                look = {"facecolor": colour, "linewidth": 0, "zorder": 0}
                halo = paper.box(
                    centres[self._at[node]], np.add(half, HALO), corner(half) + HALO, **look
                )
                mark(halo, "set", (key, node))
            for ends, route in routes.items():
                if ends[0] in members and ends[1] in members:
                    width = self.lines[ends].bore + 2 * HALO + 6
                    paper.line(route + middle, color=colour, linewidth=width, zorder=0)
        for key, shown in zip(self.lines, found.shown, strict=True):
            self._paint_line(paper, key, routes[key] + middle, shown + middle)
        for (key, node), words, centre, half in zip(
            self.nodes.items(), names, centres, halves, strict=True
        ):
            look = NODE | node.look
            if self.dots:
                look["linewidth"] = min(look["linewidth"], 2)  # type: ignore[call-overload]
            mark(paper.box(centre, half, corner(half), **look | {"zorder": 3}), "node", key)
            if words:
                x, y = centre[0], centre[1] + 0.6 * font * bool(node.number)
                mark(paper.write((x, y), words, fontsize=font), "name", key)
            if words and node.number:
                y -= 0.6 * font * (words.count("\n") + 2)
                label = paper.write((x, y), node.number, fontsize=font, weight="bold")
                self.numbers[key] = mark(label, "number", key)
        for (kind, key, words, options), spot, clear in zip(
            self._texts, found.labels, found.clear, strict=True
        ):
            if spot is not None:
                patch = {"boxstyle": "round,pad=0.1", "facecolor": "white", "linewidth": 0}
                label = paper.write(
                    spot + middle, words, **{"bbox": None if clear else patch} | options
                )
                mark(label, kind if kind == "number" else "note", key)
                if kind == "number":
                    self.numbers[key] = label
        if self.remarks:
            spot = middle[0], middle[1] - found.size[1] / 2 - 3
            remark = paper.write(spot, self._remark, va="top", fontsize=SMALL, style="italic")
            mark(remark, "remark", None)

    def _paint_line(self, paper: Paper, key: Any, route: Array, shown: Array) -> None:
        line = self.lines[key]
        look = line.look | {"zorder": 1 + line.look["linewidth"] / 100 * (not line.bore)}
        if len(self.lines) > NUMBERED and line.look == EDGE:
            look["linewidth"] = 0.8
        for trail in line.trails:
            mark(paper.line(route, zorder=0.5, **trail), "trail", key)
        if line.kind == "arc":
            route, head = _arrow(shown, 8 + 1.5 * look["linewidth"] - 4 * self.dots)
            look |= head
        drawn = mark(paper.line(route, **look), line.kind, key)
        if line.bore:
            inside = paper.add(PolyCollection([], linewidths=0, zorder=1))
            self._pipes[key] = paper, drawn, mark(inside, "strands", key)
            self.refill(key, line.bore, line.strands)
        for end in line.cuts:
            spot, sideways = bar_at(shown, int(end != key[0]))
            reach = sideways * (line.bore / 2 + 7)
            points, look = ([spot - reach, spot + reach], BAR) if line.bore else ([spot], CROSS)
            mark(paper.line(points, zorder=2, **look), "cut", key)

    def refill(self, key: Any, bore: float, strands: Sequence[Band]) -> None:
        """Give a pipe that is already drawn another width, and other strands."""
        (paper, wall, inside), line = self._pipes[key], self.lines[key]
        wall.set_linewidth((line.look["linewidth"] - line.bore + bore) * paper.zoom * (bore > 0))
        route = rows(wall.get_xydata())
        left = across(np.gradient(route, axis=0))
        bands, side = [(bore / 2, -bore / 2)], bore / 2
        for share, _ in strands:
            seam = min(0.4, share * bore / 10)
            bands.append((side - seam, side - share * bore + seam))
            side -= share * bore
        inside.set_verts(
            [np.vstack([route + a * left, (route + b * left)[::-1]]) for a, b in bands]
        )
        inside.set_facecolor([PIPE["facecolor"], *(strand.colour for strand in strands)])


def _arrow(shown: Array, size: float) -> tuple[Array, dict[str, Any]]:
    """Return a shaft that stops `size` short of its tip, and the marker that is its head."""
    behind = np.hypot(*(shown - shown[-1]).T) > size
    shaft = shown[: max(np.flatnonzero(behind), default=0) + 1]
    way = (shown[-1] - shaft[-1]) / (math.dist(shown[-1], shaft[-1]) or 1) + 1e-9
    corners = np.array([way, 0.42 * across(way) - 0.1 * way, -0.42 * across(way) - 0.1 * way, way])
    head = {"marker": Path(corners, closed=True), "markersize": 2 * size * np.abs(corners).max()}
    shaft = np.vstack([shaft, shown[-1] - size * way])
    return shaft, head | {"markevery": [-1], "markeredgewidth": 0}
