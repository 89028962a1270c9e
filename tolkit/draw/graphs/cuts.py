"""A bipartite graph's flow one path at a time, the room that it leaves, and its cuts."""

from collections.abc import Collection
from itertools import pairwise
from numbers import Integral
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, Patch

from ...core.errors import TolkitError
from ...core.exact import show
from ...core.keys import Key
from ...core.solution import Solution
from ...independent_sets.flows import reachable
from ..canvas import Picture, axes, legend, listing, name, title
from ..network import edge_label
from ..palette import BROKEN, FLOW, IDLE, INK
from ..scene import look
from .board import DASHES, HALO, PATH, Board, Frame


def _legend(ax: Axes, frame: Frame | None, *, cut: bool) -> None:
    entries: dict[str, Artist] = {"capacity": Line2D([], [], color=IDLE, linewidth=1.2)}
    if frame:
        entries = {"flow / capacity": Line2D([], [], color=FLOW, linewidth=3)}
    if frame and frame.path:
        entries["latest path"] = Line2D([], [], color=PATH, linewidth=8)
        entries["sent back"] = Line2D([], [], color=PATH, lw=8, ls=DASHES)
    if cut:
        entries["S, the source's side"] = Patch(facecolor=HALO)
        entries["own arc uncut"] = Patch(**look(True))
        entries["cut arc"] = Line2D([], [], color=BROKEN, marker="x", ms=10, markeredgewidth=3)
    legend(ax, entries)


def flow_network(
    solution: Solution, key: Key | None = None, *, step: int | None = None, ax: Axes | None = None
) -> Picture:
    """Draw the network of a small bipartite graph, with its maximum flow and minimum cut.

    With `key`, that node is then forced across the cut, and the extra flow is its tolerance
    (less the size of its weight, if that is negative, since capacities stop at 0).
    `step` stops after that many augmenting paths; a step past the last shows the cut.
    """
    board, ax = Board(solution), axes(ax, height=3.7)
    frames, forced = board.story(key)
    if step is not None and not (isinstance(step, Integral) and step >= 0):
        raise TolkitError(f"The step is {step!r}; give a whole number, 0 or more.")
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
        alt = f"The flow is at its maximum. An unlimited arc from {ends} now forces "
        alt += f"{name(key)} across."
    else:
        weight = show(board.units.restore(board.total))
        alt = f"The network, with no flow yet. The capacities at s and t add up to {weight}."
    heading = "The network" if bare else f"{kind.capitalize()} {sent}"
    if key is not None:
        heading = f"With {name(key)} forced across: {heading.lower()}"
    title(ax, heading + ", and no path is left" * done)
    _legend(ax, None if bare else frame, cut=done)
    return Picture(ax, alt)


def residual_network(solution: Solution, *, ax: Axes | None = None) -> Picture:
    """Draw the room that a maximum flow leaves in a small bipartite graph's network.

    Arcs into the source and out of the sink are left out, since no path needs them.
    """
    board, ax = Board(solution), axes(ax, height=3.3)
    residual = board.frames(board.empty)[-1].network.residual
    looks: dict[str, dict[str, Any]] = {
        "room left": {"color": INK, "lw": 2},
        "unlimited": {"color": IDLE, "lw": 1.2},
        "flow that can be sent back": {"color": FLOW, "lw": 2.5, "ls": (0, (3, 1.2))},
    }
    own, back = [], []
    for tail, head in board.arcs:
        ends = board.spots[tail], board.spots[head]
        if max(tail, head) >= board.source:
            if room := residual[tail][head]:
                board.arrow(ax, tail, head, **looks["room left"])
                edge_label(ax, *ends, board.amount(room), weight="bold")
                own.append(f"{board.label(tail)} → {board.label(head)} {board.amount(room)}")
            continue
        board.arrow(ax, tail, head, **looks["unlimited"])
        if room := residual[head][tail]:
            start, end = ((x, y + 0.05) for x, y in reversed(ends))
            style: dict[str, Any] = {"arrowstyle": "-|>", "mutation_scale": 16}
            style |= {"shrinkA": 15, "shrinkB": 16}
            style |= looks["flow that can be sent back"]
            ax.add_artist(FancyArrowPatch(start, end, **style))
            edge_label(ax, start, end, board.amount(room), 0.74, weight="bold")
            back.append(f"{board.label(head)} → {board.label(tail)} {board.amount(room)}")
    board.nodes(ax)
    legend(ax, {label: Line2D([], [], **style) for label, style in looks.items()})
    return Picture(ax, f"The residual network. Room: {listing(own)}. Backwards: {listing(back)}.")


def any_cut(board: Board, inside: Collection[int]) -> tuple[Picture, int | None]:
    """Draw the cut with the nodes `inside` on the source's side. Also return a finite capacity."""
    ax, side = axes(None, height=3.5), {board.source, *inside}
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
