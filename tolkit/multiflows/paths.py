"""Undoing the splits, last first, so that shortcuts grow back into paths.

Karzanov, *On multicommodity flow problems with integer optimal solutions* (1985), §2 and §3.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from ..exact import Exact
from .forks import Split
from .network import Capacities, Edge, edge

Route: TypeAlias = tuple[int, ...]


class Routing:
    """Paths with their amounts, and for each edge its load and the paths through it."""

    def __init__(self, amounts: Mapping[Route, Exact]) -> None:
        self.amounts: dict[Route, Exact] = {}
        self.load: dict[Edge, Exact] = defaultdict(int)
        self.through: dict[Edge, dict[Route, None]] = defaultdict(dict)
        for path, amount in amounts.items():
            self.add(path, amount)

    def add(self, path: Route, amount: Exact) -> None:
        """Send more along `path`, or less if `amount` is negative."""
        total = self.amounts[path] = self.amounts.get(path, 0) + amount
        for one, other in pairwise(path):
            ends = edge(one, other)
            self.load[ends] += amount
            if total:
                self.through[ends][path] = None
            else:
                del self.through[ends][path]
        if not total:
            del self.amounts[path]


def without_loops(walk: Iterable[int]) -> Route:
    """Cut out every stretch of a walk that comes back to where it began."""
    path: list[int] = []
    for node in walk:
        if node in path:
            del path[path.index(node) :]
        path.append(node)
    return tuple(path)


def undo(routing: Routing, left: Capacities, splits: Sequence[Split]) -> Iterator[Split]:
    """Take back each split, last first. What no longer fits its shortcut goes round through y."""
    capacities = defaultdict(int, left)
    for (x, y, z), amount in reversed(splits):
        capacities[edge(x, y)] += amount
        capacities[edge(y, z)] += amount
        if x != z:
            shortcut = edge(x, z)
            capacities[shortcut] -= amount
            while (excess := routing.load[shortcut] - capacities[shortcut]) > 0:
                path = next(iter(routing.through[shortcut]))
                moved = min(excess, routing.amounts[path])
                gap = max(path.index(x), path.index(z))
                routing.add(path, -moved)
                routing.add(without_loops((*path[:gap], y, *path[gap:])), moved)
        yield (x, y, z), amount
