"""The best few solutions of any problem, as bars."""

from numbers import Integral

from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ..core.errors import TolkitError
from ..core.exact import show
from ..core.keys import Key
from ..core.solution import Solution
from .canvas import Picture, axes, bar, brief, legend, listing, note, real, room, text, title
from .labels import label, name_rows
from .lettering import extent
from .marks import mark
from .palette import NORMAL
from .scene import look, require_solution

LISTED = 28
"""Solutions that take more letters than this to list are told by how they differ."""


def ranking(
    solution: Solution, key: Key | None = None, *, top: int = 9, ax: Axes | None = None
) -> Picture:
    """Draw the best `top` solutions, and among or after them the rival for `key`."""
    require_solution(solution)
    if not isinstance(top, Integral) or top < 0:
        raise TolkitError(f"top is {top!r}; give a whole number, 0 or more.")
    found, problem = solution.ranked(top + 1), solution.problem
    key = None if key is None else problem.keys.own(key)
    ranked, rival = found[:top], None if key is None else solution.rival(key)
    heading = f"All {len(found)}" if len(found) <= top else f"The best {top}"
    if len(found) > top and not (problem.included or problem.excluded):
        heading += f" of {len(problem.subsets):,}" if hasattr(problem, "subsets") else ""
    heading += " solutions" if len(found) > 1 else " solution"
    if rival is not None and rival not in ranked:
        ranked, heading = [*ranked, rival], f"{heading}, and the rival"
    ax, rows = axes(ax), [listing(each) for each in ranked]
    alt = "; ".join(f"{row}: {show(each.value)}" for row, each in zip(rows, ranked, strict=True))
    if max(map(len, rows), default=0) > LISTED:
        note(ax, f"The optimum takes {listing(solution.chosen, 20)}.")
        changes = [{"+": each - solution.chosen, "−": solution.chosen - each} for each in ranked]
        rows = [
            "\n".join(f"{sign} {listing(keys, 4)}" for sign, keys in change.items() if keys)
            or "the optimum"
            for change in changes
        ]
    title(ax, heading)
    entries = {"optimum": Patch(**look(True))}
    if rival is not None:
        side = "without" if key in solution.chosen else "with"
        entries[f"rival: the best {side} {label(key)}"] = Patch(**look(False, True))
    legend(ax, entries)
    ax.set(ylim=(max(len(ranked), 3) - 0.4, -0.6), xlabel=f"total {problem.noun}")
    tall = name_rows(ax, {place: (place, row) for place, row in enumerate(rows)})
    width = room(ax, height=tall * len(ranked))[0]
    for place, each in enumerate(ranked):
        bar(ax, place, 0, real(each.value), place, 0.72, **look(place == 0, each == rival))
        words = text(ax, max(real(each.value), 0), place, brief(each.value), (5, 0), ha="left")
        mark(words, "number", place)
    ends = [0, *(real(each.value) for each in ranked)]
    share = max((extent(brief(each.value), NORMAL)[0] + 9 for each in ranked), default=0) / width
    ax.set_xlim(min(ends), min(ends) + (max(ends) - min(ends) or 1) / max(1 - share, 0.3))
    return Picture(ax, f"{heading}. {alt}.")
