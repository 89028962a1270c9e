"""Seeded graphs, and validators that share no code with the library."""

from fractions import Fraction
from itertools import combinations

import networkx as nx

from tests.oracle import assert_matches_enumeration

WEIGHTS = {
    "ties": lambda rng: rng.randint(1, 2),
    "signs": lambda rng: rng.randint(-3, 6),
    "fractions": lambda rng: Fraction(rng.randint(-2, 12), rng.randint(1, 4)),
    "floats": lambda rng: rng.choice([0.1, 0.2, 0.3, rng.uniform(-1, 3)]),
    "huge": lambda rng: rng.randint(1, 3) * 10**30 + rng.randint(0, 3),
}


def shuffled(graph, rng):
    """The same graph, with its nodes and edges in another order."""
    result = nx.Graph()
    result.add_nodes_from(rng.sample(list(graph.nodes(data=True)), len(graph)))
    result.add_edges_from(rng.sample(list(graph.edges), graph.number_of_edges()))
    return result


def weighted(graph, rng, draw):
    nx.set_node_attributes(graph, {node: draw(rng) for node in graph}, "weight")
    return graph


def forest(rng, size):
    graph = nx.empty_graph(size)
    graph.add_edges_from((n, rng.randrange(n)) for n in range(1, size) if rng.random() < 0.85)
    return shuffled(graph, rng)


def bipartite(rng, size, degree=None):
    graph, split = nx.empty_graph(size), rng.randint(size // 3, size // 2)
    for _ in range(int((degree or rng.uniform(1, 5)) * size / 2) if split else 0):
        graph.add_edge(rng.randrange(split), rng.randrange(split, size))
    return shuffled(graph, rng)


def overlaps(model):
    graph = nx.empty_graph(model)
    graph.add_edges_from(
        (one, other)
        for one, other in combinations(model, 2)
        if model[one][0] <= model[other][1] and model[other][0] <= model[one][1]
    )
    return graph


def interval(rng, size):
    starts = [rng.randint(0, size) for _ in range(size)]
    model = {n: (s, s + rng.choice([0, 1, 2, rng.randint(0, size)])) for n, s in enumerate(starts)}
    return shuffled(overlaps(model), rng)


def chordal(rng, size):
    """Each new node is joined to part of an earlier clique."""
    graph, cliques = nx.empty_graph(size), [[0]]
    for node in range(1, size):
        clique = rng.choice(cliques[-rng.choice([1, 2, size]) :])
        part = rng.sample(clique, rng.randint(max(len(clique) - 2, 1), len(clique)))
        graph.add_edges_from((node, other) for other in part)
        cliques.append([node, *part])
    return shuffled(graph, rng)


def general(rng, size):
    return nx.gnp_random_graph(size, rng.uniform(0.2, 0.7), seed=rng.randrange(10**6))


def independent(graph, subset):
    return not any(graph.has_edge(one, other) for one in subset for other in subset)


def assert_solves(solution, graph, *, radius=True):
    weights = dict(graph.nodes(data="weight", default=1))
    assert_matches_enumeration(solution, weights, lambda s: independent(graph, s), radius=radius)


def assert_model(graph, model):
    assert list(model) == list(graph)
    assert all(type(start) is type(end) is int and start <= end for start, end in model.values())
    expected = {frozenset(edge) for edge in graph.edges() if edge[0] != edge[1]}
    assert set(map(frozenset, overlaps(model).edges)) == expected


def assert_cycle(graph, nodes):
    assert len(set(nodes)) == len(nodes) >= 3
    assert all(graph.has_edge(nodes[place - 1], node) for place, node in enumerate(nodes))


def assert_obstruction(graph, nodes):
    if len(nodes) > 3:
        assert_cycle(graph, nodes)
        assert graph.subgraph(nodes).number_of_edges() == len(nodes)
        return
    assert len(set(nodes)) == 3
    for shunned in nodes:
        rest = nx.restricted_view(graph, [shunned, *graph[shunned]], [])
        assert nx.has_path(rest, *(node for node in nodes if node != shunned))
