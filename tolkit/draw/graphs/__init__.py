"""Pictures for the chapters on graphs."""

from .cuts import flow_network, residual_network
from .models import clique_table, interval_model, obstruction
from .nodes import graph
from .town import streets
from .trees import forest_passes, relaxation, search_trees

__all__ = [
    "clique_table",
    "flow_network",
    "forest_passes",
    "graph",
    "interval_model",
    "obstruction",
    "relaxation",
    "residual_network",
    "search_trees",
    "streets",
]
