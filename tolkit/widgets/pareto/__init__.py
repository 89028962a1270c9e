"""Widgets for Pareto layers, knapsacks and covers."""

from .layering import capacity_slider, correlation_slider, layer_player
from .searching import search_player
from .sliding import segment_editor

__all__ = [
    "capacity_slider",
    "correlation_slider",
    "layer_player",
    "search_player",
    "segment_editor",
]
