"""`restricted` and `ranked` on the problems of the first two papers, against enumeration."""

import random
from itertools import combinations

import networkx as nx
import pytest

import tolkit
from tests.independent_sets.test_intervals import WEIGHTS
from tests.independent_sets.test_rooms import fits
from tests.oracle import assert_ranks_and_restricts
from tests.pareto.definitions import subsets


def timetable(rng, weights, rooms=1, **options):
    rows = {key: (*sorted(rng.choices(range(6), k=2)), weights[key]) for key in weights}
    return tolkit.interval_mwis(rows, rooms=rooms, **options), fits(rows, rooms, False)


def knapsack(rng, weights, **options):
    sizes, capacity = {key: rng.randint(0, 6) for key in weights}, rng.randint(0, 12)
    best = tolkit.solve_knapsack({k: (sizes[k], weights[k]) for k in weights}, capacity, **options)
    return best, lambda keys: sum(map(sizes.get, keys)) <= capacity


def graph(rng, weights, method="auto"):
    shape = nx.empty_graph(weights)
    pairs = [(u, v) for u, v in combinations(weights, 2) if method != "bipartite" or (u + v) % 2]
    shape.add_edges_from(pair for pair in pairs if rng.random() < 0.5)
    nx.set_node_attributes(shape, weights, "weight")
    edges = list(shape.edges)
    return tolkit.mwis(shape, method=method), lambda keys: not any({*e} <= keys for e in edges)


PROBLEMS = {
    "one room": timetable,
    "neighbours": lambda *given: timetable(*given, method="neighbours"),
    "two rooms": lambda *given: timetable(*given, rooms=2),
    "knapsack": knapsack,
    "substitution": lambda *given: knapsack(*given, method="substitution"),
    "graph": graph,
    "bipartite": lambda *given: graph(*given, method="bipartite"),
}


@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("problem", PROBLEMS)
def test_restrictions_and_rankings_agree_with_enumeration(problem, kind):
    rng = random.Random(problem + kind)
    for _ in range(3):
        weights = {key: WEIGHTS[kind](rng) for key in range(rng.randint(3, 6))}
        best, feasible = PROBLEMS[problem](rng, weights)
        assert_ranks_and_restricts(
            best, weights, [*filter(feasible, map(frozenset, subsets(list(weights))))], rng
        )


def test_what_reads_the_unrestricted_problem_refuses_a_restricted_one():
    path = tolkit.mwis(nx.path_graph(3), method="bipartite")
    with pytest.raises(tolkit.TolkitError, match="unrestricted"):
        tolkit.extra_paths(path.restricted(exclude=[0]), 1)
