"""The optimum and all tolerances of the three classics, beside a solver that gives the optimum.

Where the peer would solve again for each element, it does so for a seeded sample, whose answers
must agree with ours, and its time is scaled up to all of them.
"""

import math
import random
import time
from functools import partial

import networkx as nx
import numpy as np
from scipy.optimize import linear_sum_assignment

from tolkit import assignment, shortest_path, spanning_tree

from .harness import Growth, Race

SAMPLE = 40
FORCE = 10**7


def weighted(graph, heaviest=1000):
    rng = random.Random(0)
    weights = {edge: rng.randint(1, heaviest) for edge in graph.edges}
    nx.set_edge_attributes(graph, weights, "weight")
    return graph


def everything(solve, *arguments):
    best = solve(*arguments)
    assert len(list(best.tolerances.values())) == len(best.problem.keys)
    return best


def once_for_each(name, ours, again, reach):
    """Race against `again(best, key)`, which finds one tolerance by solving again."""
    best, rng = ours(), random.Random(0)
    keys = rng.sample(list(best.tolerances), SAMPLE - 5) + rng.sample(list(best.chosen), 5)

    def peer():
        start = time.perf_counter()
        found = [again(best, key) for key in keys]
        return found, (time.perf_counter() - start) / SAMPLE * len(best.tolerances)

    def agree(solution, answer):
        return np.allclose([solution.tolerances[key] for key in keys], answer[0])

    return Race(name, ours, peer, reach, agree, peer_seconds=lambda answer: answer[1])


def assign_again(costs, best, cell):
    forced = costs.copy()
    forced[cell] = FORCE if cell in best.chosen else -FORCE
    return costs[linear_sum_assignment(forced)].sum() - best.value


def walk_again(graph, best, edge):
    data, length = graph.edges[edge], best.weight(edge)
    data["weight"] = FORCE if edge in best.chosen else 0
    change = nx.dijkstra_path_length(graph, *best.problem.terminals) - best.value
    data["weight"] = length
    return change if edge in best.chosen else length + change if change else math.inf


def tree_of(nodes):
    graph = weighted(nx.gnm_random_graph(nodes, 5 * nodes, seed=0))
    return graph, partial(everything, spanning_tree, graph)


def rows():
    graph, ours = tree_of(10_000)
    yield Race(
        "Spanning tree, 10,000 nodes and 50,000 edges, against one networkx tree",
        ours,
        partial(nx.minimum_spanning_tree, graph),
        1 / 3,
        lambda best, tree: best.value == tree.size("weight"),
    )
    yield Growth("Spanning tree, nodes", lambda nodes: tree_of(nodes)[1], 2_000, "O(m log m)")
    rng = np.random.default_rng(0)
    for kind, costs in (
        ("whole", rng.integers(1, 1001, (200, 200))),
        ("float", rng.random((200, 200))),
    ):
        yield once_for_each(
            f"Assignment, 200×200 {kind} costs, against SciPy once for each cell",
            partial(everything, assignment, costs),
            partial(assign_again, costs),
            300,
        )
    for kind, grid in (
        ("random lengths", weighted(nx.grid_2d_graph(100, 100))),
        ("equal lengths", weighted(nx.grid_2d_graph(100, 100), 1)),
        ("directed", weighted(nx.grid_2d_graph(100, 100).to_directed())),
    ):
        yield once_for_each(
            f"Path across a 100×100 grid, {kind}, against networkx once for each edge",
            partial(everything, shortest_path, grid, (0, 0), (99, 99)),
            partial(walk_again, grid),
            300,
        )
