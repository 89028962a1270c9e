"""Instances for the chapters on graphs. The stories are invented."""

import math
import random
from collections.abc import Mapping
from typing import Any

from ..core.errors import TolkitError


def _lettered(weights: Mapping[str, int], edges: str, spots: Mapping[str, Any]) -> Any:
    import networkx

    graph = networkx.Graph()
    graph.add_nodes_from((key, {"weight": weights[key], "pos": spots[key]}) for key in weights)
    graph.add_edges_from(map(tuple, edges.split()))
    return graph


def street_fair() -> Any:
    """Markets A to D and races E to H, weighted by visitors. An edge joins two that cross.

    Each node's "street" holds the ends of the stretch that it closes. The graph is bipartite, the
    greedy choice is not the best, and the maximum flow has to send something back.
    """
    weights = dict(zip("ABCDEFGH", (7, 3, 7, 3, 4, 8, 9, 5), strict=True))
    spots = {key: (place % 4, -(place // 4)) for place, key in enumerate(weights)}
    graph = _lettered(weights, "AE AF BE BF BG CF DG DH", spots)
    markets = {"A": (3, 0.3, 2.5), "B": (2, 0.3, 3.5), "C": (1, 1.3, 2.5), "D": (1, 4.7, 2.7)}
    races = {"E": (1, 4, 1.5), "F": (2, 4, 0.5), "G": (3, 4, 0.5), "H": (4, 4, 0.5)}
    for key, (y, start, end) in markets.items():
        graph.nodes[key]["street"] = (start, y), (end, y)
    for key, (x, start, end) in races.items():
        graph.nodes[key]["street"] = (x, start), (x, end)
    return graph


def clash_list() -> Any:
    """Seven talks whose timetable is lost. It is an interval graph, but not without AB or CF."""
    weights = dict(zip("ABCDEFG", (8, 5, 6, 4, 3, 4, 2), strict=True))
    turns = {key: math.pi * (13 / 14 - 2 * place / 7) for place, key in enumerate("EFAGDBC")}
    spots = {key: (math.cos(turn), math.sin(turn)) for key, turn in turns.items()}
    return _lettered(weights, "AB AC AD AF BC BD CE CF DG", spots)


def office() -> Any:
    """Eight colleagues under A, each joined to their manager: a tree that has no intervals."""
    weights = dict(zip("ABCDEFGH", (2, 10, 3, 5, 4, 3, 7, 4), strict=True))
    places = [(2, 2), (0.5, 1), (2, 1), (3.2, 1), (0, 0), (1, 0), (2, 0), (3.2, 0)]
    return _lettered(weights, "AB AC AD BE BF CG DH", dict(zip(weights, places, strict=True)))


def random_graph(
    nodes: int, edges: int, *, seed: int = 0, bipartite: bool = False, heaviest: int = 9
) -> Any:
    """A graph on 0, 1, … with weights from 1 to `heaviest`; if `bipartite`, between two halves."""
    import networkx

    half = nodes // 2
    most = half * (nodes - half) if bipartite else nodes * (nodes - 1) // 2
    if nodes < 0 or not 0 <= edges <= most or heaviest < 1:
        raise TolkitError(
            f"There is no such graph with {nodes:,} nodes, {edges:,} edges and weights up to "
            f"{heaviest}; give from 0 to {max(most, 0):,} edges, and a positive weight."
        )
    rng, graph = random.Random(seed), networkx.Graph()
    graph.add_nodes_from((node, {"weight": rng.randint(1, heaviest)}) for node in range(nodes))
    for pair in rng.sample(range(most), edges):
        if bipartite:
            graph.add_edge(pair % half, half + pair // half)
        else:
            later = (1 + math.isqrt(8 * pair + 1)) // 2
            graph.add_edge(pair - later * (later - 1) // 2, later)
    return graph
