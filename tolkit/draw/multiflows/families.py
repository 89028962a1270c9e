"""Families of cuts: on the network, and from the dual metric."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes

from ...core.errors import TolkitError
from ...core.exact import Exact, show
from ...core.keys import KeySet
from ...multiflows.lemma import (
    DualMetric,
    Homes,
    as_family,
    as_homes,
    dual_of,
    family_capacity,
    sides_of,
)
from ...multiflows.network import Capacities, Network
from ...multiflows.schemes import Pairs
from ..canvas import Picture, brief, name, panels, text, title
from ..palette import BROKEN, INK
from .board import Board, braces, describe, set_name


def cut_of(capacities: Capacities, members: set[int]) -> Exact:
    """Return the capacity of the edges that leave a set."""
    return sum(size for (u, v), size in capacities.items() if (u in members) != (v in members))


def column(ax: Axes, lines: Sequence[str], last: Sequence[tuple[str, str]] = ()) -> None:
    """Write lines down a panel, and then `last` in bold and in colour."""
    ax.set_axis_off()
    ax.set(xlim=(0, 1), ylim=(max(8, len(lines) + len(last) + 0.5), -0.8))
    for row, words in enumerate(lines):
        text(ax, 0, row, words, ha="left", in_layout=False)
    for row, (words, colour) in enumerate(last, len(lines)):
        text(ax, 0, row + 0.4, words, ha="left", color=colour, fontweight="bold", in_layout=False)


def family_picture(
    network: Network,
    capacities: Capacities,
    homes: Homes,
    *,
    last: Sequence[tuple[str, str]] = (),
    widest: Exact | None = None,
    ax: Sequence[Axes] | None = None,
) -> Picture:
    """Draw a proper family under `capacities`, and add up its cuts."""
    left, right = panels(ax, [2, 1], height=3.5)
    board = Board(left, network)
    board.pipes(capacities, widest=widest)
    board.sets(homes)
    board.numbers(capacities)
    board.nodes()
    family = as_family(network, homes)
    cuts = [cut_of(capacities, set(map(network.keys.position, each))) for each in family.values()]
    size = family_capacity(capacities, homes)
    lines = [
        f"around {set_name(each)}: {brief(cut)}" for each, cut in zip(family, cuts, strict=True)
    ]
    column(right, lines[:8], [(f"{brief(sum(cuts))} / 2 = {brief(size)}", INK), *last])
    title(left, "A bar wherever an edge leaves a set")
    title(right, "Cuts", loc="left")
    sets = ", ".join(f"{set_name(each)} = {braces(nodes)}" for each, nodes in family.items())
    return Picture(left, f"The family {sets} has capacity {show(size)}.")


def cut_family(
    graph: Any,
    pairs: Pairs,
    family: Any,
    *,
    capacity: str | None = "capacity",
    ax: Sequence[Axes] | None = None,
) -> Picture:
    """Draw a proper family, given as {anticlique: nodes}, and add up its cuts."""
    network = Network.of(graph, pairs, capacity)
    sides_of(network.scheme)
    return family_picture(network, network.capacities, as_homes(network, family), ax=ax)


def lemma_sets(
    graph: Any,
    pairs: Pairs,
    anticlique: Any = None,
    *,
    capacity: str | None = "capacity",
    ax: Sequence[Axes] | None = None,
) -> Picture:
    """Draw the dual lengths; with an `anticlique`, also its detours d_A and its set."""
    network = Network.of(graph, pairs, capacity)
    found = [each for each in network.scheme.anticliques if each == KeySet(anticlique or ())]
    if anticlique is not None and not found:
        raise TolkitError(f"{anticlique!r} is not one of {network.scheme.anticliques}.")
    return lemma_picture(network, dual_of(network), found[0] if found else None, ax)


def lemma_picture(
    network: Network, dual: DualMetric, mine: KeySet | None, ax: Sequence[Axes] | None = None
) -> Picture:
    """Draw one step of the lemma's construction."""
    left, right = panels(ax, [2, 1], height=3.5)
    lengths = {ends: dual.lengths[network.names(ends)] for ends in network.capacities}
    board = Board(left, network)
    long = {"color": BROKEN, "linewidth": 3}
    board.lines({ends: long if length else {} for ends, length in lengths.items()})
    if mine is None:
        terms = [(e, network.capacities[e], length) for e, length in lengths.items() if length]
        volume = sum(size * length for _, size, length in terms)
        lines = [f"{name(network.names(e))}:  {brief(c)} × {brief(x)}" for e, c, x in terms]
        column(right, lines[:8] + ["…"] * (len(lines) > 8), [(f"volume {brief(volume)}", INK)])
        title(right, "Capacity × length", loc="left")
        alt = (
            f"The lengths {describe(network, lengths)} have volume {show(volume)}; the rest are 0."
        )
    else:
        place, members = network.scheme.anticliques.index(mine), dual.family[mine]
        board.sets([place if key in members else None for key in network.keys], ticks=False)
        lines = [f"{name(key)}: {brief(d)}" for key, d in dual.detour[mine].items()]
        result = f"{set_name(mine)} = {braces(members)}"
        column(right, lines[:10], [(result, INK)])
        side = 1 if mine in sides_of(network.scheme)[0] else 2
        title(right, f"Detours for {braces(mine)}, side {side}", loc="left")
        alt = f"The detours for {braces(mine)} are {', '.join(lines[:10])}. So {result}."
    board.numbers(lengths)
    board.nodes()
    title(left, "The length of each edge")
    return Picture(left, alt)
