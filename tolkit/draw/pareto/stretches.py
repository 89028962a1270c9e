"""Segments over their target, beside the same segments as points in two criteria."""

from collections.abc import Collection, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from ...core.errors import NoCover, TolkitError, TooLarge
from ...core.exact import show
from ...core.keys import Key, Rows
from ...pareto.cover import Cover, Segment, checked_segments, clipped, cover_segment, uncontained
from ..canvas import Picture, legend, listing, panels, real, text, title
from ..palette import BROKEN, CHOSEN, FOCUS, IDLE, INK, SAFE, SMALL, tint
from ..scene import look
from .plane import FILLED, HOLLOW, NAMED, THINLY_CROSSED, Plane, label

MAX_SEGMENTS = 300

CONTAINED: dict[str, Any] = {
    "facecolor": "white",
    "edgecolor": BROKEN,
    "hatch": "xx",
    "hatchcolor": tint(BROKEN, 0.5),
}
ABSENT: dict[str, Any] = {"facecolor": "none", "edgecolor": IDLE, "linestyle": ":"}


def segments(
    segments: Rows,
    start: Any,
    end: Any,
    key: Key | None = None,
    *,
    ax: Sequence[Axes] | None = None,
) -> Picture:
    """Draw segments and their points, unsolved; with `key`, where its containers lie."""
    keys, rows, target = checked_segments(segments, start, end)
    named = dict(zip(keys, rows, strict=True))
    lanes, plane = _both(ax, named, target, key)
    _bars(lanes, named, target, key, {each: look(False) for each in named})
    plane.mark(plane.points, **HOLLOW)
    listed = "; ".join(
        f"{label(each)} from {show(low)} to {show(high)}"
        for each, (low, high) in list(named.items())[:NAMED]
    )
    if key in plane.points:
        legend(lanes, {f"contains {label(key)}": plane.quadrant(key, better=True)})
    return Picture(lanes, f"{len(named)} segments, each also drawn as a point: {listed}.")


def cover(cover: Cover, key: Key | None = None, *, ax: Sequence[Axes] | None = None) -> Picture:
    """Draw a cover with its witness, and the Pareto front of the segments' points."""
    if not isinstance(cover, Cover):
        raise TolkitError(f"Expected a Cover, not {type(cover).__name__}; use cover_segment().")
    return attempt(cover.segments, cover.target, key, (), ax)[0]


def attempt(
    rows: dict[Any, Segment],
    target: Segment,
    key: Key | None,
    absent: Collection[Any],
    ax: Sequence[Axes] | None = None,
) -> tuple[Picture, Cover | None]:
    """Draw the best cover without the `absent` segments, or else the gap that they leave."""
    present = {each: row for each, row in rows.items() if each not in absent}
    order = list(present)
    front = [order[place] for place in uncontained(clipped(list(present.values()), target))]
    lanes, plane = _both(ax, present, target, key)
    entries: dict[str, Artist] = {}
    extra: dict[str, Artist]
    chosen: list[Any] = []
    found: Cover | None = None
    try:
        found = cover_segment(present, *target)
    except NoCover as error:
        low, high = error.gap
        extra = {"gap": lanes.axvspan(real(low), real(high), color=tint(BROKEN, 0.3), zorder=0)}
        alt = f"There is no cover: the first gap is from {show(low)} to {show(high)}."
        title(lanes, "No cover")
    else:
        chosen = found.chosen
        for point in found.witness:
            extra = {"witness": lanes.axvline(real(point), color=SAFE, linestyle="--", linewidth=2)}
        points = ", ".join(map(show, found.witness[:NAMED]))
        alt = f"The least cover has {len(chosen)}: {listing(chosen)}. Witness: {points}."
        title(lanes, f"The least cover has {len(chosen)}")
    looks = dict.fromkeys(rows, ABSENT) | dict.fromkeys(present, CONTAINED)
    _bars(lanes, rows, target, key, looks | {each: look(each in chosen) for each in front})
    if front:
        plane.staircase(front, INK)
    entries["chosen"] = plane.mark(chosen, **FILLED)
    entries["on the front"] = plane.mark([each for each in front if each not in chosen], **HOLLOW)
    inner = [each for each in plane.points if each not in front]
    entries["contained"] = plane.mark(inner, **THINLY_CROSSED)
    if key in plane.points:
        plane.quadrant(key, better=True)
    legend(lanes, entries | extra)
    return Picture(lanes, f"{alt} Contained: {listing(inner)}."), found


def _both(
    ax: Sequence[Axes] | None, rows: dict[Any, Segment], target: Segment, key: Key | None
) -> tuple[Axes, Plane]:
    """Return the lanes, and a plane in which each point is the left end of its own segment."""
    if len(rows) > MAX_SEGMENTS:
        raise TooLarge(f"Up to {MAX_SEGMENTS} segments are drawn; pass only a cover's kept ones.")
    lanes, right = panels(ax, [1.15, 1], height=3.8)
    start, end = map(real, target)
    inside = zip(rows, clipped(list(rows.values()), target), strict=True)
    points = {each: (real(a) - start, end - real(b)) for each, (a, b) in inside if a <= b}
    length = end - start or 1
    plane = Plane(right, points, (False, False), ("x", "y"))
    plane.best, plane.worst = [-0.06 * length] * 2, [1.04 * length] * 2
    right.set(xlim=(plane.best[0], 1.24 * length), ylim=(plane.best[1], plane.worst[1]))
    right.set(xlabel="x, the distance from the left end", ylabel="y, from the right end")
    right.plot([0, end - start], [end - start, 0], color=IDLE, linewidth=1, linestyle=":")
    for each, (x, y) in points.items() if len(points) <= NAMED else ():
        colour = FOCUS if each == key else tint(CHOSEN, 0.25)
        right.plot([x, end - start - y], [y, y], color=colour, linewidth=4, zorder=0.5)
        words = ", ".join(label(other, 8) for other in points if points[other][1] == y)
        text(right, end - start - y, y, words, (10, 2), ha="left", fontsize=SMALL, in_layout=False)
    title(right, "As points")
    return lanes, plane


def _bars(
    ax: Axes,
    rows: dict[Any, Segment],
    target: Segment,
    key: Key | None,
    looks: dict[Any, dict[str, Any]],
) -> None:
    if key is not None and key not in rows:
        raise KeyError(key)
    start, end = map(real, target)
    length = end - start or 1
    for lane, (each, (low, high)) in enumerate(rows.items()):
        style: dict[str, Any] = looks[each] | (
            {"edgecolor": FOCUS, "linewidth": 3.5} if each == key else {}
        )
        width = max(real(high) - real(low), length / 200)
        ax.add_artist(Rectangle((real(low), lane - 0.33), width, 0.66, **style))
    ax.axvspan(start, end, color="#F2F2F2", zorder=-1)
    named = list(rows) if len(rows) <= NAMED else []
    ax.set_yticks(range(len(named)), [label(each, 10) for each in named], parse_math=False)
    ax.set(xlim=(start - length / 12, end + length / 12), ylim=(max(len(rows), 3) - 0.4, -0.6))
    whole = isinstance(target[0], int) and isinstance(target[1], int)
    ax.xaxis.set_major_locator(MaxNLocator(10, steps=[1, 2, 5, 10], integer=whole))
    ax.set_xlabel("position (the target is shaded)")
    ax.spines["left"].set_visible(False)
    ax.tick_params(left=False)
