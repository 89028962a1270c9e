"""Exercises of the chapters on bipartite graphs and on recognition."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import Any

import networkx

from ..core.errors import NotIntervalGraph
from ..examples.graphs import random_graph
from ..independent_sets.graphs import interval_model, mwis
from .marking import Case, Wrong, against, by_hand, exercise, require

ZIGZAG = {"a": 4, "b": 6, "c": 2, "x": 5, "y": 3, "z": 3}, ["ax", "ay", "bx", "cy", "cz"]
PUZZLE = ["ab", "ad", "ae", "bd", "bf", "cf", "de", "df"]
TREE = {"r": 6, "a": 4, "b": 5, "c": 3, "d": 2, "e": 3}, ["ra", "rb", "ac", "ad", "be"]


def _graph(weights: Mapping[Any, Any], edges: Any) -> Any:
    graph = networkx.Graph()
    graph.add_nodes_from((node, {"weight": weight}) for node, weight in weights.items())
    graph.add_edges_from(map(tuple, edges))
    return graph


def _given_graph(answer: Any) -> Any:
    graph = isinstance(answer, networkx.Graph) and not answer.is_directed()
    require(graph, "Give an undirected networkx graph.")
    require(not networkx.number_of_selfloops(answer), "Leave out self-loops.")
    return networkx.Graph(answer)


@exercise("flow_by_hand")
def _(answer: Any) -> None:
    best = mwis(_graph(*ZIGZAG), method="bipartite")
    expected = {
        "flow": sum(ZIGZAG[0].values()) - best.value,
        "optimum": best.value,
        "tolerance of a": best.tolerances["a"],
        "tolerance of z": best.tolerances["z"],
    }
    advice = [
        "Is a path left that goes backwards along an edge?",
        "The cut is the weight that is left out.",
        "Force it across the cut, and count all the extra flow.",
        "The room on its own arc is only the first path.",
    ]
    by_hand(answer, expected, advice)


def _sides() -> Iterator[Case]:
    for seed in range(120):
        half = 1 + seed % 4
        graph = random_graph(2 * half, seed // 4 % (half * half + 1), seed=seed, bipartite=True)
        names = "abcd"[:half] + "wxyz"[-half:]
        rows = [(names[node], weight) for node, weight in graph.nodes(data="weight")]
        yield dict(rows[:half]), dict(rows[half:]), [(names[u], names[v]) for u, v in graph.edges]


def _smaller_sides(case: Case) -> Iterator[Case]:
    left, right, edges = case
    for gone in [*left, *right]:
        rest = [{key: side[key] for key in side if key != gone} for side in (left, right)]
        if all(rest):
            yield (*rest, [edge for edge in edges if gone not in edge])
    for gone in edges:
        yield left, right, [edge for edge in edges if edge != gone]


@exercise("heaviest_by_cut")
def _(answer: Any) -> str:
    def optimum(left: dict[str, int], right: dict[str, int], edges: Any) -> Any:
        return mwis(_graph(left | right, edges), method="bipartite").value

    return against(answer, optimum, _sides(), smaller=_smaller_sides)


@exercise("far_reaching_rival")
def _(answer: Any) -> str:
    graph = _given_graph(answer)
    require(0 < len(graph) <= 12, "Use from 1 to 12 nodes.")
    best = mwis(graph, method="bipartite")
    require(min(best.problem.weights) > 0, "Keep every weight positive.")
    require(min(best.tolerances.values()) > 0, "The optimum has to be unique: no tolerance of 0.")
    farthest = 0
    for key in graph:
        changed = best.chosen ^ (best.rival(key) or best.chosen)
        for other, distance in networkx.shortest_path_length(graph, key).items():
            if other in changed and distance >= 5:
                # With a tie, some other rival might leave the distant node alone.
                stay = sum(best.problem.weights) * (1 if other in best.chosen else -1)
                local = best.with_weights({other: best.weight(other) + stay})
                if local.tolerances[key] > best.tolerances[key]:
                    return f"Overruling {key!r} changes {other!r}, {distance} edges away."
            elif other in changed:
                farthest = max(farthest, distance)
    raise Wrong(f"No rival has to reach 5 edges here; short of that, the furthest is {farthest}.")


@exercise("intervals_by_hand")
def _(answer: Any) -> None:
    graph = _graph({}, PUZZLE)
    shape = "Give a dict from each of a to f to its closed interval (start, end)."
    require(isinstance(answer, Mapping) and set(answer) == set(graph), shape)
    for key, (start, end) in answer.items():
        require(start <= end, f"The interval of {key} ends before it starts.")
    for one, other in combinations(sorted(graph), 2):
        meet = answer[one][0] <= answer[other][1] and answer[other][0] <= answer[one][1]
        fault = "meet, but there is no such edge" if meet else "are adjacent, but do not meet"
        require(meet == graph.has_edge(one, other), f"{one} and {other} {fault}.")


@exercise("tree_by_hand")
def _(answer: Any) -> None:
    tree = _graph(*TREE)
    best, below = mwis(tree), mwis(tree.subgraph("acd"))
    expected = {
        "gain of a": below.tolerances["a"] * (1 if "a" in below.chosen else -1),
        "optimum": best.value,
        "tolerance of b": best.tolerances["b"],
        "tolerance of e": best.tolerances["e"],
    }
    advice = [
        "Subtract the positive gains of its children; a gain may be negative.",
        "From the root down, take a node if its gain is positive and its parent is not taken.",
        "A tolerance is the size of the lead, which also pays for the parent.",
        "First find its parent's lead, with the sign.",
    ]
    by_hand(answer, expected, advice)


@exercise("is_asteroidal")
def _(answer: Any) -> str:
    def asteroidal(graph: Any, triple: tuple[int, int, int]) -> bool:
        for third in triple:
            rest = graph.subgraph(set(graph) - {third, *graph[third]})
            ends = [node for node in triple if node != third]
            if not all(node in rest for node in ends) or not networkx.has_path(rest, *ends):
                return False
        return True

    def smaller(case: Case) -> Iterator[Case]:
        graph, triple = case
        for gone in graph.edges:
            less = networkx.Graph([edge for edge in graph.edges if edge != gone])
            if all(node in less for node in triple):
                yield less, triple

    def describe(value: Any) -> str:
        graph = isinstance(value, networkx.Graph)
        return f"nx.Graph({list(value.edges)})" if graph else repr(value)

    graphs = [networkx.path_graph(5), networkx.cycle_graph(6), networkx.star_graph(3)]
    graphs += [networkx.Graph(random_graph(7, 8, seed=seed).edges) for seed in range(5)]
    cases = [
        (graph, triple[turn:] + triple[:turn])
        for graph in graphs
        for triple in combinations(sorted(graph), 3)
        for turn in range(3 if len(graph) < 7 else 1)
    ]
    return against(answer, asteroidal, cases, smaller=smaller, describe=describe)


@exercise("chordal_without_intervals")
def _(answer: Any) -> str:
    require(isinstance(answer, list), "Give a list of edges, each a pair of nodes.")
    graph = _given_graph(_graph({}, answer))
    require(len(graph) <= 6, f"That has {len(graph)} nodes. Use at most six.")
    try:
        interval_model(graph)
    except NotIntervalGraph as refusal:
        nodes = ", ".join(map(repr, refusal.witness))
        require(len(refusal.witness) == 3, f"{nodes} form a cycle without a chord.")
        return f"{nodes} are an asteroidal triple."
    raise Wrong("That is an interval graph. Look for three nodes of which none can be the middle.")
