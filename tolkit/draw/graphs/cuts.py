"""The network of a bipartite graph, its flow one path at a time, and its cuts."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, Patch

from ...errors import TolkitError
from ...exact import Units, show
from ...independent_sets.bipartite import Network, build_network, force, uncut_nodes
from ...independent_sets.flows import augment, push_flow, reachable
from ...independent_sets.graphs import plan
from ...keys import Key
from ...solution import Solution
from .. import network as marks
from ..canvas import Picture, axes, brief, legend, listing, name, text, title
from ..palette import BROKEN, FLOW, FOCUS, IDLE, SMALL, tint
from .sketch import graph_problem, require_few

MOST_ON_A_SIDE = 8


class Frame(NamedTuple):
    """The network after `amount` more has gone along `path`, making `sent` in all."""

    network: Network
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

    def frames(self, start: Network) -> list[Frame]:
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

    def independent_set(self, network: Network) -> Collection[Key]:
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
        ax.set_axis_off()
        ax.set(xlim=(-0.15, 3.15), ylim=(-0.12, 1.12))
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
                marks.edge(ax, *ends, color=tint(FOCUS, 0.55), linewidth=11, zorder=0)
            if (head, tail) in steps:
                marks.edge(ax, *ends, color=tint(FOCUS, 0.55), lw=11, ls=(0, (0.7, 0.4)), zorder=0)
            if (tail, head) in cut:
                style["color"] = BROKEN
                along = 0.66 if inner else 0.76 if tail == self.source else 0.24
                x, y = (a + along * (b - a) for a, b in zip(*ends, strict=True))
                ax.plot(x, y, marker="x", color=BROKEN, markersize=14, markeredgewidth=3.5)
            self.arrow(ax, tail, head, **style)
            if words:
                marks.edge_label(ax, *ends, words, 0.28 if inner else 0.5)
        if forced and forced not in self.arcs:
            self.bypass(ax, forced, forced in steps)
        for node, spot in self.spots.items():
            fill = tint(FLOW, 0.55) if node in side else "white"
            rim = {"edgecolor": FOCUS, "linewidth": 3.5} if forced and node == min(forced) else {}
            if side and node not in side and not rim:
                rim = {"linestyle": (0, (3, 1.5))}
            marks.node(ax, spot, self.label(node), 0.2, facecolor=fill, **rim)
        for x, words in ((0.82, "X"), (2.18, "Y")):
            text(ax, x, 1.07, words, style="italic", fontsize=SMALL + 3)

    def bypass(self, ax: Axes, arc: tuple[int, int], used: bool) -> None:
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
            ax.plot(xs, ys, color=tint(FOCUS, 0.55), linewidth=11, zorder=0)
        ax.plot(xs, ys, color=FOCUS, linewidth=2.5, zorder=1)
        marks.edge_label(ax, (skipped, middle), (skipped, middle), "new, ∞")


def _legend(ax: Axes, frame: Frame | None, *, cut: bool) -> None:
    entries: dict[str, Artist] = {"capacity": Line2D([], [], color=IDLE, linewidth=1.2)}
    if frame:
        entries = {"flow / capacity": Line2D([], [], color=FLOW, linewidth=3)}
    if frame and frame.path:
        entries["latest path"] = Line2D([], [], color=tint(FOCUS, 0.55), linewidth=8)
        entries["sent back"] = Line2D([], [], color=tint(FOCUS, 0.55), lw=8, ls=(0, (0.7, 0.4)))
    if cut:
        entries["S, the source's side"] = Patch(facecolor=tint(FLOW, 0.55), edgecolor=IDLE)
        entries["T"] = Patch(facecolor="white", edgecolor=IDLE, linestyle="--")
        entries["cut arc"] = Line2D([], [], color=BROKEN, marker="x", ms=10, markeredgewidth=3)
    legend(ax, entries)


def flow_network(
    solution: Solution, key: Key | None = None, *, step: int | None = None, ax: Axes | None = None
) -> Picture:
    """Draw the network of a small bipartite graph, with its maximum flow and minimum cut.

    With `key`, that node is then forced across the cut, and the extra flow is its tolerance.
    `step` stops after that many augmenting paths; a step past the last shows the cut.
    """
    board, ax = Board(solution), axes(ax, height=3.9)
    frames, forced = board.story(key)
    if step is not None and step < 0:
        raise TolkitError(f"The step is {step}; give 0 or more.")
    done = step is None or step >= len(frames)
    frame = frames[-1]._replace(path=()) if step is None or done else frames[step]
    side = reachable(frame.network.residual, board.source) if done else {}
    bare = step == 0 and key is None
    board.draw(ax, None if bare else frame, side, forced)
    kind, sent = "flow" if key is None else "extra flow", board.amount(frame.sent)
    if frame.path:
        route = " → ".join(map(board.label, frame.path))
        back = [(u, v) for u, v in pairwise(frame.path[1:-1]) if u not in board.left]
        undone = " and ".join(f"{board.label(v)}–{board.label(u)}" for u, v in back)
        alt = f"Send {board.amount(frame.amount)} along {route}"
        alt += f", taking it back on {undone}" * bool(back) + f". The {kind} is now {sent}."
    elif done:
        chosen = list(board.independent_set(frame.network))
        alt = f"No path is left, and the {kind} is {sent}. The source still reaches "
        alt += f"{listing(board.keys.subset(set(side) - {board.source}))}. "
        alt += f"The nodes with uncut arcs are {listing(chosen)}."
    elif forced:
        ends = " to ".join(map(board.label, forced))
        alt = f"The flow is maximal. An unlimited arc from {ends} now forces {name(key)} across."
    else:
        weight = show(board.units.restore(board.total))
        alt = f"The network, with no flow yet. The capacities at s and t add up to {weight}."
    heading = "The network" if bare else f"{kind.capitalize()} {sent}"
    if key is not None:
        heading = f"With {name(key)} forced across: {heading.lower()}"
    title(ax, heading + ", and no path is left" * done)
    _legend(ax, None if bare else frame, cut=done)
    return Picture(ax, alt)


def any_cut(board: Board, inside: Collection[int]) -> tuple[Picture, int | None]:
    """Draw the cut with the nodes `inside` on the source's side. Also return a finite capacity."""
    ax, side = axes(None, height=3.7), {board.source, *inside}
    board.draw(ax, None, side)
    _legend(ax, None, cut=True)
    cut = board.crossing(side)
    if endless := [arc for arc in cut if max(arc) < board.source]:
        title(ax, "Capacity ∞")
        first, second = map(board.label, endless[0])
        alt = f"This cut is infinite: {first} and {second} are both uncut, and they are adjacent."
        return Picture(ax, alt), None
    capacity = sum(board.capacity(*arc) for arc in cut)
    kept = board.keys.subset(set(range(board.source)) - set(map(min, cut)))
    title(ax, f"Capacity {board.amount(capacity)}")
    sum_ = f"{board.amount(board.total)} − {board.amount(capacity)}"
    alt = f"Uncut: {listing(kept)}, weighing {sum_} = {board.amount(board.total - capacity)}."
    return Picture(ax, alt), capacity
