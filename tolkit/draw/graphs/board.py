"""The network of a small bipartite graph, laid out in four columns."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch

from ...core.errors import TolkitError
from ...core.exact import Units
from ...core.keys import Key
from ...core.solution import Solution
from ...independent_sets.bipartite import CutNetwork, build_network, force, uncut_nodes
from ...independent_sets.fast.flows import push_flow
from ...independent_sets.flows import augment
from ...independent_sets.graphs import plan
from .. import network as marks
from ..canvas import brief, name, text
from ..palette import BROKEN, FLOW, FOCUS, IDLE, SMALL, tint
from ..scene import look
from .sketch import graph_problem, require_few

MOST_ON_A_SIDE = 8
HALO = tint(FLOW, 0.25)
PATH = tint(FOCUS, 0.45)
DASHES = (0, (0.7, 0.4))


class Frame(NamedTuple):
    """The network after `amount` more has gone along `path`, making `sent` in all."""

    network: CutNetwork
    path: Sequence[int] = ()
    amount: int = 0
    sent: int = 0


class Board:
    """A small bipartite problem as the paper's network, in four columns."""

    def __init__(self, solution: Solution) -> None:
        problem = graph_problem(solution)
        require_few(len(problem.keys), 2 * MOST_ON_A_SIDE)
        if problem.loops:
            raise TolkitError("The network has no place for a self-loop; remove those nodes.")
        self.keys, self.units = problem.keys, Units.of(problem.weights)
        self.left = plan(problem.keys, problem.neighbours, problem.loops, "bipartite")[0].left
        self.empty = build_network(problem.neighbours, self.left, self.units.counts)
        self.source, self.sink = self.empty.source, self.empty.sink
        self.spots = {self.source: (0.0, 0.5), self.sink: (3.0, 0.5)}
        for x, side in ((1.0, self.left), (2.0, set(range(self.source)) - self.left)):
            require_few(len(side), MOST_ON_A_SIDE, "nodes on a side")
            for row, node in enumerate(sorted(side)):
                self.spots[node] = (x, 1 - row / (len(side) - 1) if len(side) > 1 else 0.5)
        self.arcs = [(self.source, node) for node in sorted(self.left)]
        self.arcs += [(node, other) for _, node in self.arcs for other in problem.neighbours[node]]
        self.arcs += [(node, self.sink) for node in range(self.source) if node not in self.left]
        self.total = self.empty.unlimited - 1

    def label(self, node: int) -> str:
        return "st"[node - self.source] if node >= self.source else name(self.keys[node], 6)

    def amount(self, count: int) -> str:
        return brief(self.units.restore(count))

    def capacity(self, tail: int, head: int) -> int:
        return self.empty.residual[tail][head]

    def frames(self, start: CutNetwork) -> list[Frame]:
        """Run the library's own `augment`, and keep the network after each path."""
        network, frames = start.copy(), [Frame(start)]
        for path, amount in augment(network.residual, self.source, self.sink):
            frames.append(Frame(network.copy(), path, amount, frames[-1].sent + amount))
        return frames

    def story(self, key: Key | None) -> tuple[list[Frame], tuple[int, int] | None]:
        """Return the frames of the first flow, or those after forcing `key`, with its new arc."""
        if key is None:
            return self.frames(self.empty), None
        node, network = self.keys.position(key), self.empty.copy()
        push_flow(network.residual, self.source, self.sink)
        chosen = self.keys[node] in self.independent_set(network)
        to_source = (node in self.left) != chosen
        arc = (self.source, node) if to_source else (node, self.sink)
        return self.frames(force(network, node, to_source=to_source)), arc

    def independent_set(self, network: CutNetwork) -> Collection[Key]:
        uncut = uncut_nodes(network, self.left)
        return self.keys.subset(node for node in uncut if self.units.counts[node] > 0)

    def crossing(self, side: Collection[int]) -> list[tuple[int, int]]:
        return [(tail, head) for tail, head in self.arcs if tail in side and head not in side]

    def arrow(self, ax: Axes, tail: int, head: int, **style: Any) -> None:
        style = {"arrowstyle": "-|>", "mutation_scale": 14, "shrinkA": 15, "shrinkB": 16, **style}
        ax.add_artist(FancyArrowPatch(self.spots[tail], self.spots[head], **style))

    def draw(
        self,
        ax: Axes,
        frame: Frame | None,
        side: Collection[int] = (),
        forced: tuple[int, int] | None = None,
    ) -> None:
        """Draw the flow of `frame`, the cut round the source's `side`, and a `forced` arc."""
        steps = set(pairwise(frame.path)) if frame else set()
        cut = self.crossing(side)
        for tail, head in self.arcs:
            ends = self.spots[tail], self.spots[head]
            flow = frame.network.residual[head][tail] if frame else 0
            style: dict[str, Any] = {"color": FLOW if flow else IDLE, "lw": 3 if flow else 1.2}
            inner = tail != self.source and head != self.sink
            words = self.amount(flow) if flow else "" if frame else "∞"
            if not inner:
                limit = "∞" if (tail, head) == forced else self.amount(self.capacity(tail, head))
                words = f"{self.amount(flow)}/{limit}" if frame else limit
            if (tail, head) in steps:
                marks.edge(ax, *ends, color=PATH, linewidth=11, zorder=0)
            if (head, tail) in steps:
                marks.edge(ax, *ends, color=PATH, lw=11, ls=DASHES, zorder=0)
            if (tail, head) == forced:
                style |= {"color": FOCUS, "lw": 3}
            if (tail, head) in cut:
                style["color"] = BROKEN
                along = 0.66 if inner else 0.76 if tail == self.source else 0.24
                x, y = (a + along * (b - a) for a, b in zip(*ends, strict=True))
                ax.plot(x, y, marker="x", color=BROKEN, markersize=14, markeredgewidth=3.5)
            self.arrow(ax, tail, head, **style)
            if words:
                marks.edge_label(ax, *ends, words, 0.24 if inner else 0.5)
        if frame and forced and forced not in self.arcs:
            self.bypass(ax, forced, frame.sent, forced in steps)
        self.nodes(ax, side, min(forced) if forced else None)

    def nodes(self, ax: Axes, side: Collection[int] = (), focus: int | None = None) -> None:
        """Draw the nodes. With a `side`, shade it, and fill the nodes whose own arc is uncut."""
        ax.set_axis_off()
        ax.set(xlim=(-0.15, 3.15), ylim=(-0.14, 1.14))
        for tail, head in self.arcs:
            if tail in side and head in side:
                marks.edge(ax, self.spots[tail], self.spots[head], color=HALO, lw=24, zorder=-1)
        for node, spot in self.spots.items():
            if node in side:
                marks.node(ax, spot, radius=0.35, facecolor=HALO, edgecolor="none", zorder=-1)
            uncut = bool(side) and node < self.source and (node in side) == (node in self.left)
            rim = {"edgecolor": FOCUS, "linewidth": 3.5} if node == focus else {}
            marks.node(ax, spot, self.label(node), 0.2, **look(uncut) | rim)
        for x, words in ((0.8, "X"), (2.2, "Y")):
            text(ax, x, 1.07, words, style="italic", fontsize=SMALL + 3)

    def bypass(self, ax: Axes, arc: tuple[int, int], flow: int, used: bool) -> None:
        """Draw a forcing arc that skips a column, curved through the gap between two nodes."""
        (_, start), (_, end) = self.spots[arc[0]], self.spots[arc[1]]
        skipped = 1.0 if arc[0] == self.source else 2.0
        heights = sorted(y for x, y in self.spots.values() if x == skipped)
        gaps = [(low + high) / 2 for low, high in pairwise(heights)] or [0.9]
        middle = min(gaps, key=lambda y: abs(y - (start + end) / 2))
        shares = [step / 40 for step in range(41)]
        xs = [skipped - 1 + 2 * share for share in shares]
        bulge = 4 * middle - 2 * (start + end)
        ys = [start + share * (end - start + bulge * (1 - share)) for share in shares]
        if used:
            ax.plot(xs, ys, color=PATH, linewidth=11, zorder=0)
        ax.plot(xs, ys, color=FOCUS, linewidth=3, zorder=1)
        marks.edge_label(ax, (skipped, middle), (skipped, middle), f"{self.amount(flow)}/∞")
