"""Undoing the splits, last first, so that shortcuts grow back into paths.

Karzanov, *On multicommodity flow problems with integer optimal solutions* (1985), §2 and §3.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

from ..core.exact import Exact
from ..core.listings import listed
from .forks import Split
from .network import Capacities, Edge, edge

Route: TypeAlias = tuple[int, ...]


@dataclass(eq=False)
class Strand:
    """A simple path and its amount, both changed in place."""

    nodes: list[int]
    amount: Exact


class Routing:
    """A multiflow, with each edge's load and the strands that pass through it."""

    def __init__(self, amounts: Mapping[Route, Exact]) -> None:
        self.strands: list[Strand] = []
        self.load: dict[Edge, Exact] = defaultdict(int)
        self.through: dict[Edge, dict[Strand, None]] = defaultdict(dict)
        for path, amount in amounts.items():
            self.strands.append(Strand(list(path), amount))
            self._lay(self.strands[-1], path)

    def amounts(self) -> dict[Route, Exact]:
        """Return the amount on each path."""
        totals: dict[Route, Exact] = defaultdict(int)
        for strand in self.strands:
            totals[tuple(strand.nodes)] += strand.amount
        return dict(totals)

    def _lay(self, strand: Strand, stretch: Sequence[int]) -> None:
        for one, other in pairwise(stretch):
            self.load[edge(one, other)] += strand.amount
            self.through[edge(one, other)][strand] = None

    def take(self, ends: Edge, most: Exact) -> Strand:
        """Return a strand through an edge, split lengthwise if it carries more than `most`."""
        strand = next(iter(self.through[ends]))
        if strand.amount > most:
            self.strands.append(rest := Strand(strand.nodes[:], strand.amount - most))
            strand.amount = most
            for one, other in pairwise(rest.nodes):
                self.through[edge(one, other)][rest] = None
        return strand

    def divert(self, strand: Strand, ends: Edge, y: int) -> None:
        """Lead a strand through `y` in place of one edge, cutting out the loop that may form."""
        nodes = strand.nodes
        first = min(map(nodes.index, ends))
        last, between = first + 1, [y]
        if y in nodes:
            first, last, between = min(first, nodes.index(y)), max(last, nodes.index(y)), []
        for one, other in pairwise(nodes[first : last + 1]):
            self.load[edge(one, other)] -= strand.amount
            del self.through[edge(one, other)][strand]
        self._lay(strand, [nodes[first], *between, nodes[last]])
        nodes[first + 1 : last] = between


@listed("undo_splits")
def undo_splits(flow: Routing, left: Capacities, splits: Sequence[Split]) -> None:
    """Take back each split, last first. What no longer fits its shortcut goes round through y."""
    capacities = defaultdict(int, left)
    for (x, y, z), amount in reversed(splits):
        capacities[edge(x, y)] += amount
        capacities[edge(y, z)] += amount
        if x != z:
            shortcut = edge(x, z)
            capacities[shortcut] -= amount
            while (excess := flow.load[shortcut] - capacities[shortcut]) > 0:
                flow.divert(flow.take(shortcut, excess), shortcut, y)
