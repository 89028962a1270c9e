"""Is it an interval graph? Switch edges on and off, and watch LexBFS."""

from itertools import combinations
from typing import Any

import ipywidgets

from ...core.adjacency import read_positions, read_structure
from ...draw import network
from ...draw.canvas import name
from ...draw.graphs.models import lex_bfs_step, verdict
from ...draw.graphs.sketch import require_few
from ..panel import Live, Panel, Scene, Stepper, button, row


def edge_switches(graph: Any) -> Panel:
    """Switch each pair of up to 8 nodes on or off, and see intervals or an obstruction."""
    import networkx

    keys, neighbours, _ = read_structure(graph)
    require_few(len(keys), 8)
    bare = networkx.empty_graph(keys)
    given = None not in read_positions(graph)
    spots = network.layout(graph) if given else networkx.circular_layout(bare)
    networkx.set_node_attributes(bare, spots, "pos")
    pairs = {f"{one} {other}": (one, other) for one, other in combinations(range(len(keys)), 2)}
    joint = "" if all(len(name(key)) == 1 for key in keys) else "–"
    switches = {
        label: ipywidgets.ToggleButton(
            other in neighbours[one],
            description=joint.join([name(keys[one], 8), name(keys[other], 8)]),
            layout={"width": "auto", "padding": "0 7px", "margin": "1px"},
        )
        for label, (one, other) in pairs.items()
    }

    def scene(**present: bool) -> Scene:
        current = bare.copy()
        for label, (one, other) in pairs.items():
            if present[label]:
                current.add_edge(keys[one], keys[other])
        picture, fits = verdict(current)
        return picture, picture.alt, "good" if fits else "bad"

    def reset() -> None:
        with panel.together():
            for label, (one, other) in pairs.items():
                switches[label].value = other in neighbours[one]

    panel = Live(scene, switches, [row(*switches.values(), button("Reset", reset))])
    return panel


def lex_bfs_player(graph: Any) -> Panel:
    """Replay the lexicographic breadth-first search of up to 10 nodes."""
    read_structure(graph)
    snapshot = graph.copy()
    return Stepper(lambda step: lex_bfs_step(snapshot, step), len(snapshot))
