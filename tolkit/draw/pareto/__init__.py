"""Pictures of Pareto layers, knapsacks and covers."""

from .loads import knapsack_split
from .merges import merge_graph
from .plane import layers, reduction
from .searches import search_tree
from .stretches import cover, segments

__all__ = [
    "cover",
    "knapsack_split",
    "layers",
    "merge_graph",
    "reduction",
    "search_tree",
    "segments",
]
