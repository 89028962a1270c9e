"""Two steps of the proof of Theorem 1: counting degrees, and the forks that a flow uses."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ...core.errors import TolkitError, TooLarge
from ...core.exact import show
from ...multiflows.cuts import Gluing
from ...multiflows.forks import alpha
from ...multiflows.lemma import as_homes, sides_of
from ...multiflows.multiflow import Multiflow
from ...multiflows.network import Network, edge
from ...multiflows.schemes import Pairs
from .. import network as plain
from ..canvas import Picture, brief, legend, name, panels, title
from ..palette import BROKEN, FOCUS, IDLE, INK, SAFE, tint
from .board import Board, set_name, terminal_look
from .families import column, cut_of
from .pipes import coloured
from .strands import checked_paths, passes, require_multiflow, routes

MAX_NEIGHBOURS = 6


def parity(
    graph: Any,
    pairs: Pairs,
    family: Any = None,
    *,
    capacity: str | None = "capacity",
    ax: Sequence[Axes] | None = None,
) -> Picture:
    """Add up the capacities at each inner node; with a proper `family`, at each of its sets."""
    network = Network.of(graph, pairs, capacity)
    capacities = network.capacities
    left, right = panels(ax, [1.6, 1], height=3.4)
    board = Board(left, network)
    board.pipes(capacities)
    degree = [cut_of(capacities, {node}) for node in range(len(network.keys))]
    odd = [node for node in network.inner if degree[node] % 2]
    lines = []
    if family is None:
        for node in network.inner:
            terms = [brief(size) for ends, size in capacities.items() if node in ends]
            written = f"{' + '.join(terms)} = " if 1 < len(terms) <= 5 else ""
            lines.append(f"{name(network.keys[node])}:  {written}{brief(degree[node])}")
        even = network.classified.inner_even
        verdict = ("inner even", SAFE) if even else ("not inner even", BROKEN)
        board.numbers(capacities)
        title(left, "Capacities")
        title(right, "Degrees of the inner nodes", loc="left")
    else:
        sides_of(network.scheme)
        homes, cuts = as_homes(network, family), []
        board.sets(homes)
        for place, anticlique in enumerate(network.scheme.anticliques):
            members = {node for node, home in enumerate(homes) if home == place}
            total = sum(degree[node] for node in members)
            inside = sum(size for ends, size in capacities.items() if members.issuperset(ends))
            cuts.append(total - 2 * inside)
            sums = f"{brief(total)} − 2 × {brief(inside)} = {brief(cuts[-1])}"
            lines.append(f"{set_name(anticlique)}:  {sums}")
        verdict = (f"{brief(sum(cuts))} in all: {'not ' * bool(sum(cuts) % 2)}even", INK)
        for node, size in enumerate(degree):
            board.note(node, brief(size))
        title(left, "Beside each node, its degree")
        title(right, "Degrees − 2 × inside = cut", loc="left")
    board.nodes({n: {"edgecolor": BROKEN, "linewidth": 3, "facecolor": tint(BROKEN)} for n in odd})
    lines = lines[:8] + ["…"] * (len(lines) > 8)
    column(right, lines, [verdict])
    return Picture(left, f"Degrees. {'; '.join([*lines, verdict[0]])}.".replace("  ", " "))


def essential_forks(
    flow: Multiflow, node: Any, *, paths: Any = None, ax: Sequence[Axes] | None = None
) -> Picture:
    """Draw the paths through a node, and each fork there as a line between its ends, with its α.

    `paths`, as rows (nodes, amount), stand in for the multiflow's own.
    """
    require_multiflow(flow)
    network, capacities = flow.problem, flow.problem.capacities
    sides_of(network.scheme)
    if node not in network.keys:
        raise TolkitError(f"There is no node {node!r}.")
    y = network.keys.position(node)
    near = [x for x in range(len(network.keys)) if capacities.get(edge(x, y))]
    if len(near) > MAX_NEIGHBOURS:
        raise TooLarge(f"This picture is for a node with up to {MAX_NEIGHBOURS} neighbours.")
    found = routes(flow) if paths is None else checked_paths(network, paths)
    left, right = panels(ax, [1.25, 1], height=3.6)
    board = Board(left, network)
    board.pipes(capacities, [s for s in coloured(network, found) if y in s.nodes[1:-1]])
    board.nodes({y: {"edgecolor": FOCUS, "linewidth": 3.5}})
    title(left, f"The paths through {name(node)}")

    spots = {x: board.spots[x] for x in near}
    plain.frame(right, spots, (0.14, 0.16))
    used: dict[str, Any] = {"color": FOCUS, "linewidth": 4}
    unused: dict[str, Any] = {"color": IDLE, "linewidth": 1.6, "linestyle": "--"}
    value, words = Gluing(network).value, []
    target = value(capacities)
    for x, z in combinations(near, 2):
        essential = any(passes(nodes, (x, y, z)) for nodes, _ in found)
        most = alpha(capacities, (x, y, z), value, target)
        plain.edge(right, spots[x], spots[z], **(used if essential else unused))
        plain.edge_label(right, spots[x], spots[z], f"α = {brief(most)}", 0.5 if essential else 0.3)
        fork = name(network.named((x, y, z)), 30)
        words.append(f"{fork} is {'' if essential else 'not '}essential, with α = {show(most)}")
    for x, spot in spots.items():
        plain.node(right, spot, name(network.keys[x]), 0.2, **terminal_look(x in network.terminals))
    title(right, f"Each line is a fork at {name(node)}")
    legend(left, {"essential": Line2D([], [], **used), "not essential": Line2D([], [], **unused)})
    return Picture(left, f"The forks at {name(node)}: {'; '.join(words) or 'none'}.")
