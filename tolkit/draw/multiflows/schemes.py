"""A network beside its scheme, and a scheme beside its anticliques."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...core.errors import TooLarge
from ...core.keys import Key, KeySet
from ...multiflows.network import Network
from ...multiflows.schemes import Pairs, Scheme, scheme_of
from .. import network as plain
from ..canvas import Picture, legend, listing, name, panels, text, title
from ..network import Point
from ..palette import BROKEN, IDLE, SAFE, SERIES, SMALL, tint
from .board import Board, braces, describe, terminal_look

MAX_TERMINALS = 12


def network_and_scheme(
    graph: Any, pairs: Pairs, *, capacity: str | None = "capacity", ax: Sequence[Axes] | None = None
) -> Picture:
    """Draw a network with its capacities, and beside it the scheme of wanted pairs."""
    return network_picture(Network.of(graph, pairs, capacity), ax)


def network_picture(network: Network, ax: Sequence[Axes] | None = None) -> Picture:
    """Draw a checked network beside its scheme."""
    left, right = panels(ax, [1.7, 1], height=3.5)
    board = Board(left, network)
    board.pipes(network.capacities)
    board.numbers(network.capacities)
    board.nodes()
    title(left, "The network G, with capacities")
    terminals = network.scheme.terminals
    spots = {key: board.spots[network.keys.position(key)] for key in terminals}
    _scheme(right, network.scheme, _ring(terminals) if _cramped(spots) else spots)
    marks = {"terminal": terminal_look(True), "inner node": terminal_look(False)}
    entries: dict[str, Any] = {words: Patch(**look) for words, look in marks.items()}
    legend(left, entries | {"wanted pair": Line2D([], [], color=SERIES[0], linestyle="--", lw=2.5)})
    return Picture(
        left,
        f"A network with capacities {describe(network, network.capacities)}. "
        f"The wanted pairs are {listing(network.scheme.pairs)}.",
    )


def _cramped(spots: dict[Key, Point]) -> bool:
    """Say whether a line between two terminals could run through a third."""
    return len(spots) > 6 or any(
        abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) < 1
        for a, b, c in combinations(spots.values(), 3)
    )


def _ring(items: Any) -> dict[Any, Point]:
    items = list(items)
    turn = 2 * math.pi / (len(items) or 1)
    first = -turn / 2 if len(items) % 2 == 0 else 0
    return {
        item: (math.sin(first + place * turn), math.cos(first + place * turn))
        for place, item in enumerate(items)
    }


def _scheme(ax: Axes, scheme: Scheme, spots: dict[Key, Point]) -> None:
    plain.frame(ax, spots, (0.25, 0.25))
    for place, (s, t) in enumerate(scheme.pairs):
        look = {"color": SERIES[place % len(SERIES)], "linestyle": "--", "linewidth": 2.5}
        plain.edge(ax, spots[s], spots[t], **look)
    short = len(spots) <= MAX_TERMINALS and all(len(name(key)) <= 2 for key in spots)
    for key, spot in spots.items():
        look = terminal_look(key in scheme.terminals)
        plain.node(ax, spot, name(key) if short else "", 0.2 if short else 0.08, **look)
        if not short and len(spots) <= MAX_TERMINALS:
            text(ax, *spot, name(key), (0, 14 if spot[1] > 0 else -14), fontsize=SMALL)
    title(ax, "The scheme H")


def anticliques(pairs: Pairs, *, ax: Sequence[Axes] | None = None) -> Picture:
    """Draw a scheme, and its anticliques joined where they overlap: on two sides if possible."""
    scheme = scheme_of(pairs)
    return anticlique_picture(scheme, list(scheme.terminals), ax)


def anticlique_picture(
    scheme: Scheme, nodes: Sequence[Key], ax: Sequence[Axes] | None = None
) -> Picture:
    """Draw a classified scheme on a ring of `nodes`, some of which may be in no pair."""
    if len(nodes) > MAX_TERMINALS:
        raise TooLarge(f"This picture holds up to {MAX_TERMINALS} terminals; use classify_scheme.")
    left, right = panels(ax, [1, 1.6], height=3.2)
    _scheme(left, scheme, _ring(nodes))
    right.set_axis_off()
    right.set(xlim=(-1.7, 1.7), ylim=(-1.3, 1.45))
    spots: dict[KeySet, Point] = {}
    if scheme.sides is not None:
        for number, side in enumerate(scheme.sides):
            x = 2 * number - 1
            text(right, x, 1.3, f"side {number + 1}", color=IDLE)
            step = min(0.9, 2.1 / max(len(side) - 1, 1))
            spots |= {
                each: (x, ((len(side) - 1) / 2 - at) * step - 0.1) for at, each in enumerate(side)
            }
    else:
        rest = [each for each in scheme.anticliques if each not in scheme.witness]
        spots = _ring([*scheme.witness, *(rest if scheme.kind != "general" else ())])
    for one, other in combinations(spots, 2):
        if shared := one & other:
            at_fault = one in scheme.witness and other in scheme.witness
            look = {"color": BROKEN, "linewidth": 3} if at_fault else {}
            plain.edge(right, spots[one], spots[other], **look)
            words = ", ".join(map(name, shared))
            plain.edge_label(right, spots[one], spots[other], words, 0.36 if scheme.sides else 0.5)
    for each, spot in spots.items():
        colour = BROKEN if each in scheme.witness else SAFE if scheme.sides else IDLE
        box = {"boxstyle": "round,pad=0.25", "fc": tint(colour, 0.15), "ec": colour}
        text(right, *spot, braces(each), bbox=box, zorder=3, in_layout=False)
    heading = {
        "bipartite": "The anticliques fall into two sides",
        "two-anticliques": "The anticliques overlap in an odd ring",
        "general": "Three anticliques share a terminal",
    }[scheme.kind]
    title(right, heading)
    return Picture(left, f"{heading}: {', '.join(map(braces, spots)) or 'there are none'}.")
