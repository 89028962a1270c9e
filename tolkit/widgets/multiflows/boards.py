"""What the games share: their size, flags on their pictures, and a network half taken apart."""

from typing import Any

from ...core.errors import TooLarge
from ...core.exact import Exact, show
from ...draw.canvas import Picture, brief, listing, name
from ...draw.diagram import Column, Entry, compose, stroke
from ...draw.marks import marks
from ...draw.multiflows.networks import NetworkDiagram, Strand, describe
from ...draw.multiflows.schemes import WANTED
from ...draw.multiflows.splits import rims
from ...draw.multiflows.strands import require_multiflow, rim_legend
from ...draw.palette import CHOSEN, FLOW
from ...draw.scene import STUDIED
from ...multiflows.forks import Triple
from ...multiflows.multiflow import Multiflow
from ...multiflows.network import Capacities, Network, edge
from ...multiflows.paths import direct
from ..regions import Region, centre, outline, pin

MAX_NODES = 12
DASHED = 10
"""Of more wanted pairs than this, the list beside the network says enough."""


def small(flow: Multiflow, way_out: str = ".forks lists a larger run") -> Network:
    """Return the network of a multiflow that is small enough to be worked by hand."""
    require_multiflow(flow)
    if len(flow.problem.keys) > MAX_NODES:
        raise TooLarge(f"This widget is for up to {MAX_NODES} nodes; {way_out}.")
    return flow.problem


def called(network: Network, nodes: Any) -> str:
    """Write an edge, a fork or a path."""
    return "–".join(name(key, 24) for key in network.named(nodes))


def effect(network: Network, fork: Triple) -> str:
    """Say what splitting a fork does."""
    if fork[0] == fork[2]:
        return f"throws twice that away from {called(network, fork[:2])}"
    kind = "a wanted pair" if edge(*fork[::2]) in network.pairs else "which is no wanted pair"
    return f"gives it to {called(network, edge(*fork[::2]))}, {kind}"


def flag(picture: Picture, kind: str, key: Any, words: str) -> list[Region]:
    """Return a flag on top of a node, or at the middle of a pipe, if the picture shows it."""
    for shape in (outline(each.artist) for each in marks(picture.figure, kind) if each.key == key):
        if "box" in shape:
            x, y = centre(shape)[0], shape["box"][1]
        else:
            points = shape["line"]
            (x0, y0), (x1, y1) = points[(len(points) - 1) // 2], points[len(points) // 2]
            x, y = (x0 + x1) / 2, (y0 + y1) / 2
        return [pin(words, x, y - 10, y)]
    return []


def splitting_picture(
    network: Network, capacities: Capacities, fork: Triple | None, target: Exact, widest: Exact
) -> Picture:
    """Draw a network in the middle of being split, beside what directly joins each wanted pair."""
    ready, diagram = direct(capacities, network.pairs), NetworkDiagram(network)
    for ends in network.pairs if len(network.pairs) <= DASHED else ():
        diagram.edge(network.names(ends), **WANTED).kind = "pair"
    if fork and fork[0] != fork[2]:
        diagram.edge(network.names(edge(*fork[::2])), **WANTED | {"color": FLOW, "linewidth": 3.5})
    filled = [Strand(ends, size, WANTED["color"]) for ends, size in ready.items()]
    diagram.pipes(capacities, filled, rims=rims(fork), widest=widest)
    if fork:
        diagram.node(network.keys[fork[1]], **STUDIED)
    rows = [
        Entry(f"{name(network.named(given))}:  {brief(ready.get(ends, 0))}")
        for ends, given in network.pairs.items()
    ]
    score = Entry(f"{brief(sum(ready.values()))} of {brief(target)}", ink=CHOSEN)
    return compose(
        [("Capacities now", diagram), ("Wanted pairs, joined by", Column([*rows, score]))],
        f"The capacities are {describe(network, capacities, 30)}. The wanted pairs are "
        f"{listing(network.scheme.pairs)}, and {show(sum(ready.values()))} joins them directly.",
        {"wanted pair": stroke(WANTED)} | rim_legend(),
    )
