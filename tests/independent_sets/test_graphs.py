import math
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import tolkit
from tests.independent_sets import graph_cases as cases

SHAPES = {"tree": cases.forest, "bipartite": cases.bipartite, "interval": cases.interval}
METHODS = ["auto", *SHAPES, "milp"]


def path(*weights):
    graph = nx.path_graph(len(weights))
    nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
    return graph


@pytest.mark.parametrize("kind", cases.WEIGHTS)
@pytest.mark.parametrize("method", SHAPES)
def test_each_method_matches_enumeration(method, kind):
    rng = random.Random(method + kind)
    for _ in range(25):
        graph = cases.weighted(SHAPES[method](rng, rng.randint(0, 8)), rng, cases.WEIGHTS[kind])
        graph.add_edges_from((node, node) for node in list(graph) if rng.random() < 0.08)
        solution = tolkit.mwis(graph, method=method)
        assert solution.method == method
        cases.assert_solves(solution, graph)


@pytest.mark.parametrize("kind", ["ties", "signs", "fractions", "floats"])
@pytest.mark.parametrize("method", ["auto", "milp"])
def test_any_graph_matches_enumeration(method, kind):
    rng = random.Random(method + kind)
    for _ in range(10):
        graph = cases.weighted(cases.general(rng, rng.randint(1, 8)), rng, cases.WEIGHTS[kind])
        graph.add_edges_from((node, node) for node in list(graph) if rng.random() < 0.08)
        cases.assert_solves(tolkit.mwis(graph, method=method), graph)


def test_auto_chooses_for_each_component():
    shapes = [nx.path_graph(2), nx.cycle_graph(4), nx.complete_graph(3), nx.cycle_graph(5)]
    assert [tolkit.mwis(each).method for each in shapes] == METHODS[1:]
    rng = random.Random(0)
    graph = cases.shuffled(nx.disjoint_union_all(shapes[:1] + shapes[2:]), rng)
    cases.assert_solves(tolkit.mwis(cases.weighted(graph, rng, cases.WEIGHTS["signs"])), graph)
    assert tolkit.mwis(nx.disjoint_union_all(shapes)).method == "tree+bipartite+interval+milp"


def test_an_isolated_node_adds_no_method():
    graph = nx.cycle_graph(4)
    graph.add_node("alone")
    assert tolkit.mwis(graph).method == "bipartite"


def test_huge_weights_are_fine_outside_the_component_that_needs_highs():
    graph = nx.disjoint_union(path(10**40, 10**40 + 1), nx.cycle_graph(5))
    nx.set_node_attributes(graph, dict.fromkeys(range(2, 7), 1), "weight")
    assert tolkit.mwis(graph).value == 10**40 + 3


def test_a_method_that_does_not_fit_gives_its_witness():
    rng = random.Random(1)
    for _ in range(150):
        graph = cases.general(rng, rng.randint(3, 10))
        if not nx.is_forest(graph):
            with pytest.raises(tolkit.NotForest) as refusal:
                tolkit.mwis(graph, method="tree")
            cases.assert_cycle(graph, refusal.value.witness)
        if not nx.is_bipartite(graph):
            with pytest.raises(tolkit.NotBipartite) as refusal:
                tolkit.mwis(graph, method="bipartite")
            cases.assert_cycle(graph, refusal.value.witness)
            assert len(refusal.value.witness) % 2
        if not nx.is_chordal(graph):
            with pytest.raises(tolkit.NotIntervalGraph) as refusal:
                tolkit.mwis(graph, method="interval")
            cases.assert_obstruction(graph, refusal.value.witness)


def test_a_long_path_needs_no_recursion():
    solution = tolkit.mwis(nx.path_graph(200_001))
    assert solution.value == 100_001
    assert set(solution.tolerances.values()) == {1}


@pytest.mark.parametrize("method", METHODS)
def test_what_input_means(method):
    def solve(graph, **options):
        return tolkit.mwis(graph, method=method, **options)

    assert solve(nx.Graph()).value == 0
    assert solve(nx.path_graph(3)).value == solve(path(1, 9, 1), weight=None).value == 2
    assert solve(path(Decimal("0.1"), Fraction(1, 4), Decimal("0.2"))).value == Fraction(3, 10)
    assert solve(path(*np.array([2**62, 0, 2**62]))).value == 2**63
    assert solve(path(0.1, 0.3, 0.2)).tolerances[1] == 0.0
    assert solve(nx.MultiGraph([(0, 1), (0, 1), (1, 2)])).chosen == {0, 2}
    looped = solve(nx.Graph([(0, 0)]))
    assert (looped.value, looped.tolerances[0], looped.rival(0)) == (0, math.inf, None)


def test_the_graph_is_copied_and_left_alone():
    graph = path(2, 5, 4)
    solution = tolkit.mwis(graph)
    assert nx.utils.graphs_equal(graph, path(2, 5, 4))
    graph.clear()
    assert solution.with_weights({1: 7}).chosen == {1}
    assert solution.tolerances == {0: 1, 1: 1, 2: 1}


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (path(1, math.nan), {}, "node 1"),
        (path(1, math.inf), {}, "node 1"),
        (path("3", 1), {}, "node 0"),
        (nx.disjoint_union(path(1), nx.empty_graph(1)), {}, "Node 1 has no 'weight'"),
        (path(1, 2), {"weight": "profit"}, "Node 0 has no 'profit'"),
        (path(1, 2), {"weight": {0: 1}}, "name of a node attribute"),
        (path(1, 2), {"method": "flow"}, "'bipartite'"),
        (nx.DiGraph([(0, 1)]), {}, "directed"),
        ([(0, 1)], {}, "networkx graph"),
    ],
)
def test_bad_input_is_named(graph, options, message):
    with pytest.raises(tolkit.TolkitError, match=message):
        tolkit.mwis(graph, **options)


def test_ties_fall_the_same_way_in_every_process(monkeypatch):
    code = (
        "import networkx as nx, tolkit\n"
        "g = nx.union_all([nx.path_graph('ab'), nx.cycle_graph('cdef'), nx.cycle_graph('ghi')])\n"
        "best = tolkit.mwis(g); print(best, [best.rival(key) for key in g])"
    )
    printed = set()
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        printed.add(subprocess.check_output([sys.executable, "-c", code]))
    assert len(printed) == 1
