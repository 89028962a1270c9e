"""A best spanning tree. Every rival swaps one edge of the tree for one edge off it.

The tolerances are those of Tarjan, *Sensitivity analysis of minimum spanning trees and shortest
path trees* (1982), found here in the time of the sort. Weights are only compared and subtracted.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

from ..core.adjacency import components, depths
from ..core.errors import TolkitError
from ..core.exact import Number
from ..core.listings import listed
from ..core.problem import Optimum
from ..core.progress import progress
from ..core.solution import Solution
from .edges import EdgeProblem, read_edges

Ends: TypeAlias = Sequence[tuple[int, int]]
Merges: TypeAlias = dict[int, tuple[int, int]]
"""For each node that has ceased to lead its group: the new leader, and the turn of the merge."""


def spanning_tree(graph: Any, *, weight: str | None = "weight", minimize: bool = True) -> Solution:
    """Find a cheapest spanning tree, and all its tolerances, in O(m log m).

    Parameters
    ----------
    graph
        An undirected networkx graph, perhaps with parallel edges. If it is not connected, each
        component gets a tree. The keys are its edges, found from either end.
    weight
        The edge attribute to add up. None counts each edge as 1.
    minimize
        False finds a heaviest tree.

    Examples
    --------
    >>> import networkx as nx
    >>> roads = nx.Graph()
    >>> roads.add_weighted_edges_from([("a", "b", 2), ("b", "c", 3), ("a", "c", 7)])
    >>> best = spanning_tree(roads)
    >>> best.value, best.tolerances["b", "a"], best.rival(("a", "b"))
    (5, 5, {('a', 'c'), ('b', 'c')})
    """
    edges, weights = read_edges(graph, weight, "cost" if minimize else "weight")
    if graph.is_directed():
        raise TolkitError("The graph is directed; pass graph.to_undirected().")
    return Solution(TreeProblem(edges.keys, weights, edges, minimize=bool(minimize)))


@dataclass(frozen=True, eq=False, repr=False)
class TreeProblem(EdgeProblem):
    """Join whatever the graph joins, with no cycle."""

    def solve(self) -> "Swaps":
        return Swaps(self)


@listed("kruskal")
def kruskal(ends: Ends, order: Sequence[int]) -> Merges:
    """Take each edge in `order` that joins two groups, and keep the history: O(m log n)."""
    merges: Merges = {}
    sizes: dict[int, int] = {}

    def leader(node: int) -> int:
        while node in merges:
            node = merges[node][0]
        return node

    for turn, edge in enumerate(progress(order, "edges")):
        small, large = map(leader, ends[edge])
        if small != large:
            if sizes.get(small, 1) > sizes.get(large, 1):
                small, large = large, small
            merges[small] = large, turn
            sizes[large] = sizes.get(large, 1) + sizes.get(small, 1)
    return merges


@listed("dearest on the cycle")
def joining_turn(merges: Merges, u: int, v: int) -> int:
    """Return the turn at which two nodes came into one group, in O(log n).

    The edge of that turn is the dearest on the tree's path between them.
    """
    while u != v:
        if u not in merges or (v in merges and merges[v][1] < merges[u][1]):
            u, v = v, u
        u, turn = merges[u]
    return turn


@listed("cheapest across the cut")
def replacements(ends: Ends, spare: Sequence[int], parents: dict[int, int]) -> dict[int, int]:
    """Map each node to the best `spare` edge that can replace the one to its parent: O(m log n).

    The spare edges come best first, and each claims what is still unclaimed on its cycle.
    """
    depth, above, claims = depths(parents), {node: node for node in parents}, {}

    def unclaimed(node: int) -> int:
        while above[node] != node:  # Jump over claimed edges, and shorten the way for next time.
            above[node] = above[above[node]]
            node = above[node]
        return node

    for edge in progress(spare, "spare edges"):
        u, v = map(unclaimed, ends[edge])
        while u != v:
            if depth[u] < depth[v]:
                u, v = v, u
            claims[u], above[u] = edge, parents[u]
            u = unclaimed(u)
    return claims


class Swaps(Optimum):
    """A best tree, and for each edge the partner with which it is swapped in its rival."""

    method = "kruskal"

    def __init__(self, problem: TreeProblem) -> None:
        self.problem, self.ends, weights = problem, problem.edges.ends, problem.weights
        edges = range(len(weights))
        self.order = sorted(edges, key=weights.__getitem__, reverse=not problem.minimize)
        self.merges = kruskal(self.ends, self.order)
        self.chosen = [self.order[turn] for _, turn in self.merges.values()]
        self.tree = frozenset(self.chosen)

    @cached_property
    def partners(self) -> dict[int, int]:
        """Every edge has a partner but for a bridge, which must stay, and a loop."""
        ends, neighbours = self.ends, [list[int]() for _ in self.problem.edges.nodes]
        for u, v in map(ends.__getitem__, self.chosen):
            neighbours[u].append(v)
            neighbours[v].append(u)
        parents = {node: up for tree in components(neighbours) for node, up in tree.items()}
        spare = [e for e in self.order if e not in self.tree and ends[e][0] != ends[e][1]]
        partners = {edge: self.order[joining_turn(self.merges, *ends[edge])] for edge in spare}
        claims = replacements(ends, spare, parents)
        for edge in self.chosen:
            u, v = ends[edge]
            if (child := u if parents[u] == v else v) in claims:
                partners[edge] = claims[child]
        return partners

    def tolerance(self, position: int) -> Number:
        if position not in self.partners:
            return math.inf
        own, other = self.problem.weights[position], self.problem.weights[self.partners[position]]
        return own - other if own > other else other - own

    def rival(self, position: int) -> frozenset[int] | None:
        if position not in self.partners:
            return None
        return self.tree ^ {position, self.partners[position]}
