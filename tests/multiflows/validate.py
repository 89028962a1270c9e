"""Independent checks of a multiflow. Nothing here uses the library."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
from scipy.optimize import linprog


def exact(number):
    return Fraction(str(number)) if isinstance(number, float) else Fraction(number)


def capacities_of(graph, capacity="capacity"):
    sizes = Counter()
    for u, v, size in graph.edges(data=capacity):
        if u != v:
            sizes[frozenset((u, v))] += exact(size)
    return sizes


def program_value(graph, pairs, capacity="capacity"):
    """Solve the dual: lengths of least volume, with a potential for each pair that rises by 1."""
    sizes = capacities_of(graph, capacity)
    index = {node: place for place, node in enumerate(graph)}
    width = len(sizes) + len(pairs) * len(index)
    bounds = [(0, None)] * width
    rows = np.zeros((2 * len(pairs) * len(sizes), width))
    row = 0
    for number, (s, t) in enumerate(pairs):
        base = len(sizes) + number * len(index)
        bounds[base + index[s]], bounds[base + index[t]] = (0, 0), (1, 1)
        for column, (u, v) in enumerate(sizes):
            for sign in (1, -1):
                rows[row, [column, base + index[u], base + index[v]]] = -1, sign, -sign
                row += 1
    costs = np.zeros(width)
    costs[: len(sizes)] = [float(size) for size in sizes.values()]
    return linprog(costs, A_ub=rows, b_ub=np.zeros(len(rows)), bounds=bounds).fun


def anticliques_of(pairs):
    return {frozenset(each) for each in nx.find_cliques(nx.complement(nx.Graph(list(pairs))))}


def kind_of(pairs):
    anticliques = anticliques_of(pairs)
    if max(Counter(t for each in anticliques for t in each).values()) > 2:
        return "general"
    overlaps = nx.Graph([(a, b) for a, b in combinations(anticliques, 2) if a & b])
    return "bipartite" if nx.is_bipartite(overlaps) else "two-anticliques"


def promised_unit(graph, pairs):
    terminals = {end for pair in pairs for end in pair}
    sizes = capacities_of(graph)
    degrees = [sum(c for ends, c in sizes.items() if n in ends) for n in set(graph) - terminals]
    even = all(degree % 2 == 0 for degree in degrees)
    if len(pairs) == 1:
        return 1
    return {
        "bipartite": Fraction(1, 1 if even else 2),
        "two-anticliques": Fraction(1, 2 if even else 4),
        "general": None,
    }[kind_of(pairs)]


def assert_paths(flow, graph, pairs, unit=None, capacity="capacity"):
    sizes, loads = capacities_of(graph, capacity), Counter()
    margin = 1e-9 * flow.value if flow.theorem == "linear program" else 0
    for nodes, amount in flow.paths:
        assert (nodes[0], nodes[-1]) in pairs
        assert len(set(nodes)) == len(nodes)
        assert amount > 0
        assert unit is None or exact(amount) % unit == 0
        for ends in pairwise(nodes):
            loads[frozenset(ends)] += exact(amount)
    assert len({nodes for nodes, _ in flow.paths}) == len(flow.paths)
    assert all(ends in sizes and load - sizes[ends] <= margin for ends, load in loads.items())
    assert abs(sum(exact(amount) for _, amount in flow.paths) - exact(flow.value)) <= margin


def assert_family(family, value, graph, pairs, capacity="capacity"):
    assert set(family) == anticliques_of(pairs)
    terminals = {end for pair in pairs for end in pair}
    members = [node for nodes in family.values() for node in nodes]
    assert len(members) == len(set(members))
    assert terminals <= set(members)
    assert all(set(nodes) & terminals <= set(each) for each, nodes in family.items())
    sizes = capacities_of(graph, capacity)
    cuts = [c for nodes in family.values() for e, c in sizes.items() if len(e & set(nodes)) == 1]
    assert sum(cuts) == 2 * exact(value)


def all_schemes(most=6):
    """Every scheme on up to `most` terminals, once up to renaming."""
    return [
        list(scheme.edges)
        for scheme in nx.graph_atlas_g()
        if 2 <= len(scheme) <= most and not list(nx.isolates(scheme))
    ]


def random_network(rng, pairs, *, even=False, inner=4, largest=6):
    terminals = 1 + max(end for pair in pairs for end in pair)
    nodes = list(range(terminals + rng.randint(0, inner)))
    rng.shuffle(nodes)
    graph, density = nx.empty_graph(nodes), rng.uniform(0.25, 0.7)
    for u, v in combinations(nodes, 2):
        if rng.random() < density * (0.5 if max(u, v) < terminals else 1):
            graph.add_edge(u, v, capacity=rng.randint(0, largest))
    for node in range(len(nodes) - 1, terminals - 1, -1):
        if even and graph.degree(node, "capacity") % 2:
            other = rng.randrange(node)
            size = graph.get_edge_data(node, other, {"capacity": 0})["capacity"]
            graph.add_edge(node, other, capacity=size + 1)
    return graph


def roundabout_network(rng, pairs, *, inner=3):
    """An inner even network whose routes join unwanted pairs, so that it often needs halves."""
    scheme = nx.Graph(pairs)
    graph, loads = nx.empty_graph(len(scheme) + inner), Counter()
    for s, t in sorted(nx.non_edges(scheme)):
        for _ in range(rng.choice([1, 1, 1, 1, 3, 0])):
            between = rng.sample(
                range(len(scheme), len(graph)), min(inner, rng.choice([0, 0, 1, 2]))
            )
            loads.update(tuple(sorted(ends)) for ends in pairwise([s, *between, t]))
    graph.add_edges_from((*ends, {"capacity": size}) for ends, size in loads.items())
    return graph


def network(text):
    """Read edges such as "01:2 02": one character for each end, then a capacity other than 1."""
    graph = nx.Graph()
    for word in text.split():
        ends = [int(end) if end.isdigit() else end for end in word[:2]]
        graph.add_edge(*ends, capacity=int(word[3:] or 1))
    return graph
