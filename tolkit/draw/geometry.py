"""Boxes and segments, many at a time. Lengths are in points, and the last axis holds x and y."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Point: TypeAlias = tuple[float, float]
Array: TypeAlias = NDArray[np.float64]

CORNER = 12
"""The radius of a box's corners. A square box is a disc."""


def rows(points: Any) -> Array:
    """Return any number of points, even none, as an array."""
    return np.array(points, float).reshape(-1, 2)


def box_gap(centre: Array, half: Any, other: Array, other_half: Any) -> Any:
    """Return how far apart two upright boxes are; less than 0 if they overlap."""
    apart = np.abs(centre - other) - half - other_half
    return np.maximum(apart[..., 0], apart[..., 1])


def segment_gap(centre: Array, half: Any, start: Array, end: Array) -> Any:
    """Return how far a box is from a segment; less than 0 if the segment enters it."""
    middle, reach = (start + end) / 2, (end - start) / 2
    dx, dy, offset = reach[..., 0], reach[..., 1], centre - middle
    sideways = np.abs(offset[..., 0] * dy - offset[..., 1] * dx)
    sideways = sideways - half[..., 0] * np.abs(dy) - half[..., 1] * np.abs(dx)
    along = box_gap(centre, half, middle, np.abs(reach))
    return np.maximum(sideways / (np.hypot(dx, dy) + 1e-9), along)


def crosses(start: Array, end: Array, other_start: Array, other_end: Array) -> Any:
    """Say whether two segments cross, away from their ends."""

    def turn(a: Array, b: Array, c: Array) -> Any:
        first, second = b - a, c - a
        return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]

    parts_other = turn(start, end, other_start) * turn(start, end, other_end) < -1e-9
    parts_one = turn(other_start, other_end, start) * turn(other_start, other_end, end) < -1e-9
    return parts_other & parts_one


def corner(half: Any) -> float:
    """Return the radius of the corners of a node's box."""
    return float(half[0] if half[0] == half[1] else min(CORNER, *half))


def outside(points: Array, centre: Array, half: Array) -> Any:
    """Return how far points lie outside a node's rounded box."""
    radius = corner(half)
    beyond = np.maximum(np.abs(points - centre) - half + radius, 0)
    return np.hypot(beyond[..., 0], beyond[..., 1]) - radius


def length(line: Array) -> float:
    """Return the length of a polyline."""
    return float(np.hypot(*np.diff(line, axis=0).T).sum())


def along(line: Array, shares: Any) -> Array:
    """Return the points at these shares of a polyline's length."""
    steps = np.concatenate([[0], np.hypot(*np.diff(line, axis=0).T).cumsum()])
    return np.stack([np.interp(np.multiply(shares, steps[-1]), steps, xs) for xs in line.T], -1)


def across(directions: Array) -> Array:
    """Return unit vectors that point to the left of `directions`."""
    left = directions[..., ::-1] * (-1, 1)
    unit: Array = left / (np.hypot(left[..., :1], left[..., 1:]) + 1e-9)
    return unit
