"""The "negative" knapsack of Chebakov and Serebryanaya: what can be decided without solving.

Every rule rests on one exchange: some optimum contains all the dominators of each of its items.
"""

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from functools import cached_property, partial
from itertools import accumulate, groupby
from types import MappingProxyType
from typing import Any, NamedTuple

from ..core.exact import Number, decimal, show
from ..core.keys import KeySet, Rows
from ..core.listings import listed
from ..core.progress import progress
from .inputs import checked_items, whole_items
from .layers import costs, layers_of
from .parts import Part, named_levels, sift_in_parts

Pair = tuple[int, Any]
"""A size in whole units, and a value."""


def reduce_knapsack(
    items: Rows, capacity: Any, *, parts: int = 1, executor: Executor | None = None
) -> "Reduction":
    """Find items that an optimum can do without, and items that it takes, in O(n log n).

    The optimum's value survives the reduction. Its tolerances need not: a best rival may use a
    discarded item.

    Parameters
    ----------
    items
        Rows `(size, value)`, or a mapping from names to such rows.
    capacity
        The most that the chosen sizes may add up to.
    parts
        Reduce this many parts separately and merge them in pairs, level by level. Only `merges`
        depends on it. Each of the log₂(parts) further levels costs at most as much as the first.
    executor
        Any `concurrent.futures.Executor`, to run the vertices of a level at the same time.

    Examples
    --------
    >>> reduction = reduce_knapsack({"a": (2, 9), "b": (3, 5), "c": (4, 6), "d": (5, 4)}, 9)
    >>> reduction.excluded, reduction.forced
    ({'d'}, {'a', 'b', 'c'})
    >>> print(reduction.reasons["d"])
    layer rule: reaching layer 3 takes a size of at least 10
    """
    return Reduction(items, capacity, parts, executor)


@listed("discarding rules")
def survivors(items: Sequence[Pair], capacity: int) -> list[int]:
    """Return the places of the items that pass the layer rule and then the item rule."""
    layers = item_layers(items)
    places = sorted(
        place
        for layer, needed in zip(layers, layer_loads(items, layers), strict=True)
        if needed <= capacity
        for place in layer
    )
    loads = item_loads([items[place] for place in places])
    return [place for place, load in zip(places, loads, strict=True) if load <= capacity]


def certain(items: Sequence[Pair], capacity: int) -> list[int]:
    """Return the places of the valuable items that fit with all that they do not dominate."""
    excess = sum(size for size, _ in items) - capacity
    dominated = _sizes_ahead([(-size, value) for size, value in items], items)
    return [i for i, (_, value) in enumerate(items) if value > 0 and dominated[i] >= excess]


def item_layers(items: Sequence[Pair]) -> list[list[int]]:
    """Return the places in each layer, where small and valuable is best."""
    sizes, values = [size for size, _ in items], [value for _, value in items]
    return layers_of(costs(sizes), costs(values, maximize=True))


def layer_loads(items: Sequence[Pair], layers: list[list[int]]) -> list[int]:
    """Return, for each layer, the total of the least sizes in the layers up to it."""
    return list(accumulate(min(items[place][0] for place in layer) for layer in layers))


def item_loads(items: Sequence[Pair]) -> list[int]:
    """Return each item's size plus the sizes of all the items that dominate it."""
    dominators = _sizes_ahead([(size, -value) for size, value in items], items)
    return [size + more for (size, _), more in zip(items, dominators, strict=True)]


def _sizes_ahead(points: Sequence[Pair], items: Sequence[Pair]) -> list[int]:
    """Add up, for each point, the sizes at other points that are no greater in x and in y.

    The points arrive by x, and a Fenwick tree keeps running totals by y.
    """
    ranks = {y: rank for rank, y in enumerate(sorted({y for _, y in points}), 1)}
    end = len(ranks) + 1
    tree, totals = [0] * end, [0] * len(points)
    order = progress(sorted(range(len(points)), key=points.__getitem__), "dominators")
    for (_, y), equals in groupby(order, key=points.__getitem__):
        ahead = added = 0
        node = ranks[y]
        while node:
            ahead += tree[node]
            node &= node - 1
        for place in equals:
            totals[place] = ahead
            added += items[place][0]
        node = ranks[y]
        while node < end:
            tree[node] += added
            node += node & -node
    return totals


class Reason(NamedTuple):
    """Why an item can go: by `rule` ("layer" or "item"), taking it needs the size `needs`.

    `layer` counts from 1. Where both rules apply, the reason is the layer rule.
    """

    rule: str
    layer: int
    needs: Number

    def __str__(self) -> str:
        if self.rule == "layer":
            return (
                f"layer rule: reaching layer {self.layer} takes a size of "
                f"at least {show(self.needs)}"
            )
        return f"item rule: with its dominators it takes a size of {show(self.needs)}"


class Reduction:
    """What dominance decides about a knapsack. One optimum obeys all its verdicts at once."""

    def __init__(self, items: Rows, capacity: Any, parts: int, executor: Executor | None) -> None:
        self._keys, self._sizes, self._values, self._capacity = checked_items(items, capacity)
        whole, self._room, self._units = whole_items(self._sizes, self._values, self._capacity)
        self._pairs = [item[:2] for item in whole]
        sift = partial(survivors, capacity=self._room)
        self._levels = sift_in_parts(self._pairs, sift, parts, executor)
        self._kept = self._levels[-1][0][2]

    @property
    def items(self) -> dict[Any, tuple[Number, Number]]:
        """Every item, as `(size, value)`."""
        return dict(zip(self._keys, zip(self._sizes, self._values, strict=True), strict=True))

    @property
    def capacity(self) -> Number:
        """The capacity of the whole knapsack."""
        return self._capacity

    @cached_property
    def kept(self) -> KeySet:
        """The items that fit together with all their dominators."""
        return self._keys.subset(self._kept)

    @cached_property
    def excluded(self) -> KeySet:
        """The items that do not."""
        return self._keys.subset(set(range(len(self._keys))).difference(self._kept))

    @cached_property
    def forced(self) -> KeySet:
        """The kept items of positive value that fit with every kept item they do not dominate."""
        places = certain([self._pairs[position] for position in self._kept], self._room)
        return self._keys.subset(self._kept[place] for place in places)

    @property
    def remaining(self) -> tuple[dict[Any, tuple[Number, Number]], Number]:
        """The undecided items, and the capacity that `forced` leaves."""
        items = self.items
        # The capacity stays exact: a float might print as a hair less than what is left.
        left = decimal(self._capacity) - sum(decimal(items[key][0]) for key in self.forced)
        return {key: items[key] for key in self.kept - self.forced}, decimal(left)

    @cached_property
    def _layers(self) -> list[list[int]]:
        return item_layers(self._pairs)

    @property
    def layers(self) -> list[list[Any]]:
        """The Pareto layers of all the items, the best first."""
        return [[self._keys[position] for position in layer] for layer in self._layers]

    @cached_property
    def reasons(self) -> Mapping[Any, Reason]:
        """A `Reason` for each excluded item, in terms of the whole instance."""
        loads, found = item_loads(self._pairs), {}
        for index, needed in enumerate(layer_loads(self._pairs, self._layers)):
            for position in self._layers[index]:
                rule, needs = (
                    ("layer", needed) if needed > self._room else ("item", loads[position])
                )
                if needs > self._room:
                    found[position] = Reason(rule, index + 1, self._units.restore(needs))
        return MappingProxyType({self._keys[place]: found[place] for place in sorted(found)})

    @property
    def merges(self) -> list[list[Part]]:
        """The merge graph, level by level. The last level has one vertex."""
        return named_levels(self._levels, self._keys)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "reasons"}

    def __repr__(self) -> str:
        excluded, forced = len(self._keys) - len(self._kept), len(self.forced)
        return (
            f"<Reduction of {len(self._keys):,} items: {excluded:,} excluded, {forced:,} forced, "
            f"{len(self._kept) - forced:,} undecided>"
        )
