"""Move a segment's ends, or discard it, and watch its point and the cover."""

from typing import Any

import ipywidgets

from ...core.errors import NoCover, TolkitError
from ...core.exact import Number, decimal, show
from ...core.keys import Key, Rows
from ...draw.pareto.stretches import attempt
from ...pareto.cover import Segment, checked_segments, cover_segment
from ..experiment import grid
from ..panel import WIDE_LABEL, Live, Panel, Scene, button, row
from .layering import chooser


def segment_editor(segments: Rows, start: Any, end: Any, key: Key | None = None) -> Panel:
    """Drag the ends of any segment, or discard it. Changes add up until Reset."""
    keys, given, ends = checked_segments(segments, start, end)
    if not given:
        raise TolkitError("There is no segment to move; give at least one.")
    target = decimal(ends[0]), decimal(ends[1])
    original: dict[Any, Segment] = {
        each: (decimal(low), decimal(high)) for each, (low, high) in zip(keys, given, strict=True)
    }
    rows, absent = dict(original), set[Any]()
    try:
        least = len(cover_segment(original, *target).chosen)
    except NoCover:
        least = len(original)
    every_end: list[Number] = [point for pair in original.values() for point in pair]
    menu = chooser("segment", keys, None if key is None else keys[keys.position(key)])
    handles = ipywidgets.SelectionRangeSlider(
        options=[(show(point), point) for point in grid(*target, *target, *every_end)],
        value=rows[menu.value],
        description="ends",
        style=WIDE_LABEL,
        layout={"width": "400px"},
    )
    discard = ipywidgets.Checkbox(description="discard it", indent=False, layout={"width": "auto"})

    def scene(ends: Segment, discarded: bool) -> Scene:
        rows[menu.value] = ends
        (absent.add if discarded else absent.discard)(menu.value)
        picture, found = attempt(rows, target, menu.value, absent)
        return picture, picture.alt, "good" if found and len(found.chosen) <= least else "bad"

    def show_segment(_: object = None) -> None:
        with panel.together():
            handles.value, discard.value = rows[menu.value], menu.value in absent

    def reset() -> None:
        rows.update(original)
        absent.clear()
        show_segment()

    menu.observe(show_segment, "value")
    controls = row(menu, handles, discard, button("Reset", reset))
    panel = Live(scene, {"ends": handles, "discarded": discard}, [controls])
    return panel
