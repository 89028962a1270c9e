"""A graph whose nodes are stretches of street, and whose edges are their crossings."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ...core.adjacency import edges, read_structure, read_weights
from ...core.errors import TolkitError
from ...core.keys import Walk
from ..canvas import Picture, axes, brief, legend, listing, name, room
from ..diagram import Paper, require_few, stroke
from ..diagram.parts import Look
from ..lettering import extent
from ..marks import mark
from ..palette import INK, LARGE
from ..scene import look

CROSSING: Look = {"marker": "D", "color": INK, "markersize": 8, "linestyle": ""}


def streets(graph: Any, chosen: Iterable[Any] = (), *, ax: Axes | None = None) -> Picture:
    """Draw the town of `examples.street_fair`, with the events in `chosen` filled."""
    keys, neighbours, _ = read_structure(graph)
    require_few(len(keys), 16)
    weights, filled = read_weights(graph, keys, "weight"), set(map(keys.position, chosen))
    given = [street for _, street in graph.nodes(data="street")]
    if None in given or not given:
        lacking = f"Node {keys[given.index(None)]!r} has" if given else "There is"
        raise TolkitError(f'{lacking} no "street"; draw.graph takes any graph.')
    ax = axes(ax, height=3.1)
    ax.set_axis_off()
    entries = {"an event, with its weight": Patch(**look(False))}
    entries |= {"allowed": Patch(**look(True))} if filled else {}
    legend(ax, {**entries, "two cross": stroke(CROSSING)})
    labels = [f"{name(key)} {brief(weight)}" for key, weight in zip(keys, weights, strict=True)]
    halves = np.array([extent(label, LARGE, "bold") for label in labels]) / 2 + (7, 5)
    ends, size = np.array(given, float), room(ax)
    low, span = ends.min(axis=(0, 1)), np.ptp(ends, axis=(0, 1))
    ends = (ends - low - span / 2) / np.where(span, span, 1) * (size - 2 * halves.max(axis=0) - 6)
    paper = Paper(ax, size)
    for node, (start, end) in enumerate(ends):
        style = look(node in filled) | {"zorder": 2 if node in filled else 1}
        street = paper.box((start + end) / 2, np.abs(end - start) / 2 + 8, 8, **style)
        mark(street, "street", keys[node])
        mark(paper.box(start, halves[node], 8, **style | {"zorder": 3}), "node", keys[node])
        mark(paper.write(start, labels[node], fontsize=LARGE, weight="bold"), "name", keys[node])
    pairs = [Walk((keys[one], keys[other])) for one, other in edges(neighbours)]
    for (one, other), pair in zip(edges(neighbours), pairs, strict=True):
        level, upright = (one, other) if ends[one, 0, 1] == ends[one, 1, 1] else (other, one)
        spot = ends[upright, 0, 0], ends[level, 0, 1]
        mark(paper.line([spot], zorder=2.5, **CROSSING), "crossing", pair)
    alt = f"A street map of the events {listing(labels)}. These cross: {listing(pairs)}."
    return Picture(ax, alt + (f" Allowed: {listing(keys.subset(filled))}." if filled else ""))
