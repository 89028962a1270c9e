import random

import networkx as nx
import pytest

import tolkit
from tests.independent_sets import graph_cases as cases


def recognised(graph):
    """Say whether there is a model, having verified the model or the witness."""
    try:
        model = tolkit.interval_model(graph)
    except tolkit.NotIntervalGraph as refusal:
        cases.assert_obstruction(graph, refusal.witness)
        return False
    cases.assert_model(graph, model)
    return True


def test_the_atlas_agrees_with_chordal_and_free_of_asteroidal_triples():
    rng = random.Random(0)
    for graph in nx.graph_atlas_g():
        expected = not len(graph) or (nx.is_chordal(graph) and nx.is_at_free(graph))
        assert recognised(graph) == recognised(cases.shuffled(graph, rng)) == expected


def test_random_intervals_are_recognised():
    rng = random.Random(1)
    assert all(recognised(cases.interval(rng, rng.randint(5, 50))) for _ in range(200))


def test_chordal_graphs_give_a_model_or_a_triple():
    rng = random.Random(2)
    verdicts = [recognised(cases.chordal(rng, rng.randint(6, 25))) for _ in range(400)]
    assert 50 < sum(verdicts) < 350


def test_one_edge_more_or_less():
    rng, verdicts = random.Random(3), []
    for _ in range(200):
        graph = cases.interval(rng, 20)
        edge = rng.sample(range(20), 2)
        (graph.remove_edge if graph.has_edge(*edge) else graph.add_edge)(*edge)
        verdicts.append(recognised(graph))
    assert set(verdicts) == {True, False}


def test_long_graphs_need_no_recursion():
    path = nx.path_graph(5_000)
    assert max(end for _, end in tolkit.interval_model(path).values()) == 4_998
    nx.add_path(path, [2_500, "knee", "foot"])
    assert not recognised(path)
    with pytest.raises(tolkit.NotIntervalGraph, match="5,000 nodes") as refusal:
        tolkit.interval_model(nx.cycle_graph(5_000))
    assert len(refusal.value.witness) == 5_000


def test_loops_parallel_edges_and_mixed_names():
    assert recognised(nx.MultiGraph([("a", "a"), ("a", 1), (1, "a"), (1, (2, 3))]))


def test_a_directed_graph_is_refused():
    with pytest.raises(tolkit.TolkitError, match="directed"):
        tolkit.interval_model(nx.DiGraph([(0, 1)]))
