"""Pictures of Pareto layers, knapsacks and covers."""

from .entries import knapsack_split, knapsack_table
from .loads import packings
from .merges import merge_graph
from .searches import search_tree
from .staircases import layers
from .stretches import cover, segments
from .verdicts import reduction

__all__ = [
    "cover",
    "knapsack_split",
    "knapsack_table",
    "layers",
    "merge_graph",
    "packings",
    "reduction",
    "search_tree",
    "segments",
]
