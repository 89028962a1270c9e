"""Chebakov and Serebryanaya: Pareto layers, the knapsack and the segment cover."""

from .cover import Cover, cover_segment
from .knapsack import solve_knapsack
from .layers import pareto_layers
from .reduction import Reduction, reduce_knapsack

__all__ = [
    "Cover",
    "Reduction",
    "cover_segment",
    "pareto_layers",
    "reduce_knapsack",
    "solve_knapsack",
]
