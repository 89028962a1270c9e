"""One meaning for each colour, across the course. The hues are Okabe and Ito's.

Colour never works alone: what is chosen is filled, a rival is hatched or dashed, what is idle is
hollow or thin, and what is discarded or cut is crossed out.
"""

from matplotlib.colors import to_hex, to_rgb

CHOSEN = "#0072B2"  # In the solution.
RIVAL = "#E69F00"  # In the best solution that decides one element the other way.
SAFE = "#009E73"  # A range in which the optimum holds; a proof that it does.
BROKEN = "#D55E00"  # Beaten, discarded, cut, or an obstruction.
FOCUS = "#CC79A7"  # The element under study.
FLOW = "#56B4E9"  # Flow, and whatever an algorithm has reached so far.
IDLE = "#8A8A8A"  # Everything else.
INK = "#1A1A1A"
FAINT = "#EBEBEB"  # Grid lines.

SERIES = ("#332288", "#999933", "#882255", "#44AA99", "#CC6677", "#6699CC", "#117733", "#AA4499")
"""For things that are only to be told apart, such as layers or paths. Label them too."""

HATCH = "////"
SMALL, NORMAL, LARGE = 11, 12, 14  # Font sizes, in points.


def tint(colour: str, strength: float = 0.2) -> str:
    """Mix a colour with white, so that black text stays legible on it."""
    red, green, blue = (1 - strength * (1 - part) for part in to_rgb(colour))
    return to_hex((red, green, blue))
