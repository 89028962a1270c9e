"""Homework on bipartite graphs (chapter 3), and on recognition and trees (chapter 4)."""

from itertools import combinations
from random import Random
from typing import Any

import networkx

from ... import draw
from ...core.errors import NotIntervalGraph
from ...core.exact import Number, show
from ...core.solution import Solution
from ...independent_sets.bipartite import Augmentation
from ...independent_sets.graphs import interval_model, mwis
from .questions import Question, names, question, table


def _names(nodes: Any) -> str:
    return names(sorted(nodes))


def _weigh(graph: Any, rng: Random) -> None:
    networkx.set_node_attributes(graph, {node: rng.randint(2, 9) for node in graph}, "weight")


def _described(graph: Any) -> str:
    weights = [weight for _, weight in graph.nodes(data="weight")]
    edges = _names("".join(sorted(edge)) for edge in graph.edges)
    return f"the edges {edges} and these weights.{table(['node', *graph], [['weight', *weights]])}"


def _rival(best: Solution, key: str) -> str:
    rival = best.rival(key)
    assert rival is not None
    return (
        f"The tolerance of {key} is {best.tolerances[key]}: the best set "
        f"{'without' if key in best.chosen else 'with'} it weighs {rival.value} "
        f"(for example {_names(rival)})."
    )


def _route(step: Augmentation) -> str:
    return f"{step.amount} along {'→'.join(map(str, ('s', *step.nodes, 't')))}"


def flow_instance(rng: Random) -> tuple[Any, Solution]:
    """Three nodes a side, with a unique optimum that takes from both."""
    while True:
        graph = networkx.Graph()
        graph.add_nodes_from(
            (key, {"pos": (at % 3, -(at // 3))}) for at, key in enumerate("ABCDEF")
        )
        graph.add_edges_from(sorted(rng.sample([(x, y) for x in "ABC" for y in "DEF"], 6)))
        _weigh(graph, rng)
        best = mwis(graph, method="bipartite", record=True)
        mixed = best.chosen & set("ABC") and best.chosen & set("DEF")
        if networkx.is_connected(graph) and mixed and min(best.tolerances.values()) > 0:
            return graph, best


@question(3)
def flow_by_hand(rng: Random) -> Question:
    graph, best = flow_instance(rng)
    inside = rng.choice(sorted(best.chosen))
    outside = rng.choice(sorted(set(graph) - best.chosen))
    flow = sum(step.amount for step in best.steps)
    source_side = [key for key in graph if (key in "ABC") == (key in best.chosen)]
    return Question(
        f"A bipartite graph has X = {{A, B, C}}, Y = {{D, E, F}}, {_described(graph)}"
        "(a) Draw its network and find a maximum flow, listing your augmenting paths. "
        "(b) Give the minimum cut and the heaviest independent set. "
        f"(c) By continuing your flow, find the tolerances of {inside} and {outside}.",
        f"(a) One way: {'; '.join(map(_route, best.steps))}. The flow is {flow}. "
        f"(b) S = {{s, {_names(source_side)}}}. The set is {_names(best.chosen)}, of weight "
        f"{flow + best.value} − {flow} = {best.value}. "
        f"(c) {_rival(best, inside)} {_rival(best, outside)}",
        [
            (1, "The network, with its arcs directed"),
            (2, "A valid flow of the right value; any paths will do"),
            (2, "The cut, and the set read from it"),
            (2, "Each tolerance as an extra flow, 1 each"),
        ],
        draw.graph(graph),
    )


@question(3)
def flow_proof(rng: Random) -> Question:
    return rng.choice(
        [
            Question(
                "A bipartite graph has positive weights. Prove that its heaviest independent set "
                "holds at least half of the total weight, and exactly half if and only if some "
                "flow fills every arc at s and at t.",
                "Let W be the total and f the maximum flow, so the optimum is W − f. The arcs at s "
                "give f ≤ w(X) and those at t give f ≤ w(Y). Adding, 2f ≤ W, so W − f ≥ W/2. "
                "Equality needs f = w(X) = w(Y), which says that a maximum flow fills all those "
                "arcs. Conversely a flow that fills them has value w(X) = w(Y) = W/2.",
                [(1, "The optimum is W − f"), (2, "Both bounds on f"), (2, "Equality, both ways")],
            ),
            Question(
                "A bipartite graph has positive weights, and a maximum flow sends something along "
                "the edge xy. Prove that every heaviest independent set contains x or y.",
                "A heaviest set I gives a minimum cut (S, T), with S = {s} ∪ (X ∩ I) ∪ (Y − I). "
                "A flow's value is what it sends from S to T less what it sends from T to S. For a "
                "maximum flow this equals the cut's capacity, so nothing goes from T to S. If I "
                "had neither x nor y, then x would be in T and y in S, and xy would carry nothing.",
                [(2, "The cut of I"), (2, "No flow from T to S"), (1, "The conclusion")],
            ),
            Question(
                "Let I be a heaviest independent set of a bipartite graph with positive weights, "
                "and v a node of I. Prove that the tolerance of v is at least the room that any "
                "maximum flow leaves on v's own arc.",
                "Say v is in X, with room r on the arc from s; the case of Y is symmetric. Since v "
                "is in I it lies on the source's side, so forcing it across adds an unlimited arc "
                "from v to t. The path s→v→t can then carry r more. The tolerance is the greatest "
                "extra flow, so it is at least r.",
                [
                    (2, "The right forcing arc"),
                    (2, "The path that carries r"),
                    (1, "The case of Y"),
                ],
            ),
        ]
    )


def recognition_instance(rng: Random) -> tuple[Any, tuple[str, str], list[Any]]:
    """A connected interval graph, and an edge without which it is not one, with the witness."""
    while True:
        starts = {key: rng.randint(0, 8) for key in "ABCDEFG"}
        ends = {key: start + rng.randint(0, 4) for key, start in starts.items()}
        graph = networkx.empty_graph("ABCDEFG")
        graph.add_edges_from(
            (u, v)
            for u, v in combinations(graph, 2)
            if starts[u] <= ends[v] and starts[v] <= ends[u]
        )
        if networkx.is_connected(graph) and graph.number_of_edges() <= 10:
            edge = rng.choice(list(graph.edges))
            try:
                interval_model(networkx.restricted_view(graph, [], [edge]))
            except NotIntervalGraph as refusal:
                return graph, edge, refusal.witness


@question(4)
def recognition_by_hand(rng: Random) -> Question:
    graph, edge, witness = recognition_instance(rng)
    model = interval_model(graph)
    moments = range(max(end for _, end in model.values()) + 1)
    cliques = ["".join(key for key, (a, b) in model.items() if a <= at <= b) for at in moments]
    reason = "a cycle without a chord" if len(witness) > 3 else "an asteroidal triple"
    return Question(
        f"A graph has the edges {_names(map(''.join, graph.edges))}. (a) List its maximal cliques "
        "in an order that keeps each node's cliques together. (b) Give closed intervals that meet "
        f"exactly along its edges. (c) Remove the edge {''.join(edge)}, and prove that what is "
        "left has no such intervals.",
        f"(a) For example {', '.join(cliques)}. (b) "
        + ", ".join(f"{key} [{start}, {end}]" for key, (start, end) in model.items())
        + f". (c) {', '.join(witness)} form {reason}.",
        [
            (2, "All the maximal cliques, in any valid order"),
            (1, "Intervals that match the edges"),
            (2, "Any chordless cycle of four or more nodes, or any triple with its three paths"),
        ],
        draw.graph(graph),
    )


def tree_instance(rng: Random) -> tuple[Any, Solution]:
    """Seven nodes, each below an earlier letter, with a unique optimum."""
    keys = "ABCDEFG"
    while True:
        tree = networkx.empty_graph(keys)
        tree.add_edges_from((rng.choice(keys[max(at - 3, 0) : at]), keys[at]) for at in range(1, 7))
        _weigh(tree, rng)
        best = mwis(tree)
        if min(best.tolerances.values()) > 0:
            return tree, best


@question(4)
def tree_by_hand(rng: Random) -> Question:
    tree, best = tree_instance(rng)
    downwards = networkx.bfs_tree(tree, "A")

    def lead(solution: Solution, key: str) -> Number:
        return solution.tolerances[key] * (1 if key in solution.chosen else -1)

    below = {key: tree.subgraph({key, *networkx.descendants(downwards, key)}) for key in tree}
    rows: list[list[object]] = [
        ["gain", *(show(lead(mwis(below[key]), key)) for key in tree)],
        ["lead", *(show(lead(best, key)) for key in tree)],
        ["tolerance", *best.tolerances.values()],
    ]
    return Question(
        f"A tree with root A has {_described(tree)}"
        "Find every gain, the heaviest independent set, and every tolerance.",
        f"The set is {_names(best.chosen)}, of weight {best.value}.{table(['node', *tree], rows)}",
        [(2, "The gains"), (1, "The set and its weight"), (3, "The leads, and their sizes")],
        draw.graph(tree),
    )


@question(4)
def recognition_proof(rng: Random) -> Question:
    return rng.choice(
        [
            Question(
                "Prove that every interval graph has a node whose neighbours are all adjacent to "
                "one another, and that with equal weights some optimum contains that node.",
                "Take the interval v that ends first. Each neighbour starts no later than v ends "
                "and ends no earlier, so all contain v's end and meet one another. An optimum "
                "therefore has at most one neighbour of v. If it has none it contains v; if it has "
                "one, exchanging that for v keeps it independent and of the same size.",
                [(1, "The choice of v"), (2, "The common point"), (2, "The exchange")],
            ),
            Question(
                "Prove that a graph that is both bipartite and an interval graph is a forest.",
                "Suppose it has a cycle, and take a shortest one. A chord would give a shorter "
                "cycle, so it has none. An interval graph has no chordless cycle of four or more "
                "nodes, so the cycle is a triangle. But a bipartite graph has no odd cycle.",
                [(2, "A shortest cycle has no chord"), (2, "So it is a triangle"), (1, "Parity")],
            ),
            Question(
                "Prove that an interval graph with n nodes has at most n maximal cliques.",
                "In a maximal clique, let v be the interval that starts last. Every other member "
                "meets v and starts no later, so it contains v's start. By maximality the clique "
                "is the set of all intervals that contain that point. So v determines the clique, "
                "and there are n choices of v.",
                [(2, "The common point"), (2, "The point determines the clique"), (1, "The count")],
            ),
        ]
    )
