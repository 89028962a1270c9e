"""Nodes between sets, to close the gap; and the lemma's sets, one at a time."""

import ipywidgets

from ...core.errors import TooLarge
from ...core.exact import show
from ...draw.canvas import brief, name
from ...draw.multiflows.families import family_picture, lemma_picture
from ...draw.multiflows.networks import set_name
from ...draw.multiflows.strands import require_multiflow, routes, strand_picture
from ...draw.palette import BROKEN, CHOSEN, SAFE
from ...multiflows.cuts import Gluing
from ...multiflows.lemma import as_homes, choices, dual_of, family_capacity, sides_of
from ...multiflows.multiflow import Multiflow
from ..panel import WIDE_LABEL, Live, Panel, Scene, Stepper

NO_SET = -1  # A Dropdown takes None to mean that nothing is selected.


def family_game(flow: Multiflow) -> Panel:
    """Move nodes between the sets of a proper family until its capacity meets the value."""
    require_multiflow(flow)
    network = flow.problem
    sides_of(network.scheme)
    if len(network.keys) > 12:
        raise TooLarge("The game is for up to 12 nodes; .family gives the answer for more.")
    names = {NO_SET: "no set"} | dict(enumerate(map(set_name, network.scheme.anticliques)))
    options = [[NO_SET if home is None else home for home in each] for each in choices(network)]
    target = Gluing(network).value(network.capacities)
    menus = {
        f"node{node}": ipywidgets.Dropdown(
            options=[(names[home], home) for home in allowed],
            description=f"{name(network.keys[node])} in",
            style=WIDE_LABEL,
            layout={"width": "150px"},
        )
        for node, allowed in enumerate(options)
        if len(allowed) > 1
    }

    def scene(**chosen: int) -> Scene:
        picked = [chosen.get(f"node{node}", allowed[0]) for node, allowed in enumerate(options)]
        homes = [None if home == NO_SET else home for home in picked]
        size = family_capacity(network.capacities, homes)
        gap = size - target
        last = [(f"flow {brief(target)}", CHOSEN), (f"gap {brief(gap)}", BROKEN if gap else SAFE)]
        picture = family_picture(network, network.capacities, homes, last=last)
        bound = f"This family shows that no multiflow passes {show(size)}"
        if gap:
            return picture, f"{bound}. Ours sends {show(target)}: a gap of {show(gap)}.", "plain"
        return picture, f"The gap is closed. {bound}, so ours is a maximum.", "good"

    return Live(scene, menus)


def lemma_player(flow: Multiflow) -> Panel:
    """Step from the dual lengths through each anticlique's set to the paths that cross them."""
    require_multiflow(flow)
    network = flow.problem
    dual, steps = dual_of(network), [None, *network.scheme.anticliques]

    def scene(step: int) -> Scene:
        if step < len(steps):
            return lemma_picture(network, dual, steps[step])
        homes = as_homes(network, dual.family)
        picture = strand_picture(network, network.capacities, routes(flow), homes=homes)
        return picture, "Every barred edge is full, and every path crosses just two bars.", "good"

    return Stepper(scene, len(steps))
