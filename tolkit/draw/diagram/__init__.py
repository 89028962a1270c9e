"""The one way to draw a graph or a network. Subjects only choose styles.

A `Diagram` holds `parts`. `layout` places its nodes, `routing` lays its edges and its labels,
and `paper` draws it, alone or beside other panels.
"""

from .diagram import Diagram
from .layout import LABELLED, ring
from .paper import Entry, Paper, TextColumn, compose, require_few, stroke

__all__ = [
    "LABELLED",
    "Diagram",
    "Entry",
    "Paper",
    "TextColumn",
    "compose",
    "require_few",
    "ring",
    "stroke",
]
