"""Forests: their two passes, a spanning forest as a relaxation, and the search built on it."""

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...core.adjacency import ROOT, edges, read_structure, read_weights, search
from ...core.errors import TolkitError
from ...core.exact import Units
from ...core.solution import Solution
from ...independent_sets.branching import Search, SearchTree, spanning_forest
from ...independent_sets.forests import solve_forest
from ...independent_sets.graphs import plan
from ..canvas import Picture, axes, brief, legend, listing, name, panels, title
from ..palette import BROKEN, CHOSEN, IDLE, INK
from ..scene import look
from .sketch import LABELLED, Sketch, graph_problem, require_few

MARKS: dict[str, dict[str, Any]] = {
    "branched": {"marker": "o", "color": INK, "markerfacecolor": "white"},
    "pruned": {"marker": "x", "color": BROKEN, "markeredgewidth": 2},
    "solved": {"marker": "s", "color": CHOSEN},
}


def forest_passes(solution: Solution, *, ax: Sequence[Axes] | None = None) -> Picture:
    """Draw a small forest three times: with its weights, gains in subtrees, and leads overall."""
    problem = graph_problem(solution)
    keys, neighbours, units = problem.keys, problem.neighbours, Units.of(problem.weights)
    require_few(len(keys), 16)
    if problem.loops:
        raise TolkitError("The two passes have no place for a self-loop; remove those nodes.")
    parents = plan(keys, neighbours, problem.loops, "tree")[0].parents

    def lead(node: int, within: dict[int, int]) -> str:
        taken, tolerances = solve_forest(within, units.counts)
        size = brief(units.restore(tolerances[node]))
        return size if not tolerances[node] else f"+{size}" if node in taken else f"−{size}"

    # A gain is a lead within the node's own subtree.
    passes = {
        "Weights": list(map(brief, problem.weights)),
        "Gains": [
            lead(node, search(neighbours, node, {parents[node]} - {ROOT}))
            for node in range(len(keys))
        ],
        "Leads": [lead(node, parents) for node in range(len(keys))],
    }
    chosen = solve_forest(parents, units.counts)[0]
    three, alt = panels(ax, [1, 1, 1], height=2.9), []
    for each, (heading, numbers) in zip(three, passes.items(), strict=True):
        sketch = Sketch(each, keys, neighbours, problem.positions, number=numbers.__getitem__)
        sketch.all_edges()
        for node in sketch.nodes:
            sketch.node(node, **look(heading == "Leads" and node in chosen))
        pairs = [f"{name(key)} {number}" for key, number in zip(keys, numbers, strict=True)]
        alt.append(f"{heading}: {listing(pairs, 16)}.")
    title(three[0], "Weights")
    title(three[1], "Gains, from the leaves up")
    title(three[2], "Leads, from the root down")
    legend(three[1], {"solution": Patch(**look(True)), "left out": Patch(**look(False))})
    return Picture(three[0], " ".join(alt))


def relaxation(graph: Any, *, weight: str | None = "weight", ax: Axes | None = None) -> Picture:
    """Draw the spanning forest that `branch_and_bound` starts from, its optimum and its clashes.

    Each node that clashes shows its tolerance in the forest.
    """
    keys, neighbours, loops = read_structure(graph)
    require_few(len(keys), LABELLED)
    units = Units.of(read_weights(graph, keys, weight))
    free = {node for node, count in enumerate(units.counts) if count > 0} - loops
    tree = SearchTree(neighbours, units.counts, "tolerance")
    chosen, tolerances = tree.relax(free)
    clashes = [edge for edge in edges(neighbours) if chosen.issuperset(edge)]
    clashing = sorted({node for edge in clashes for node in edge})
    falls = {node: f"↓{brief(units.restore(tolerances[node]))}" for node in clashing}
    ax = axes(ax, height=3.9)
    sketch = Sketch.of(ax, graph, number=lambda node: falls.get(node, ""))
    lines: dict[str, dict[str, Any]] = {
        "in the forest": {"color": INK, "linewidth": 1.8},
        "ignored": {"color": IDLE, "linewidth": 1.4, "linestyle": ":"},
        "ignored, and a clash": {"color": BROKEN, "linewidth": 3, "linestyle": (0, (2, 1))},
    }
    sketch.all_edges(**lines["ignored"])
    for edge in edges(spanning_forest(neighbours, units.counts, free)):
        sketch.edge(*edge, **lines["in the forest"])
    for edge in clashes:
        sketch.edge(*edge, **lines["ignored, and a clash"])
    for node in sketch.nodes:
        sketch.node(node, **look(node in chosen))
    bound = brief(units.restore(tree.weigh(chosen)))
    title(ax, f"The forest's optimum weighs {bound}. Clashes: {len(clashes)}")
    entries = {label: Line2D([], [], **style) for label, style in lines.items()}
    legend(ax, {**entries, "its optimum (↓ tolerance)": Patch(**look(True))})
    pairs = [f"{name(keys[node])} {fall}" for node, fall in falls.items()]
    alt = f"The forest's optimum weighs {bound}. Clashes: {len(clashes)}."
    return Picture(ax, f"{alt} Tolerances of the nodes that clash: {listing(pairs, 20)}.")


def search_trees(searches: Mapping[str, Search], *, ax: Sequence[Axes] | None = None) -> Picture:
    """Draw named results of `branch_and_bound` side by side. Taking a node branches left."""
    given = searches.values() if isinstance(searches, Mapping) else ()
    if not given or not all(isinstance(each, Search) for each in given):
        raise TolkitError('Give a dict of searches, such as {"blind": branch_and_bound(graph)}.')
    sizes = [len(each.subproblems) for each in given]
    require_few(sum(sizes), 3_000, "subproblems")
    every = panels(ax, [size + sum(sizes) / 5 for size in sizes], height=3.5)
    deepest = 1
    for each, (label, found) in zip(every, searches.items(), strict=True):
        steps = found.subproblems
        depth, children = [0] * len(steps), [list[int]() for _ in steps]
        for number, step in enumerate(steps):
            if step.parent is not None:
                depth[number] = depth[step.parent] + 1
                children[step.parent].append(number)
        leaves = [number for number, below in enumerate(children) if not below]
        x = {number: float(place) for place, number in enumerate(leaves)}
        for number, below in reversed(list(enumerate(children))):
            if below:
                x[number] = (x[below[0]] + x[below[1]]) / 2
                bend = [below[0], number, below[1]]
                each.plot([x[at] for at in bend], [depth[at] for at in bend], color=IDLE, lw=1)
        for outcome, mark in MARKS.items():
            numbers = [number for number, step in enumerate(steps) if step.outcome == outcome]
            each.plot([x[at] for at in numbers], [depth[at] for at in numbers], ls="", **mark)
        each.set(xticks=[])
        each.spines["bottom"].set_visible(False)
        title(each, f"{name(label, 20)}: {len(steps):,}")
        deepest = max(deepest, *depth)
    for each in every:
        each.set(ylim=(deepest + 0.5, -0.5), yticks=range(0, deepest + 1, 1 + deepest // 6))
    every[0].set_ylabel("depth")
    legend(every[0], {label: Line2D([], [], linestyle="", **mark) for label, mark in MARKS.items()})
    counts = [f"{name(label, 20)} {size:,}" for label, size in zip(searches, sizes, strict=True)]
    return Picture(every[0], f"Search trees, with their numbers of subproblems: {listing(counts)}.")
