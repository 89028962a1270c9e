"""Maximum flow on a residual network, exact for integers of any size."""

from collections.abc import Iterator
from itertools import chain, pairwise
from typing import TypeAlias

import numpy as np

from ..core.adjacency import ROOT, path_to
from ..core.listings import listed

Residual: TypeAlias = list[dict[int, int]]
"""`residual[tail][head]` is how much more an arc can carry. Every arc has its reverse."""

SMALL = 100
"""Up to this many nodes, plain augmenting paths are quicker than a call to SciPy."""

BITS = 29
"""SciPy wraps silently at 32 bits, and adds an arc's capacity to that of its reverse."""


def reachable(residual: Residual, source: int) -> dict[int, int]:
    """Map each node that `source` can still send flow to, to the one before it. O(m)."""
    parents, queue = {source: ROOT}, [source]
    for tail in queue:
        for head, room in residual[tail].items():
            if room and head not in parents:
                parents[head] = tail
                queue.append(head)
    return parents


@listed("augment")
def augment(residual: Residual, source: int, sink: int) -> Iterator[tuple[list[int], int]]:
    """Fill shortest paths until none is left, yielding each with its amount. O(nm²).

    >>> list(augment([{1: 5}, {0: 0, 2: 3}, {1: 0}], 0, 2))
    [([0, 1, 2], 3)]
    """
    while sink in (parents := reachable(residual, source)):
        path = path_to(parents, sink)
        amount = min(residual[tail][head] for tail, head in pairwise(path))
        for tail, head in pairwise(path):
            residual[tail][head] -= amount
            residual[head][tail] += amount  # What was sent can be sent back.
        yield path, amount


def push_flow(residual: Residual, source: int, sink: int) -> int:
    """Send all that `residual` can carry, changing it in place, and return how much that was."""
    if len(residual) <= SMALL:
        return sum(amount for _, amount in augment(residual, source, sink))
    return push_flow_by_scaling(residual, source, sink)


def push_flow_by_scaling(residual: Residual, source: int, sink: int) -> int:
    """Let SciPy route the leading bits of the capacities, then those of what is left, and so on."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    size, sent = len(residual), 0
    tails = np.repeat(np.arange(size, dtype=np.int32), list(map(len, residual)))
    heads = np.fromiter(chain.from_iterable(residual), np.int32, len(tails))
    most = sum(residual[source].values())
    while most:
        shift = max(most.bit_length() - BITS, 0)
        rooms = [min(room, most) >> shift for arcs in residual for room in arcs.values()]
        network = csr_array((np.array(rooms, np.int32), (tails, heads)), shape=(size, size))
        result = maximum_flow(network, source, sink)
        flow = result.flow.tocoo()
        used = flow.data != 0
        columns = (flow.row[used].tolist(), flow.col[used].tolist(), flow.data[used].tolist())
        for tail, head, amount in zip(*columns, strict=True):
            residual[tail][head] -= amount << shift  # The reverse arc is listed too, negated.
        sent += int(result.flow_value) << shift
        # Some cut is now full but for the bits that were dropped from each of its arcs.
        most = min(most, len(tails) * ((1 << shift) - 1))
    return sent
