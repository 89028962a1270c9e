"""Homework on schemes (chapter 8), families (chapter 9) and forks (chapter 10)."""

from itertools import combinations
from random import Random
from typing import Any

import networkx

from ... import draw
from ...core.exact import show
from ...examples.multiflows import drawn
from ...multiflows.lemma import minimum_families
from ...multiflows.multiflow import Multiflow, max_multiflow
from ...multiflows.network import classify_scheme
from ...multiflows.steps import fork_tolerance
from .questions import Question, names, question, table

SPOTS = {"a": (0, 0), "b": (2.2, 2.2), "c": (4.4, 0), "y": (1.4, 0.5), "z": (3, 0.5)}
EDGES = ("ay", "by", "yz", "bz", "cz")
UNITS = {"bipartite": "Whole units", "two-anticliques": "Halves", "general": "Nothing"}


def small_network(rng: Random) -> tuple[Any, Any, Multiflow]:
    """Draw an inner even network with one minimum family, which has a junction in a set."""
    while True:
        edges = " ".join(f"{ends}{rng.randint(1, 7)}" for ends in EDGES)
        graph, pairs = drawn(SPOTS, edges, "ab ac bc")
        if classify_scheme(pairs, graph).inner_even:
            first, *others = minimum_families(graph, pairs)
            if not others and sum(map(len, first.values())) > 3:
                return graph, pairs, max_multiflow(graph, pairs)


def _described(graph: Any) -> str:
    sizes = ", ".join(f"{ends} {graph.edges[tuple(ends)]['capacity']}" for ends in EDGES)
    return f"All pairs of a, b and c are wanted. The capacities are {sizes}."


def _sets(sets: Any) -> str:
    return ", ".join(f"{{{names(sorted(each))}}}" for each in sets)


def _paths(flow: Multiflow) -> str:
    return ", ".join(f"{show(amount)} along {'–'.join(map(str, n))}" for n, amount in flow.paths)


@question(8)
def _(rng: Random) -> Question:
    while True:
        pairs = sorted(rng.sample(list(combinations("abcde", 2)), rng.randint(3, 6)))
        free = networkx.complement(networkx.Graph(pairs))
        anticliques = sorted(map(sorted, networkx.find_cliques(free)))
        if len(free) == 5 and len(anticliques) <= 5:
            break
    scheme = classify_scheme(pairs)
    if scheme.sides:
        verdict = f"Yes: {_sets(scheme.sides[0])} against {_sets(scheme.sides[1])}."
    elif scheme.kind == "general":
        verdict = f"No: {_sets(scheme.witness)} share a terminal."
    else:
        verdict = f"No: {_sets(scheme.witness)} overlap in an odd ring."
    return Question(
        f"The wanted pairs are {', '.join(map(''.join, pairs))}. (a) List the anticliques. "
        "(b) Are they bipartite? (c) What do Karzanov's theorems promise for an inner even "
        "network with this scheme?",
        f"(a) {_sets(anticliques)}.\n\n(b) {verdict}\n\n(c) {UNITS[scheme.kind]}.",
        [(3, "the anticliques"), (2, "two sides, or the obstacle"), (1, "the promise")],
    )


@question(8)
def _(rng: Random) -> Question:
    return rng.choice(
        [
            Question(
                "The terminals are divided into two or more groups, and a pair is wanted exactly "
                "when its ends are in different groups. Prove that the scheme is bipartite.",
                "A set holds no wanted pair exactly when it lies within one group. So the "
                "anticliques are the groups. They are disjoint, and can all go on one side.",
                [(2, "the anticliques are the groups"), (2, "the sides")],
            ),
            Question(
                "A whole multiflow fills every edge of a network. Prove that the network is inner "
                "even. Does a whole maximum multiflow always mean that it is?",
                "Each capacity equals a load, so it is whole. No path ends at an inner node, so "
                "each unit through it uses two of its edges, and their total is even. No: take "
                "the path s–y–t with capacities 1 and 2.",
                [(1, "whole capacities"), (2, "two for each unit"), (1, "a counterexample")],
            ),
        ]
    )


@question(9)
def _(rng: Random) -> Question:
    graph, pairs, flow = small_network(rng)
    assert flow.family is not None
    slacks = [show(flow.slack(*ends)) for ends in EDGES]
    return Question(
        f"{_described(graph)} Find (a) a proper family of least capacity; (b) a multiflow that "
        "proves it least; (c) the slack of each edge.",
        f"(a) {_sets(flow.family.values())}, with capacity {flow.value}.\n\n"
        f"(b) For example {_paths(flow)}.\n\n(c){table(['edge', *EDGES], [['slack', *slacks]])}",
        [(2, "the family"), (2, "any multiflow of that value"), (3, "the slacks")],
        draw.network_and_scheme(graph, pairs),
    )


@question(9)
def _(rng: Random) -> Question:
    return rng.choice(
        [
            Question(
                "A multiflow's value equals a proper family's capacity. Prove that every edge "
                "that leaves one of the sets is full.",
                "Each path leaves the sets of its two ends, so the loads on all the cuts add up "
                "to at least twice the value. Their capacities add up to exactly that. No load "
                "exceeds its capacity, so each equals it.",
                [(2, "each path counts twice"), (2, "equality edge by edge")],
            ),
            Question(
                "Prove that for a bipartite scheme the value is a concave function of any one "
                "capacity, with slopes among 0, 1/2 and 1.",
                "The sets of a proper family are disjoint, so an edge leaves 0, 1 or 2 of them, "
                "and the family's capacity is a line of slope 0, 1/2 or 1. By the lemma the value "
                "is the lowest of these finitely many lines, which is concave.",
                [(2, "the slopes"), (1, "the lemma"), (1, "a minimum of lines")],
            ),
        ]
    )


@question(10)
def _(rng: Random) -> Question:
    graph, pairs, flow = small_network(rng)
    forks = ("ayb", "ayz", "byz")
    alphas = [show(fork_tolerance(graph, pairs, tuple(fork))) for fork in forks]
    splits = ", ".join(f"{a} off {''.join(map(str, fork))}" for fork, a in flow.forks)
    return Question(
        f"{_described(graph)} The value is {flow.value}. (a) Find α for each of the forks "
        f"{', '.join(forks)}, in the network as drawn. (b) Split off whole units until the whole "
        "value lies on edges that join wanted pairs. (c) Undo your splits into paths.",
        f"(a){table(['fork', *forks], [['α', *alphas]])}(b) For example {splits}.\n\n"
        f"(c) Those give {_paths(flow)}.",
        [(3, "each α"), (3, "any whole splits that keep the value"), (2, "paths that fit")],
        draw.network_and_scheme(graph, pairs),
    )


@question(10)
def _(rng: Random) -> Question:
    return rng.choice(
        [
            Question(
                "A maximum multiflow sends an amount a along paths that pass x, y, z in a row. "
                "Prove that the fork xyz has α ≥ a.",
                "Split off a, and lead those paths along the shortcut. The edges xy and yz lose "
                "a in both load and capacity, and xz gains a in both. So the multiflow still fits "
                "and sends as much. A split never raises the value, so the value is unchanged.",
                [(2, "the paths take the shortcut"), (1, "they fit"), (1, "no rise")],
            ),
            Question(
                "The scheme is bipartite and the capacities are inner even. Prove that every "
                "fork's α is a multiple of 1/2.",
                "If α = β, it is a capacity or half of one. Otherwise some family's line meets "
                "the value at α. Its capacity and the value are whole, by the parity argument, "
                "and its slope is −1 or −2. So α is a whole number divided by 1 or 2.",
                [(1, "the case α = β"), (1, "whole capacities of families"), (2, "the slopes")],
            ),
        ]
    )
