"""The three pictures of Theorem 2's method, read back."""

import random

import networkx as nx
import pytest

from tests.draw.readable import faults, words
from tests.multiflows.validate import anticliques_of, roundabout_network
from tolkit import TolkitError, draw, examples
from tolkit.draw.marks import marks


def keys_of(picture, kind):
    return [each.key for each in marks(picture.figure, kind)]


def test_the_copies_of_an_odd_ring_form_one_even_ring():
    picture = draw.locking(*examples.pentagon(), "copies")
    ring = nx.Graph(list(keys_of(picture, "edge")))
    assert nx.is_isomorphic(ring, nx.cycle_graph(10))
    assert all(one[1] != other[1] and one[0] & other[0] for one, other in ring.edges)
    assert not faults(picture)


def test_the_arrows_are_a_maximum_flow_out_of_each_anticlique():
    graph, pairs = examples.pentagon()
    picture, keys = draw.locking(graph, pairs, "flows"), list(graph)
    sent = {}
    for (group, tail), (_, head) in keys_of(picture, "arc"):
        named = frozenset(keys[node] for node in group)
        assert graph.has_edge(tail, head)
        sent[named] = sent.get(named, 0) + (tail in named) - (head in named)
    assert set(sent) == anticliques_of(pairs)
    for group, amount in sent.items():
        tied = graph.copy()
        tied.add_edges_from((s, "source" if s in group else "sink") for s in "abcde")
        assert amount == nx.maximum_flow_value(tied, "source", "sink")
    assert not faults(picture)


def test_the_hung_terminals_carry_twice_the_value():
    picture = draw.locking(*examples.pentagon(), "hung")
    assert {frozenset(ends) for ends in keys_of(picture, "pipe")} >= {
        frozenset((s, f"{s}′")) for s in "abcde"
    }
    assert any(text.endswith("carry 7") for text in words(picture))
    assert not faults(picture)


@pytest.mark.parametrize("stage", ["copies", "flows", "hung"])
def test_other_names_and_no_coordinates(stage):
    names = dict(enumerate(["Amsterdam", "Bern", "Cork", "Dresden", "Edinburgh", "Faro"]))
    ring = [(s, (s + 1) % 5) for s in range(5)]
    graph = nx.relabel_nodes(roundabout_network(random.Random(1), ring, inner=1), names)
    assert not faults(draw.locking(graph, [(names[s], names[t]) for s, t in ring], stage))


def test_bad_input():
    with pytest.raises(TolkitError, match="two-anticliques"):
        draw.locking(*examples.railway(), "flows")
    with pytest.raises(TolkitError, match="stage"):
        draw.locking(*examples.pentagon(), "paths")
