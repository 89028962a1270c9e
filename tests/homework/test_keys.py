"""The instances of chapters 3 to 10 have one optimum, and it is the one in the key."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest

from tests.multiflows.validate import assert_family, assert_paths, program_value
from tests.oracle import assert_matches_enumeration
from tolkit.teaching.homework import graphs, multiflows, pareto

pytestmark = pytest.mark.parametrize("seed", range(5))


def assert_only_optimum(best, weights, feasible):
    assert_matches_enumeration(best, weights, feasible, radius=False)
    assert min(best.tolerances.values()) > 0


@pytest.mark.parametrize("setter", [graphs.flow_instance, graphs.tree_instance])
def test_graphs(seed, setter):
    graph, best = setter(Random(seed))
    weights = dict(graph.nodes(data="weight"))
    assert_only_optimum(best, weights, lambda nodes: not graph.subgraph(nodes).edges)


def test_recognition(seed):
    graph, edge, _ = graphs.recognition_instance(Random(seed))
    for expected in (True, False):
        assert (nx.is_chordal(graph) and nx.is_at_free(graph)) == expected
        graph.remove_edges_from([edge])


@pytest.mark.parametrize("setter", [pareto.reducible, pareto.greedy_trap])
def test_knapsacks(seed, setter):
    items, capacity, _, best = setter(Random(seed))
    values = {key: value for key, (_, value) in items.items()}
    assert_only_optimum(best, values, lambda keys: sum(items[key][0] for key in keys) <= capacity)


def test_covers(seed):
    rows, best = pareto.seven_segments(Random(seed))
    groups = (keys for size in range(len(best.chosen) + 1) for keys in combinations(rows, size))
    covers = [
        set(keys)
        for keys in groups
        if all(any(rows[key][0] < x + 0.5 < rows[key][1] for key in keys) for x in range(15))
    ]
    assert covers == [set(best.chosen)]


def test_networks(seed):
    graph, pairs, flow = multiflows.small_network(Random(seed))
    assert flow.value == pytest.approx(program_value(graph, pairs))
    assert_paths(flow, graph, pairs, 1)
    assert_family(flow.family, flow.value, graph, pairs)
