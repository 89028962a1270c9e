"""`layers.sweep_layers` for large inputs: NumPy guesses each layer, and the loop corrects it."""

import math
from bisect import bisect_right
from typing import Any

import numpy as np
from numpy.typing import NDArray

SMALLEST_BLOCK = 256


def sweep_in_blocks(heights: NDArray[Any]) -> NDArray[np.intp]:
    """Number the layers of distinct points, given their y in order of (x, y).

    A layer's least y only falls. So a search among the values at the start of a block never
    guesses too deep a layer, and is seldom more than one short.
    """
    layers = np.empty(len(heights), dtype=np.intp)
    known = heights[:0]
    done = 0
    while done < len(heights):
        block = heights[done : done + max(SMALLEST_BLOCK, len(known) // 2)]
        lowest = known.tolist() + [math.inf] * len(block)
        found = []
        for y, layer in zip(
            block.tolist(), known.searchsorted(block, "right").tolist(), strict=True
        ):
            if lowest[layer] <= y:
                layer += 1
                if lowest[layer] <= y:
                    layer = bisect_right(lowest, y, layer)
            lowest[layer] = y
            found.append(layer)
        numbers = layers[done : done + len(block)]
        numbers[:] = found
        known = np.concatenate(
            (known, np.full(max(0, numbers.max() + 1 - len(known)), block.max()))
        )
        np.minimum.at(known, numbers, block)
        done += len(block)
    return layers
