"""A graph by itself, or with a solution, its rival and its tolerances."""

import heapq
from collections.abc import Collection, Iterable
from itertools import islice
from typing import Any

from matplotlib.axes import Axes

from ...core.adjacency import Neighbours, read_structure, read_weights
from ...independent_sets.graphs import GraphProblem
from ..canvas import Picture, axes, brief, listing, name
from ..palette import SMALL
from ..scene import Moving, View, look, moving_label, scene
from .sketch import LABELLED, Sketch, require_few

NEAR = 16
"""How many nodes are drawn round the one under study, if their names are short."""

DOTS = 300
"""The most nodes that are drawn at all."""


def neighbourhood(
    neighbours: Neighbours, focus: int, first: Collection[int], limit: int
) -> list[int]:
    """Return up to `limit` connected nodes round `focus`, reaching for those in `first`."""
    shown: list[int] = []
    seen, queue = {focus}, [(False, 0, focus)]
    while queue and len(shown) < limit:
        _, distance, node = heapq.heappop(queue)
        shown.append(node)
        for other in neighbours[node]:
            if other not in seen:
                seen.add(other)
                heapq.heappush(queue, (other not in first, distance + 1, other))
    return sorted(shown)


@scene.register
def _(problem: GraphProblem, view: View, ax: Axes) -> Moving:
    size = len(problem.keys)
    nodes = list(range(size))
    near = NEAR if all(len(name(key)) <= 6 for key in islice(problem.keys, 50)) else 10
    if view.focus is not None and size > near:
        changed = view.chosen ^ view.rival if view.rival else frozenset()
        nodes = neighbourhood(problem.neighbours, view.focus, changed, near)
    elif size > (LABELLED if view.tolerances else DOTS):
        hub = max(nodes, key=lambda node: len(problem.neighbours[node]))
        nodes = neighbourhood(problem.neighbours, hub, (), 20)
    sketch = Sketch(ax, problem.keys, problem.neighbours, problem.positions, nodes, view.number)
    sketch.all_edges()
    labels = {node: sketch.node(node, **view.look(node)) for node in nodes}
    for node in problem.loops.intersection(nodes):
        sketch.loop(node)
    if len(nodes) < size:
        note = f"{len(nodes)} of {size:,} nodes"
        ax.text(0, 0, note, transform=ax.transAxes, va="top", fontsize=SMALL, style="italic")
    return moving_label(None if view.focus is None else labels[view.focus])


def graph(
    graph: Any, chosen: Iterable[Any] = (), *, weight: str | None = "weight", ax: Axes | None = None
) -> Picture:
    """Draw a graph of up to 300 nodes, with those in `chosen` filled. Up to 40 are labelled.

    Nodes stand at their "pos" attribute if all have one. `weight=None` hides the weights.
    """
    keys, _, loops = read_structure(graph)
    require_few(len(keys), DOTS)
    weights = read_weights(graph, keys, weight)
    weighted = any(weight in data for _, data in graph.nodes(data=True))
    filled = set(map(keys.position, chosen))
    ax = axes(ax, height=2.9 if len(keys) <= 10 else 4)
    sketch = Sketch.of(ax, graph, number=lambda node: brief(weights[node]) if weighted else "")
    sketch.all_edges()
    for node in sketch.nodes:
        sketch.node(node, **look(node in filled))
    for node in sorted(loops):
        sketch.loop(node)
    pairs = [f"{name(keys[one])}–{name(keys[other])}" for one, other in sketch.edges]
    alt = f"A graph of {len(keys):,} nodes, with the edges {listing(pairs)}."
    if weighted:
        pairs = [f"{name(key)} {brief(each)}" for key, each in zip(keys, weights, strict=True)]
        alt += f" Weights: {listing(pairs)}."
    return Picture(ax, alt + (f" Filled: {listing(keys.subset(filled))}." if filled else ""))
