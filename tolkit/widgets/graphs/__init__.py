"""Widgets for the chapters on graphs."""

from .cuts import cut_builder, flow_player
from .recognition import edge_switches, lex_bfs_player

__all__ = ["cut_builder", "edge_switches", "flow_player", "lex_bfs_player"]
