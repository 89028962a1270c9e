"""Exercises of the chapters on multiflows, the one cut and forks."""

import random
from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import combinations, pairwise, permutations
from typing import Any

import networkx

from ..core.exact import show
from ..examples.multiflows import branch_line, random_network
from ..multiflows.lemma import as_homes, family_capacity
from ..multiflows.linear_program import Program
from ..multiflows.multiflow import max_multiflow, multiflow_value
from ..multiflows.steps import fork_tolerance, split_fork
from .marking import Case, against, by_hand, exercise, require, require_keys

Sizes = dict[tuple[str, str], int]


def _graph(capacities: Mapping[Any, Any]) -> Any:
    graph = networkx.Graph()
    graph.add_edges_from((u, v, {"capacity": size}) for (u, v), size in capacities.items())
    return graph


def _given(answer: Any, *more: str) -> tuple[Any, Any]:
    """Return the small network and the pairs that a learner made up."""
    require_keys(answer, ["capacities", "pairs", *more])
    sizes = answer["capacities"]
    require(isinstance(sizes, Mapping), "Write the capacities as {(u, v): capacity}.")
    whole = all(isinstance(size, int) and 1 <= size <= 20 for size in sizes.values())
    require(whole, "Use whole capacities from 1 to 20.")
    graph = _graph(sizes)
    require(graph.number_of_edges() == len(sizes), "Give each edge once.")
    require(len(graph) <= 8, f"That has {len(graph)} nodes. Use at most eight.")
    return graph, [tuple(pair) for pair in answer["pairs"]]


def _networks() -> Iterator[tuple[Sizes, str]]:
    for seed in range(90):
        rng, size = random.Random(seed), 3 + seed % 5
        graph, _ = random_network(size, terminals=2, seed=seed)
        nodes = "abcdefg"[:size]
        sizes = {(nodes[u], nodes[v]): rng.randint(1, 4) for u, v in graph.edges}
        yield sizes, nodes[: rng.randint(2, min(size, 4))]


@exercise("multiflow_by_hand")
def _(answer: Any) -> str:
    graph, pairs = branch_line()
    require(isinstance(answer, Mapping), 'Give a dict from paths such as "ayb" to their amounts.')
    loads: Counter[frozenset[str]] = Counter()
    for path, amount in answer.items():
        require(len(set(path)) == len(path), f"{path} visits a node twice.")
        joins = {path[0], path[-1]} in map(set, pairs)
        require(joins, f"{path} does not join a wanted pair.")
        require(amount >= 0 and amount == int(amount), f"Send whole trains along {path}.")
        for u, v in pairwise(path):
            require(graph.has_edge(u, v), f"{path} needs a line from {u} to {v}; there is none.")
            loads[frozenset((u, v))] += amount
    for u, v, size in graph.edges(data="capacity"):
        load = loads[frozenset((u, v))]
        require(load <= size, f"{u}{v} carries {load}, and its capacity is {size}.")
    sent = sum(answer.values())
    require(
        sent == multiflow_value(graph, pairs), f"That fits, and sends {sent}. More is possible."
    )
    return f"{sent} trains run."


@exercise("odd_nodes")
def _(answer: Any) -> str:
    def odd(capacities: Sizes, terminals: str) -> set[str]:
        degrees = _graph(capacities).degree(weight="capacity")
        return {node for node, total in degrees if total % 2 and node not in terminals}

    return against(answer, odd, _networks(), same=lambda found, right: set(found) == right)


@exercise("anticliques")
def _(answer: Any) -> str:
    def anticliques(pairs: list[str]) -> list[str]:
        if not pairs:
            raise ValueError("A scheme has a pair.")
        free = networkx.complement(networkx.Graph(list(map(tuple, pairs))))
        return sorted("".join(sorted(each)) for each in networkx.find_cliques(free))

    def same(found: Any, right: list[str]) -> bool:
        return sorted("".join(sorted(each)) for each in found) == right

    every = ["".join(pair) for pair in combinations("abcde", 2)]
    cases = [(list(pairs),) for count in (1, 2, 3, 5) for pairs in combinations(every, count)]
    return against(answer, anticliques, cases, same=same)


@exercise("whole_value_halved_paths")
def _(answer: Any) -> str:
    graph, pairs = _given(answer)
    flow = max_multiflow(graph, pairs)
    require(flow.scheme.kind == "bipartite", f"Use a bipartite scheme. {flow.scheme.reason}")
    require(flow.value == int(flow.value), f"The value is {show(flow.value)}, which is not whole.")
    require(not flow.scheme.inner_even, "That is inner even, so Theorem 1 gives whole units.")
    network = flow.problem
    program = Program(len(network.keys), network.capacities, network.pairs, whole=True)
    most = sum(program.paths().values())
    require(most < flow.value, f"Whole units reach the value, {show(flow.value)}.")
    return f"The value is {show(flow.value)}, and whole units send only {show(most)}."


@exercise("family_by_hand")
def _(answer: Any) -> None:
    flow = max_multiflow(*branch_line())
    require_keys(answer, ["set of a", "set of b", "set of c", "slack of ay", "slack of yz"])
    family = {(port,): set(answer[f"set of {port}"]) for port in "abc"}
    size = family_capacity(flow.problem.capacities, as_homes(flow.problem, family))
    require(size == flow.value, f"That family is proper, with capacity {show(size)}. One has less.")
    slacks = {f"slack of {ends}": flow.slack(*ends) for ends in ("ay", "yz")}
    advice = "Lower that capacity. When does some family, not only yours, fall below the value?"
    by_hand({key: answer[key] for key in slacks}, slacks, advice)


@exercise("family_capacity")
def _(answer: Any) -> str:
    def capacity(capacities: Sizes, sets: list[str]) -> float:
        graph = _graph(capacities)
        cuts = (
            networkx.cut_size(graph, set(each) & set(graph), weight="capacity") for each in sets
        )
        return float(sum(cuts) / 2)

    def cases() -> Iterator[Case]:
        for seed, (sizes, terminals) in enumerate(_networks()):
            rng, sets = random.Random(seed), [*terminals, ""]
            for node in sorted(set(_graph(sizes)) - set(terminals)):
                sets[rng.randrange(len(sets))] += node
            yield sizes, sets[:-1]

    return against(answer, capacity, cases())


@exercise("all_pairs_value")
def _(answer: Any) -> str:
    def value(capacities: Sizes, terminals: str) -> Any:
        exact = multiflow_value(_graph(capacities), list(combinations(terminals, 2)))
        return float(exact)

    return against(answer, value, _networks())


@exercise("slacks_do_not_add")
def _(answer: Any) -> str:
    flow = max_multiflow(*_given(answer, "edges"))
    require(flow.scheme.kind == "bipartite", f"Use a bipartite scheme. {flow.scheme.reason}")
    edges = [tuple(ends) for ends in answer["edges"]]
    require(len(edges) == len(set(map(frozenset, edges))) == 2, "Name two different edges.")
    least = {}
    for ends in edges:
        slack, size = flow.slack(*ends), flow.problem.capacities[flow.problem.edge(ends)]
        require(slack > 0, f"The edge {ends} has no slack to lose.")
        least[ends] = size - slack
    after = flow.with_capacities(least).value
    require(after < flow.value, f"With both slacks spent, the value is still {show(after)}.")
    return f"With both slacks spent, the value falls from {show(flow.value)} to {show(after)}."


@exercise("alpha_by_hand")
def _(answer: Any) -> None:
    graph, pairs = branch_line()
    expected = {fork: fork_tolerance(graph, pairs, tuple(fork)) for fork in ("ayb", "byz", "aya")}
    advice = [
        "Does a maximum multiflow already run along this fork?",
        "After the split, how can anything leave a?",
        "Each unit split off takes two from the edge ay.",
    ]
    by_hand(answer, expected, advice)


@exercise("curve_by_hand")
def _(answer: Any) -> None:
    beta, loss_at_beta, loss_after_that = 10, 6, 1
    second = beta - Fraction(loss_at_beta, 2)
    alpha = second - loss_after_that
    expected = {"second amount": second, "alpha": alpha, "gamma": 2 * beta - alpha - loss_at_beta}
    advice = [
        "Go back from β as if the slope were −2 all the way.",
        "Any loss that is left lies on slope −1.",
        "The loss at β is (γ − α) + 2(β − γ).",
    ]
    by_hand(answer, expected, advice)


@exercise("reroute")
def _(answer: Any) -> str:
    def reroute(path: str, fork: str) -> str:
        x, y, z = tuple(fork)
        walk = networkx.Graph([ends for ends in pairwise(path) if set(ends) != {x, z}])
        walk.add_edges_from([(x, y), (y, z)])
        return "".join(networkx.shortest_path(walk, path[0], path[-1]))

    inner = ["".join(nodes) for count in (2, 3, 4) for nodes in permutations("xyzu", count)]
    paths = [each for middle in inner for each in (middle, f"s{middle}t")]
    cases = [(path, "xyz") for path in paths if "xz" in path or "zx" in path]
    return against(answer, reroute, cases, same=lambda found, right: "".join(found) == right)


@exercise("alphas_do_not_add")
def _(answer: Any) -> str:
    graph, pairs = _given(answer, "forks")
    forks = [tuple(fork) for fork in answer["forks"]]
    require(len(forks) == 2 and forks[0] not in (forks[1], forks[1][::-1]), "Name two forks.")
    after = graph
    for fork in forks:
        alpha = fork_tolerance(graph, pairs, fork)
        require(alpha >= 1, f"The fork {fork} has α = {show(alpha)}. It needs at least 1.")
        after = split_fork(after, fork, 1)
    before, now = multiflow_value(graph, pairs), multiflow_value(after, pairs)
    require(now < before, f"After both splits the value is still {show(now)}.")
    return f"After both splits the value falls from {show(before)} to {show(now)}."
