"""An exact maximum flow for integers of any size, on top of SciPy's 32-bit routine."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

SOURCE, SINK = 0, 1
BITS = 30
"""An arc and its reverse must fit 32 signed bits together."""


@dataclass(frozen=True, eq=False)
class Flow:
    """A flow from SOURCE to SINK, as the room left on each arc. Parallel edges are merged."""

    size: int
    tails: Array
    heads: Array
    room: Array
    value: int

    @cached_property
    def source_side(self) -> Array:
        """For each node, whether it is on the source's side of the nearest minimum cut."""
        return _reached(self.size, self.tails, self.heads, self.room > 0)


def maximum_flow(size: int, ones: Array, others: Array, capacities: Array) -> Flow:
    """Send all that fits through undirected edges, whose capacities are int64 or Python ints.

    Large numbers are served from their leading bits down, about twenty bits for each call of SciPy.
    """
    from scipy.sparse import csgraph

    real = ones != others
    ones, others, capacities = ones[real], others[real], capacities[real]
    if not len(ones):
        return Flow(size, ones, others, capacities, 0)
    codes = np.concatenate([ones * size + others, others * size + ones])
    order = np.argsort(codes)
    starts = np.flatnonzero(np.diff(codes[order], prepend=-1))
    tails, heads = np.divmod(codes[order[starts]], size)
    room = np.add.reduceat(np.concatenate([capacities, capacities])[order], starts)

    value, bound = 0, int(room[tails == SOURCE].sum())
    while bound:
        shift = max(0, bound.bit_length() - BITS)
        coarse = (np.minimum(room, bound) >> shift).astype(np.int32)
        found = csgraph.maximum_flow(_matrix(size, tails, heads, coarse), SOURCE, SINK)
        sent = found.flow[tails, heads]
        room = room - (sent.astype(room.dtype) << shift)
        gained = int(found.flow_value) << shift
        value += gained
        if not shift:
            break
        side = _reached(size, tails, heads, coarse > sent)
        bound = min(bound - gained, int(room[side[tails] & ~side[heads]].sum()))
    return Flow(size, tails, heads, room, value)


def _matrix(size: int, tails: Array, heads: Array, entries: Array) -> Any:
    from scipy.sparse import csr_array

    rows = np.searchsorted(tails, np.arange(size + 1)).astype(np.int32)
    return csr_array((entries, heads.astype(np.int32), rows), shape=(size, size))


def _reached(size: int, tails: Array, heads: Array, usable: Array) -> Array:
    from scipy.sparse import csgraph

    graph = _matrix(size, tails[usable], heads[usable], np.ones(np.count_nonzero(usable)))
    side = np.zeros(size, dtype=bool)
    side[csgraph.breadth_first_order(graph, SOURCE, return_predecessors=False)] = True
    return side
