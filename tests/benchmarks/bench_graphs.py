"""Graphs: all bipartite tolerances beside OR-Tools, and how forests and recognition grow."""

import random

import networkx as nx
import numpy as np

import tolkit

from .harness import Growth, Race


def weighted(graph, seed=0):
    rng = random.Random(seed)
    nx.set_node_attributes(graph, {node: rng.randint(1, 100) for node in graph}, "weight")
    return graph


def all_tolerances(graph, method="auto"):
    solution = tolkit.mwis(graph, method=method)
    return solution.value, list(solution.tolerances.values())


def one_flow_for_each_node(graph, side):
    """The network is built once. Each node changes one capacity, and is solved by OR-Tools."""
    from ortools.graph.python import max_flow

    size = len(graph)
    weights = [weight for _, weight in graph.nodes(data="weight")]
    whole, source, sink = sum(weights), size, size + 1
    arcs = [(source, node) if node < side else (node, sink) for node in graph]
    arcs += [sorted(edge) for edge in graph.edges]
    tails, heads = np.array(arcs).T
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(tails, heads, weights + [4 * whole] * (len(arcs) - size))
    solver.solve(source, sink)
    value = whole - solver.optimal_flow()
    source_side = set(solver.get_source_side_min_cut())
    tolerances = []
    for node, weight in enumerate(weights):
        chosen = (node < side) == (node in source_side)
        solver.set_arc_capacity(node, 0 if chosen else 2 * whole)
        solver.solve(source, sink)
        tolerances.append(value - (whole - weight * chosen - solver.optimal_flow()))
        solver.set_arc_capacity(node, weight)
    return value, tolerances


def bipartite_race(edges, reach, seeds=range(3)):
    graphs = [weighted(nx.bipartite.gnmk_random_graph(1000, 1000, edges, s), s) for s in seeds]
    return Race(
        f"Bipartite, 1,000 + 1,000 nodes, {edges:,} edges, {len(graphs)} graphs: all tolerances, "
        "beside one OR-Tools flow for each node",
        lambda: [all_tolerances(graph) for graph in graphs],
        lambda: [one_flow_for_each_node(graph, 1000) for graph in graphs],
        reach,
    )


def random_tree(size):
    rng = random.Random(0)
    graph = nx.empty_graph(size)
    graph.add_edges_from((node, rng.randrange(node)) for node in range(1, size))
    return graph


def random_interval_graph(size):
    """About five edges for each node, in a shuffled order."""
    rng = random.Random(0)
    names = rng.sample(range(size), size)
    graph = nx.empty_graph(size)
    for start in range(size):
        end = min(start + rng.randint(1, 9), size - 1)
        graph.add_edges_from((names[start], names[other]) for other in range(start + 1, end + 1))
    return graph


def solving(make):
    def prepare(size):
        graph = weighted(make(size))
        return lambda: all_tolerances(graph)

    return prepare


def recognising(size):
    graph = random_interval_graph(size)
    return lambda: tolkit.interval_model(graph)


def sparse_bipartite(size):
    return nx.bipartite.gnmk_random_graph(size // 2, size // 2, 5 * size // 2, seed=0)


def rows():
    yield bipartite_race(3_000, 10)
    yield bipartite_race(5_000, 3)
    yield Growth("Path, all tolerances", solving(nx.path_graph), 20_000, "O(n)")
    yield Growth("Random tree, all tolerances", solving(random_tree), 20_000, "O(n)")
    yield Growth("Interval recognition, five edges a node", recognising, 2_000, "O(n + m)")
    yield Growth(
        "Interval graph, all tolerances", solving(random_interval_graph), 2_000, "O(m + n log n)"
    )
    yield Growth(
        "Bipartite graph of degree 5, all tolerances",
        solving(sparse_bipartite),
        2_000,
        "at most one flow a node",
    )
