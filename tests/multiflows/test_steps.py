"""The paper's statements, one by one."""

import random
from fractions import Fraction

import networkx as nx
import pytest

import tolkit
from tolkit import TolkitError, TooLarge

from .validate import all_schemes, assert_family, kind_of, network, program_value, random_network

BIPARTITE = [pairs for pairs in all_schemes() if kind_of(pairs) == "bipartite"]
PENTAGON = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]


def test_the_lemmas_sets_are_a_minimum_proper_family():
    rng = random.Random(1)
    for pairs in BIPARTITE:
        graph = random_network(rng, pairs)
        family = tolkit.dual_metric(graph, pairs).family
        assert_family(family, tolkit.multiflow_value(graph, pairs), graph, pairs)


def test_enumeration_finds_the_family_of_the_cut():
    rng = random.Random(2)
    for pairs in BIPARTITE[::3]:
        graph = random_network(rng, pairs, inner=2)
        flow, families = tolkit.max_multiflow(graph, pairs), tolkit.minimum_families(graph, pairs)
        assert flow.family in families
        assert_family(families[-1], flow.value, graph, pairs)


def test_networkx_cuts_the_glued_graph_at_the_value():
    rng = random.Random(3)
    for pairs in [*BIPARTITE[::3], PENTAGON, PENTAGON]:
        graph = random_network(rng, pairs)
        cut = nx.minimum_cut_value(tolkit.glued_graph(graph, pairs), "source", "sink")
        assert cut / (4 if pairs == PENTAGON else 2) == pytest.approx(program_value(graph, pairs))


def test_the_value_falls_with_slopes_0_then_1_then_2_and_new_families_become_minimum():
    rng = random.Random(4)
    seen = set()
    for pairs in BIPARTITE[:14] * 4:
        graph = random_network(rng, pairs, inner=2)
        y = max(graph, key=lambda node: graph.degree(node, "capacity"))
        if not graph[y]:
            continue
        x, z = rng.choices(list(graph[y]), k=2)
        beta = Fraction(min(graph[y][x]["capacity"], graph[y][z]["capacity"]), 1 + (x == z))
        values = [
            tolkit.multiflow_value(tolkit.split_fork(graph, (x, y, z), Fraction(k, 4)), pairs)
            for k in range(int(4 * beta) + 1)
        ]
        slopes = [4 * (values[k] - values[k + 1]) for k in range(len(values) - 1)]
        assert slopes == sorted(slopes) and set(slopes) <= {0, 1, 2}
        seen |= set(slopes)
        alpha = tolkit.fork_tolerance(graph, pairs, (x, y, z))
        assert alpha == Fraction(slopes.count(0), 4)
        if 0 < alpha < beta:
            before = tolkit.minimum_families(graph, pairs)
            after = tolkit.minimum_families(tolkit.split_fork(graph, (x, y, z), alpha), pairs)
            assert all(family in after for family in before) and len(after) > len(before)
            seen.add("growth")
    assert seen == {0, 1, 2, "growth"}


def test_bad_steps():
    graph, pairs = network("sa:2 at:3"), [("s", "t")]
    for call, message in [
        (lambda: tolkit.split_fork(graph, "sat", 3), "from 0 to 2"),
        (lambda: tolkit.split_fork(graph, "sas", 2), "from 0 to 1"),
        (lambda: tolkit.split_fork(graph, "sst", 1), "three nodes"),
        (lambda: tolkit.fork_tolerance(graph, pairs, "sax"), "not a node"),
        (lambda: tolkit.dual_metric(nx.empty_graph(5), PENTAGON), "bipartite"),
        (lambda: tolkit.glued_graph(nx.empty_graph(6), [(0, 1), (2, 3), (4, 5)]), "general"),
    ]:
        with pytest.raises(TolkitError, match=message):
            call()
    with pytest.raises(TooLarge, match="200,000"):
        tolkit.minimum_families(nx.path_graph(40), [(0, 39)], capacity=None)
