"""Each printed key is compared with a solve of the printed question, which uses no tolkit."""

import re
from collections import Counter
from fractions import Fraction
from itertools import accumulate, combinations, pairwise, product

import networkx as nx
import pytest

from tests.homework.keys import columns, printed_keys, tables


def number(text):
    return Fraction(text.replace("−", "-"))


def letters(text):
    return set(re.findall(r"\w", text))


def sets(text):
    return [letters(each) for each in re.findall(r"\{(.*?)\}", text)]


def in_order(groups):
    return sorted(map(sorted, groups))


def subsets(keys):
    return [set(each) for size in range(len(keys) + 1) for each in combinations(keys, size)]


def free_of(pairs):
    return lambda keys: not any(set(pair) <= keys for pair in pairs)


def solved(key, weights, feasible):
    """Check every printed tolerance and rival by enumeration, and return the only optimum."""

    def weigh(keys):
        return sum(weights[each] for each in keys)

    best, second, *others = sorted(filter(feasible, subsets(weights)), key=weigh, reverse=True)
    assert weigh(best) > weigh(second)
    rivals = {row[0]: row[1:] for table in tables(key.working) for row in table}
    for label, printed in key.answers.items():
        if label.startswith("tolerance of"):
            element = label[-1]
            value = weigh(next(each for each in [second, *others] if element in each ^ best))
            assert number(printed) == weigh(best) - value
            rival = letters(rivals[element][0])
            assert feasible(rival) and element in rival ^ best
            assert weigh(rival) == rivals[element][1] == value
    if "radius" in key.answers:
        ratios = [Fraction(weigh(best) - weigh(s), len(s ^ best)) for s in [second, *others]]
        assert number(key.answers["radius"]) == min(ratios)
    return best


def first_row(key):
    return {name: row[0] for name, row in columns(key.text).items()}


def projects(key):
    best = solved(key, first_row(key), free_of(re.findall(r"(\w)–(\w)", key.text)))
    assert letters(key.answers["best set"]) == best
    assert len(key.answers) == 7


def talks(key):
    rows = columns(key.text)
    weights = {name: row[2] for name, row in rows.items()}

    def disjoint(keys):
        return all(a[1] <= b[0] for a, b in pairwise(sorted(rows[each] for each in keys)))

    def most(keys):
        return max(sum(weights[each] for each in s) for s in filter(disjoint, subsets(keys)))

    assert letters(key.answers["best programme"]) == solved(key, weights, disjoint)
    left, right = (int(label[2:-1]) for label in list(key.answers)[:2])
    assert number(key.answers[f"L({left})"]) == most([k for k in rows if rows[k][1] <= left])
    assert number(key.answers[f"R({right})"]) == most([k for k in rows if rows[k][0] >= right])
    for (_, *order), (_, *skips), (_, *takes) in tables(key.working)[:2]:
        for at, name in enumerate(order):
            assert skips[at] == most(order[:at])
            assert takes[at] == weights[name] + most([k for k in order[:at] if disjoint([k, name])])


def edges_of(key):
    return re.search(r"edges ((?:\w\w, )+\w\w)", key.text)[1].split(", ")


def bipartite(key):
    weights = first_row(key)
    best = solved(key, weights, free_of(edges_of(key)))
    assert letters(key.answers["best set"]) == best
    assert number(key.answers["weight"]) == sum(weights[each] for each in best)
    assert number(key.answers["flow"]) == sum(weights[each] for each in set(weights) - best)
    assert number(key.answers["flow"]) == sum(map(int, re.findall(r"(\d+) along", key.working)))
    assert sets(key.answers["side of s"])[0] == best ^ set("DEF")


def tree(key):
    weights, edges = first_row(key), edges_of(key)

    def gain(node):
        return weights[node] - sum(max(0, gain(child)) for above, child in edges if above == node)

    assert letters(key.answers["best set"]) == solved(key, weights, free_of(edges))
    assert [number(key.answers[f"gain of {node}"]) for node in "AB"] == [gain("A"), gain("B")]


def recognition(key):
    graph = nx.Graph(edges_of(key))
    cliques = [s for s in subsets(graph) if all(graph.has_edge(*e) for e in combinations(s, 2))]
    maximal = [one for one in cliques if not any(one < other for other in cliques)]
    assert in_order(sets(key.answers["cliques"])) == in_order(maximal)
    spans = re.findall(r"(\w) \[(\d+), (\d+)\]", key.answers["intervals"])
    points = {node: set(range(int(start), int(end) + 1)) for node, start, end in spans}
    assert all(bool(points[u] & points[v]) == (v in graph[u]) for u, v in combinations(graph, 2))
    graph.remove_edge(*re.search(r"Remove the edge (\w\w)", key.working)[1])

    def obstructs(nodes):
        if len(nodes) != 3:
            return len(nodes) > 3 and nx.is_isomorphic(graph.subgraph(nodes), nx.cycle_graph(nodes))
        rests = {z: graph.subgraph(set(graph) - {z, *graph[z]}) for z in nodes}
        return all(any(nodes - {z} <= c for c in nx.connected_components(rests[z])) for z in nodes)

    assert in_order(sets(key.answers["obstruction"])) == in_order(filter(obstructs, subsets(graph)))


def packing(key):
    items, capacity = columns(key.text), int(re.search(r"holds (\d+)", key.text)[1])

    def fits(keys):
        return sum(items[each][0] for each in keys) <= capacity

    return items, fits, solved(key, {name: row[1] for name, row in items.items()}, fits)


def reduction(key):
    items, fits, best = packing(key)
    above = {
        k: {o for o in items if items[o][0] < s and items[o][1] > v} for k, (s, v) in items.items()
    }
    layers = sets(key.answers["layers"])
    for layer, gone in zip(layers, accumulate([set(), *layers], set.union), strict=False):
        assert layer == {k for k in set(items) - gone if above[k] <= gone}
    assert set().union(*layers) == set(items)
    kept = {k for k in items if fits({k} | above[k])}
    assert letters(key.answers["discarded"]) == set(items) - kept
    assert letters(key.answers["certain"]) == {
        k for k in kept if fits(o for o in kept if k not in above[o])
    }
    assert letters(key.answers["packing"]) == best


def substitution(key):
    items, fits, best = packing(key)
    greedy = set()
    for name in sorted(items, key=lambda name: -items[name][1]):
        greedy |= {name} if fits(greedy | {name}) else set()
    printed = [letters(key.answers[label]) for label in ("greedy packing", "taken out", "put in")]
    assert printed == [greedy, greedy - best, best - greedy]


def cover(key):
    rows = columns(key.text)
    units = {name: set(range(*row)) for name, row in rows.items()}
    covers = [s for s in subsets(rows) if set().union(*map(units.get, s)) == set(range(15))]
    assert letters(key.answers["cover"]) == covers[0] and len(covers[1]) > len(covers[0])
    front = {k for k in rows if not any(units[k] < other for other in units.values())}
    assert letters(key.answers["front"]) == front
    points = list(map(number, key.answers["points"].split(", ")))
    assert len(points) == len(covers[0]) and 0 <= min(points) <= max(points) <= 15
    assert all(sum(low <= x <= high for x in points) <= 1 for low, high in rows.values())


def scheme(key):
    pairs = re.search(r"pairs are (.*?)\.", key.text)[1].split(", ")
    free = list(filter(free_of(pairs), subsets(set("".join(pairs)))))
    anticliques = [frozenset(one) for one in free if not any(one < other for other in free)]
    assert in_order(sets(key.answers["anticliques"])) == in_order(anticliques)
    two_sides = nx.is_bipartite(
        nx.Graph([(a, b) for a, b in combinations(anticliques, 2) if a & b])
    )
    thrice = any(a & b & c for a, b, c in combinations(anticliques, 3))
    assert key.answers["bipartite"] == ("yes" if two_sides else "no")
    assert key.answers["promise"] == (
        "whole units" if two_sides else "nothing" if thrice else "halves"
    )


def families(sizes):
    """List (capacity, sets) for every way to put the inner nodes with a terminal, or with none."""
    found = []
    for homes in product("abc-", repeat=3):
        family = [
            {t, *(n for n, home in zip("xyz", homes, strict=True) if home == t)} for t in "abc"
        ]
        cuts = sum(c for (u, v), c in sizes.items() for s in family if (u in s) != (v in s))
        found.append((Fraction(cuts) / 2, in_order(family)))
    return sorted(found)


def network(key):
    sizes = first_row(key)
    (value, family), (second, _), *_ = families(sizes)
    loads, sent = Counter(), 0
    for path, amount in re.findall(r"([\w–]+): (\d+)", key.answers["multiflow"]):
        assert len({path[0], path[-1]} & set("abc")) == 2
        sent += int(amount)
        for ends in pairwise(path.split("–")):
            loads["".join(sorted(ends))] += int(amount)
    assert sent == value and all(load <= sizes[ends] for ends, load in loads.items())
    if "family" in key.answers:
        assert (number(key.answers["capacity"]), in_order(sets(key.answers["family"]))) == (
            value,
            family,
        )
        assert second > value
    else:
        assert f"The value is {value}." in key.text

    def survives(nodes, amount):
        changed = Counter(sizes)
        changed.subtract({"".join(sorted(ends)): amount for ends in pairwise(nodes)})
        if len(nodes) == 3:
            changed["".join(sorted(nodes[::2]))] += amount
        return min(changed.values()) >= 0 and families(changed)[0][0] == value

    limits = {label.split()[-1]: number(n) for label, n in key.answers.items() if " of " in label}
    assert len(limits) == 3
    for nodes, limit in limits.items():
        assert survives(nodes, limit) and not survives(nodes, limit + Fraction(1, 100))


SOLVERS = [[projects], [talks], [bipartite], [recognition, tree], [reduction], [substitution]]
SOLVERS += [[cover], [scheme], [network], [network]]


@pytest.mark.parametrize(("chapter", "solvers"), list(enumerate(SOLVERS, 1)))
def test_the_printed_key_answers_the_printed_question(chapter, solvers):
    for solver, key in zip(solvers * 6, printed_keys(chapter), strict=True):
        solver(key)
