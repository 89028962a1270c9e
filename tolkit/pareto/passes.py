"""A forward and a backward pass that meet at every item, in the memory of about 2√n rows."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import TypeVar

from ..core.progress import progress

Row = TypeVar("Row")
Step = TypeVar("Step")


def rows_held(count: int) -> int:
    """Return the most rows that the passes over `count` items hold at once."""
    return 2 * math.isqrt(count) + 6


def rows_after(items: Sequence[Step], empty: Row, add: Callable[[Row, Step], Row]) -> Iterator[Row]:
    """Yield, for each item from the first, the row made of all the items after it.

    The backward pass saves one row in √n. The others are made again when their turn comes.
    """
    stride = math.isqrt(len(items)) + 1
    blocks = [items[low : low + stride] for low in range(0, len(items), stride)]
    saved = [empty]
    for block in progress(blocks[:0:-1], "backward pass"):
        row = saved[-1]
        for item in reversed(block):
            row = add(row, item)
        saved.append(row)
    for block in progress(blocks, "forward pass"):
        rows = list(accumulate(block[:0:-1], add, initial=saved.pop()))
        while rows:
            yield rows.pop()
