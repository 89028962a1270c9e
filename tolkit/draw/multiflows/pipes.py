"""Edges as pipes as wide as their capacities, with paths inside them as parallel strands."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.transforms import IdentityTransform

from ...core.exact import Number
from ...multiflows.network import Edge, Network, edge
from ...multiflows.paths import Route
from ..canvas import real
from ..network import Point
from ..palette import IDLE, SERIES, tint

THINNEST = 1.2  # Points.


class Strand(NamedTuple):
    """A path as it is drawn."""

    nodes: Route
    amount: Number
    colour: str


def coloured(network: Network, paths: Sequence[tuple[Route, Number]]) -> list[Strand]:
    """Give each pair a hue and each of its paths a shade; or, for one pair, each path a hue."""
    rank = {pair: place for place, pair in enumerate(network.pairs)}
    ranks = [rank[edge(nodes[0], nodes[-1])] for nodes, _ in paths]
    earlier: Counter[int] = Counter()
    strands = []
    for place, (nodes, amount) in sorted(zip(ranks, paths, strict=True), key=lambda row: row[0]):
        colour = tint(SERIES[place % len(SERIES)], (1, 0.62, 0.38)[earlier[place] % 3])
        if len(set(ranks)) == 1 < len(paths):
            colour = SERIES[earlier[place] % len(SERIES)]
        earlier[place] += 1
        turned = nodes if nodes[0] == network.pairs[edge(nodes[0], nodes[-1])][0] else nodes[::-1]
        strands.append(Strand(turned, amount, colour))
    return strands


class Pipes(Artist):
    """All the edges and strands as one artist, which stops short of the nodes and so may move."""

    def __init__(self, spots: Mapping[int, Point], radius: float, points_per_unit: float) -> None:
        super().__init__()
        self.spots, self.radius, self.points_per_unit = spots, radius, points_per_unit
        self.capacities: Mapping[Edge, Number] = {}
        self.strands: Sequence[Strand] = ()
        self.rims: Mapping[Edge, str] = {}
        self.set(zorder=1.5, in_layout=False)

    def width(self, amount: Number) -> float:
        """Return how many points wide an amount is drawn."""
        return max(THINNEST, real(amount) * self.points_per_unit)

    def draw(self, renderer: Any) -> None:
        assert self.axes is not None
        point = renderer.points_to_pixels(1.0)
        where = (
            dict(
                zip(self.spots, self.axes.transData.transform([*self.spots.values()]), strict=True)
            )
            if self.spots
            else {}
        )
        inside = defaultdict(list)
        for strand in self.strands:
            for one, other in pairwise(strand.nodes):
                inside[edge(one, other)].append(strand)
        lines = []
        for ends, capacity in self.capacities.items():
            if not capacity or ends[0] not in where or ends[1] not in where:
                continue
            start, end = where[ends[0]], where[ends[1]]
            along = (end - start) / (np.hypot(*(end - start)) or 1)
            across = np.array([-along[1], along[0]])
            clear = (72 * self.radius + 1.5) * point * along
            axis = np.array([start + clear, end - clear])
            width = self.width(capacity)
            rim = self.rims.get(ends)
            lines.append((axis, width + (6 if rim else 2), rim or tint(IDLE, 0.8)))
            lines.append((axis, width + 0.4, tint(IDLE, 0.1)))
            offset = -width / 2
            for strand in inside[ends]:
                share = real(strand.amount) / real(capacity) * width
                shift = (offset + share / 2) * point * across
                lines.append((axis + shift, max(share - 0.7, 0.8 * share), strand.colour))
                offset += share
        if lines:
            segments, widths, colours = zip(*lines, strict=True)
            drawn = LineCollection(segments, linewidths=widths, colors=colours, capstyle="butt")
            drawn.set(transform=IdentityTransform(), figure=self.axes.figure, snap=False)
            drawn.draw(renderer)
