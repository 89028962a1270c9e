import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from tolkit import TolkitError, classify_scheme

from .validate import all_schemes, anticliques_of, kind_of, network


def test_every_scheme_on_seven_terminals_matches_enumeration():
    rng = random.Random(1)
    for pairs in all_schemes(7):
        rng.shuffle(pairs)
        scheme, expected = classify_scheme(pairs), anticliques_of(pairs)
        assert scheme.kind == kind_of(pairs)
        if scheme.kind == "general":
            assert len(set(scheme.witness)) == 3
            assert set(scheme.witness) <= set(scheme.anticliques) <= expected
            assert frozenset.intersection(*scheme.witness)
            continue
        assert sorted(map(sorted, scheme.anticliques)) == sorted(map(sorted, expected))
        if scheme.kind == "bipartite":
            assert {*scheme.sides[0], *scheme.sides[1]} == expected
            assert not any(a & b for side in scheme.sides for a, b in combinations(side, 2))
        else:
            ring = scheme.witness
            assert scheme.sides is None and len(ring) % 2 == 1 and len(set(ring)) == len(ring)
            assert all(ring[place - 1] & ring[place] for place in range(len(ring)))


def test_forty_disjoint_pairs_list_three_anticliques():
    scheme = classify_scheme([(2 * k, 2 * k + 1) for k in range(40)])
    assert (scheme.kind, len(scheme.anticliques)) == ("general", 3)
    assert "Terminal 0 lies in three" in scheme.reason


def test_repeated_and_reversed_pairs_count_once():
    scheme = classify_scheme([("t", "s"), ("s", "t"), ["t", "s"]])
    assert scheme.pairs == (("t", "s"),)
    assert list(scheme.terminals) == ["t", "s"]
    assert scheme.odd_nodes is None and scheme.inner_even is None


@pytest.mark.parametrize(
    "pairs",
    [
        np.array([[0, 1], [1, 2]]),
        nx.path_graph(3),
        nx.path_graph(3).edges,
        {"first": (0, 1), "second": (1, 2)},
        {frozenset((1, 2)), frozenset((0, 1))},
        ((k, k + 1) for k in range(2)),
    ],
)
def test_pairs_come_in_many_shapes(pairs):
    assert classify_scheme(pairs).pairs == ((0, 1), (1, 2))


@pytest.mark.parametrize("pairs", [None, "st", ("s", "t"), [(1, 2, 3)], [(1, 1)], [([], 1)], [3]])
def test_bad_pairs(pairs):
    with pytest.raises(TolkitError, match="pair"):
        classify_scheme(pairs)


def test_evenness_adds_parallel_edges_and_ignores_loops_and_terminals():
    graph = nx.MultiGraph(network("sa:3 ab:1 bt:2"))
    assert classify_scheme([("s", "t")], graph).odd_nodes == {"b"}
    graph.add_edge("b", "t", capacity=1)
    graph.add_edge("a", "a", capacity=0.5)
    scheme = classify_scheme([("s", "t")], graph)
    assert scheme.inner_even and not scheme.odd_nodes
    graph.add_edge("s", "t", capacity=0.5)
    assert classify_scheme([("s", "t")], graph).inner_even is False
