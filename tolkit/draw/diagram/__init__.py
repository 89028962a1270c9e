"""The one way to draw a graph or a network. Subjects only choose styles.

`layout` places the nodes, `placing` routes the edges and places the labels, `diagram` says what
there is to draw, and `paper` draws it, alone or beside other panels.
"""

from .diagram import LABELLED, Band, Diagram
from .layout import ring
from .paper import Column, Entry, Paper, compose, require_few, stroke

__all__ = [
    "LABELLED",
    "Band",
    "Column",
    "Diagram",
    "Entry",
    "Paper",
    "compose",
    "require_few",
    "ring",
    "stroke",
]
