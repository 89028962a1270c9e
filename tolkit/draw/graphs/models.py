"""Recognition: a graph beside its intervals, its cliques, and what stands in their way."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import MaxNLocator

from ...core.adjacency import read_structure
from ...core.errors import TolkitError
from ...independent_sets.obstructions import detour, find_obstruction, model_or_refusal
from ...independent_sets.recognition import (
    clique_tree,
    earlier_neighbours,
    find_model,
    lex_bfs,
    line_up,
)
from ..canvas import Picture, legend, listing, name, panels, style, text, title
from ..palette import BROKEN, FLOW, FOCUS, IDLE, INK, SAFE, SMALL, tint
from .sketch import LABELLED, Sketch, require_few

ROWS = 16
CULPRIT = {"facecolor": tint(BROKEN, 0.35), "edgecolor": BROKEN, "linewidth": 3}


def _plain(ax: Axes, graph: Any) -> Sketch:
    sketch = Sketch.of(ax, graph)
    sketch.all_edges()
    return sketch


def _rows(ax: Axes, names: Sequence[str], columns: int, xlabel: str) -> None:
    ax.set_yticks(range(len(names)), names, **style(fontsize=SMALL))
    ax.set(xlim=(-0.6, max(columns, 1) - 0.4), ylim=(max(len(names), 1) - 0.4, -0.6), xlabel=xlabel)
    ax.xaxis.set_major_locator(MaxNLocator(16, integer=True, min_n_ticks=1))


def interval_model(graph: Any, *, ax: Sequence[Axes] | None = None) -> Picture:
    """Draw an interval graph of up to 16 nodes beside its intervals."""
    keys, neighbours, _ = read_structure(graph)
    require_few(len(keys), ROWS)
    model = model_or_refusal(keys, neighbours)
    left, right = panels(ax, [1, 1])
    sketch = _plain(left, graph)
    order = sorted(sketch.nodes, key=model.__getitem__)
    for row, node in enumerate(order):
        sketch.node(node)
        start, end = model[node]
        bar = Rectangle((start - 0.35, row - 0.33), end - start + 0.7, 0.66, linewidth=1.5)
        bar.set(facecolor=tint(SAFE, 0.3), edgecolor=SAFE)
        right.add_patch(bar)
    columns = max((end + 1 for _, end in model), default=0)
    _rows(right, [name(keys[node]) for node in order], columns, "moment")
    right.grid(axis="x", color=IDLE, linestyle=":")
    title(left, "The graph")
    title(right, "Intervals that meet along its edges")
    ranges = [f"{name(keys[node])} {model[node][0]}–{model[node][1]}" for node in order]
    return Picture(left, f"An interval graph, with the intervals {listing(ranges, ROWS)}.")


def clique_table(graph: Any, *, ax: Sequence[Axes] | None = None) -> Picture:
    """Draw an interval graph's maximal cliques as LexBFS meets them, and then lined up."""
    keys, neighbours, _ = read_structure(graph)
    require_few(len(keys), ROWS)
    model_or_refusal(keys, neighbours)
    order = lex_bfs(neighbours)
    tree = clique_tree(earlier_neighbours(neighbours, order), order)
    count, alt = len(tree.links), []
    both = panels(ax, [1, 1], height=3.3)
    stages = {"As LexBFS meets them": list(range(count)), "Lined up": line_up(tree)}
    for each, (heading, place) in zip(both, stages.items(), strict=True):
        members: list[list[str]] = [[] for _ in place]
        for node, cliques in enumerate(tree.cliques_of):
            xs = sorted(place[clique] for clique in cliques)
            each.plot([xs[0], xs[-1]], [node, node], color=IDLE, linewidth=2)
            each.plot(xs, [node] * len(xs), "o", color=INK, markersize=10)
            holes = sorted(set(range(xs[0], xs[-1])) - set(xs))
            each.plot(holes, [node] * len(holes), "x", color=BROKEN, ms=11, markeredgewidth=3)
            for x in xs:
                members[x].append(name(keys[node]))
        _rows(each, [name(key) for key in keys], count, "maximal clique")
        words = [("" if max(map(len, names)) == 1 else ",").join(names) for names in members]
        if count <= 7 and all(len(word) <= 5 for word in words):
            each.set_xticks(range(count), words, **style(fontsize=SMALL))
        title(each, heading)
        alt.append(f"{heading}: {listing(words, ROWS)}.")
    gap = Line2D([], [], color=BROKEN, marker="x", markersize=10, markeredgewidth=3, linestyle="")
    member = Line2D([], [], color=INK, marker="o", markersize=9, linestyle="")
    legend(both[0], {"the node is in the clique": member, "a gap in its run": gap})
    return Picture(both[0], "The maximal cliques. " + " ".join(alt))


def obstruction(graph: Any, *, ax: Sequence[Axes] | None = None) -> Picture:
    """Draw why a graph has no intervals: a chordless cycle, or a triple with its three paths.

    `ax` is a list: one axes for a cycle, and three for a triple. Of a graph with more than 40
    nodes only the obstruction is drawn.
    """
    keys, neighbours, _ = read_structure(graph)
    if find_model(neighbours) is not None:
        raise TolkitError("This is an interval graph, so nothing obstructs it; draw its model.")
    witness = find_obstruction(neighbours)
    names = listing(keys[node] for node in witness)
    if len(witness) > 3:
        require_few(len(witness), 300)
        (only,) = panels([ax] if isinstance(ax, Axes) else ax, [1], height=3.9)
        sketch = Sketch.of(only, graph, nodes=witness if len(keys) > LABELLED else None)
        sketch.all_edges()
        sketch.path([*witness, witness[0]], color=BROKEN, linewidth=5)
        for node in sketch.nodes:
            sketch.node(node, **(CULPRIT if node in witness else {}))
        title(only, f"A cycle of {len(witness)} nodes without a chord")
        return Picture(only, f"No intervals: {names} form a cycle without a chord.")
    paths = [detour(neighbours, witness[at - 2], witness[at - 1], witness[at]) for at in range(3)]
    needed = sorted({node for path in paths for node in path or ()})
    require_few(len(needed), 300)
    three = panels(ax, [1, 1, 1], height=3.3)
    for each, shunned, path in zip(three, witness, paths, strict=True):
        assert path is not None
        sketch = Sketch.of(each, graph, nodes=needed if len(keys) > 12 else None)
        sketch.all_edges()
        sketch.path(path, color=BROKEN, linewidth=5)
        for node in sketch.nodes:
            banned = node == shunned or node in neighbours[shunned]
            shade = {"facecolor": tint(IDLE, 0.45), "linestyle": "--"} if banned else {}
            sketch.node(node, **(CULPRIT if node in witness else {}) | shade)
        ends = " to ".join(name(keys[node], 7) for node in sorted([path[0], path[-1]]))
        title(each, f"{ends}, clear of {name(keys[shunned], 7)}")
    shaded = Patch(facecolor=tint(IDLE, 0.45), edgecolor=IDLE, linestyle="--")
    way = Line2D([], [], color=BROKEN, linewidth=5)
    legend(three[0], {"a path between two": way, "the third and its neighbours": shaded})
    alt = f"No intervals: {names} are an asteroidal triple."
    return Picture(three[0], f"{alt} Each two are joined by a path that keeps clear of the third.")


def verdict(graph: Any) -> tuple[Picture, bool]:
    """Draw a graph beside its intervals if it has any, and else with its obstruction marked."""
    keys, neighbours, _ = read_structure(graph)
    if find_model(neighbours) is not None:
        return interval_model(graph), True
    left, right = panels(None, [1, 1])
    sketch, witness = _plain(left, graph), find_obstruction(neighbours)
    names = [name(keys[node]) for node in witness]
    if len(witness) > 3:
        paths = [[*witness, witness[0]]]
        lines = ["–".join([*names, names[0]]), "is a cycle, and it has no chord."]
        alt = f"No intervals: {listing(names)} form a cycle without a chord."
    else:
        paths = [
            detour(neighbours, witness[i - 2], witness[i - 1], witness[i]) or [] for i in range(3)
        ]
        routes = ["–".join(name(keys[node]) for node in path) for path in paths]
        lines = [f"{way} keeps clear of {key}" for way, key in zip(routes, names, strict=True)]
        alt = f"No intervals: {listing(names)} are an asteroidal triple; none can be in the middle."
    for path in paths:
        sketch.path(path, color=BROKEN, linewidth=5 if len(witness) > 3 else 2.5)
    for node in sketch.nodes:
        sketch.node(node, **(CULPRIT if node in witness else {}))
    right.set_axis_off()
    text(right, 0.5, 0.5, "\n".join(lines), fontsize=SMALL + 3, linespacing=2)
    title(left, "The graph")
    title(right, "A chordless cycle" if len(witness) > 3 else "An asteroidal triple")
    return Picture(left, alt), False


def lex_bfs_step(graph: Any, step: int) -> Picture:
    """Draw LexBFS after `step` visits, with the waiting nodes in their classes."""
    keys, neighbours, _ = read_structure(graph)
    require_few(len(keys), 10)
    order = lex_bfs(neighbours)
    visited = order[:step]
    left, right = panels(None, [1, 1])
    sketch = _plain(left, graph)
    for node in sketch.nodes:
        shade = {"facecolor": tint(FLOW, 0.55)} if node in visited else {}
        rim = {"edgecolor": FOCUS, "linewidth": 3.5} if [node] == visited[-1:] else {}
        sketch.node(node, **shade, **rim)

    def known(node: int) -> str:
        return ", ".join(name(keys[each], 6) for each in visited if each in neighbours[node])

    classes = [(seen, sorted(group)) for seen, group in groupby(order[step:], known)]
    right.set_axis_off()
    right.set(xlim=(0, 1), ylim=(5.6, -0.6))
    text(right, 0.1, 0, "waiting", ha="left", style="italic")
    text(right, 0.62, 0, "visited neighbours", ha="left", style="italic")
    pitch = min(1, 5 / max(len(classes), 1))
    for row, (seen, group) in enumerate(classes):
        box = {"boxstyle": "round", "fc": "white", "ec": INK if row == 0 else IDLE}
        words = " ".join(name(keys[node], 6) for node in group)
        text(right, 0.11, 1 + row * pitch, words, ha="left", bbox=box, fontsize=SMALL + 2)
        text(right, 0.62, 1 + row * pitch, seen or "none", ha="left")
    so_far = listing(keys[node] for node in visited)
    title(left, f"Visited: {so_far}")
    title(right, "The queue, front class first")
    if not classes:
        return Picture(left, f"Every node is visited, in the order {so_far}.")
    front = listing(keys[node] for node in classes[0][1])
    return Picture(left, f"Visited: {so_far}. The next comes from the front class: {front}.")
