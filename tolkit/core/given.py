"""A problem of the caller's own: weights by key, and perhaps a graph to draw them on."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from .errors import TolkitError
from .exact import Number, numbers
from .frames import as_mapping, is_graph
from .keys import Key, Keys, OneWay, TwoWay, reversed_edge
from .problem import Problem


@dataclass(frozen=True, eq=False, repr=False)
class GivenProblem(Problem):
    """`graph` is a copy of the caller's networkx graph, or None."""

    graph: Any


def are_edges(keys: Collection[Key], graph: Any) -> bool:
    """Say whether the keys are all edges of `graph`, and not its nodes."""
    widths = (2, 3) if graph.is_multigraph() else (2,)
    return not all(key in graph for key in keys) and all(
        isinstance(key, tuple) and len(key) in widths and graph.has_edge(*key) for key in keys
    )


def read_given(weights: Any, graph: Any, minimize: bool) -> tuple[Keys, tuple[Number, ...], Any]:
    """Return the keys, their checked weights, and a copy of the graph."""
    if graph is not None and not is_graph(graph):
        raise TolkitError(f"graph is a {type(graph).__name__}; give a networkx graph, or none.")
    named = as_mapping(weights)
    edges = graph is not None and are_edges(named, graph)
    # With weights for both directions, as a tour may have, the two are different elements.
    if edges and (graph.is_directed() or any(key != reversed_edge(key) in named for key in named)):
        keys = Keys(map(OneWay, named))
    else:
        keys = Keys(map(TwoWay, named) if edges else named, undirected=edges)
    noun = "cost" if minimize else "weight"
    checked = numbers(named.values(), lambda position: f"The {noun} of {keys[position]!r}")
    return keys, checked, None if graph is None else graph.copy()
