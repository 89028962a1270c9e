"""What each artist stands for, so that a test can read a picture and a widget can be clicked.

A mark says only *which* thing an artist shows. Where it lies, which way it points, its colour and
its words are read from the artist itself.
"""

from collections.abc import Hashable
from typing import Any, NamedTuple, TypeVar

from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.legend import Legend

Drawn = TypeVar("Drawn", bound=Artist)


class Mark(NamedTuple):
    """`artist` shows the `kind` of thing that the caller knows as `key`.

    The usual kinds are "node", "edge", "arc", "bar" and "point" for shapes, and "name" and
    "number" for the texts that belong to them. The key of an edge or arc is its two ends.
    """

    artist: Any
    kind: str
    key: Any


def mark(artist: Drawn, kind: str, key: Hashable) -> Drawn:
    """Note what `artist` stands for, and return it."""
    vars(artist)["stands_for"] = kind, key
    return artist


def marks(drawn: Figure | Artist, *kinds: str) -> list[Mark]:
    """Return the visible marks of a figure or of some axes; of all kinds if none is named."""
    if isinstance(drawn, Axis | Legend) or not drawn.get_visible():
        return []
    own = [Mark(drawn, *vars(drawn)["stands_for"])] if "stands_for" in vars(drawn) else []
    below = [each for child in drawn.get_children() for each in marks(child, *kinds)]
    return [each for each in own if not kinds or each.kind in kinds] + below
