"""Pairs on and off, and one capacity across odd and even."""

from itertools import combinations
from typing import Any

import ipywidgets

from ...core.errors import TooLarge
from ...core.exact import Number, show
from ...draw.canvas import listing, name
from ...draw.multiflows.schemes import anticlique_picture
from ...draw.multiflows.strands import require_multiflow, routes, strand_picture
from ...draw.palette import FOCUS
from ...multiflows.multiflow import Multiflow
from ...multiflows.schemes import Pairs, scheme_of
from ..experiment import grid
from ..panel import Live, Mood, Panel, Scene, button, row, slider

VERDICTS: dict[str, tuple[str, Mood]] = {
    "bipartite": ("Bipartite. Theorem 1 promises whole units in any inner even network.", "good"),
    "two-anticliques": (
        "Not bipartite, but no terminal is in three anticliques. "
        "Theorem 2 promises halves in any inner even network.",
        "tied",
    ),
    "general": ("A terminal lies in three anticliques. The paper promises nothing.", "bad"),
}


def pair_switches(pairs: Pairs, *, spare: Any = ()) -> Panel:
    """Switch pairs on and off among the terminals and some `spare` nodes, and see the verdict."""
    first = scheme_of(pairs)
    nodes = list(dict.fromkeys([*first.terminals, *spare]))
    if len(nodes) > 7:
        raise TooLarge("There are switches for up to 7 terminals; use classify_scheme for more.")
    wanted, every = set(map(frozenset, first.pairs)), list(combinations(nodes, 2))
    switches = {
        f"pair{place}": ipywidgets.ToggleButton(
            frozenset(pair) in wanted, description=name(pair), layout={"width": "auto"}
        )
        for place, pair in enumerate(every)
    }

    def scene(**on: bool) -> Scene:
        for key, switch in switches.items():
            switch.button_style = "primary" if on[key] else ""
        scheme = scheme_of([pair for pair, key in zip(every, switches, strict=True) if on[key]])
        verdict = VERDICTS[scheme.kind] if scheme.pairs else ("Switch a pair on.", "plain")
        return anticlique_picture(scheme, nodes), *verdict

    def clear() -> None:
        with live.together():
            for switch in switches.values():
                switch.value = False

    live = Live(scene, switches, [row(*switches.values(), button("Clear", clear))])
    return live


def parity_slider(flow: Multiflow, edge: Any) -> Panel:
    """Move one capacity through whole numbers, and see the odd nodes and the halves come and go."""
    require_multiflow(flow)
    network = flow.problem
    ends = network.edge(edge)
    start = network.capacities[ends]
    sizes = [size for size in grid(0, 2 * start + 1, start) if size == int(size) or size == start]
    widest = max(sizes[-1], *network.capacities.values())

    def scene(size: Number) -> Scene:
        fresh = flow.with_capacities({edge: size})
        odd = fresh.scheme.odd_nodes or ()
        picture = strand_picture(
            network,
            fresh.problem.capacities,
            routes(fresh),
            rims={ends: FOCUS},
            odd=[network.keys.position(key) for key in odd],
            widest=widest,
        )
        parity = f"Odd at {listing(odd)}" if odd else "No inner node is odd"
        value = f"{parity}. The value is {show(fresh.value)}"
        if all(amount == int(amount) for _, amount in fresh.paths):
            return picture, f"{value}, in whole units.", "good"
        if fresh.value != int(fresh.value):
            return picture, f"{value}, which whole units cannot reach.", "bad"
        return picture, f"{value}. These paths use fractions; others might not.", "tied"

    control = slider(f"capacity of {name(network.names(ends))}", sizes, start)
    return Live(scene, {"size": control})
