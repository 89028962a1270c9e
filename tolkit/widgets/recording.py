"""An activity's frames, recorded so that replay.js can show them without a kernel."""

import base64
import gzip
import json
from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from ..core.errors import TolkitError
from ..core.progress import progress
from .activity import Activity
from .painting import Stage, paint
from .tiles import ACROSS, DOWN, SIDE, Tiles, webp

Keep: TypeAlias = Callable[[str, bytes], str]
"""Stores a file of this name, and returns its address."""

EFFORT = 24_000
"""How much is recorded. A state counts 1, a picture that only moves 12, and a new one 80."""

PIXELS = {False: 1400, True: 760}
"""The width of the pictures for a wide screen, and for a small one."""


def player() -> tuple[str, str]:
    """Return the script and the style sheet that a page with recordings needs."""
    view, replay, style = (
        Path(__file__).with_name(name).read_text(encoding="utf-8")
        for name in ("view.js", "replay.js", "view.css")
    )
    return f"(() => {{\n{view.replace('export function', 'function')}\n{replay}}})();\n", style


class Reel:
    """The frames for one kind of screen. Their parts lie in a pool, each distinct one once."""

    def __init__(self, activity: Activity, small: bool) -> None:
        self.activity, self.small, self.tiles = activity, small, Tiles()
        self.pool: dict[str, int] = {}
        self.pictures: dict[Hashable, int] = {}
        self.frames: dict[int, dict[str, Any]] = {}

    def pooled(self, part: Any) -> int:
        """Return the place of `part` in the pool."""
        return self.pool.setdefault(json.dumps(part, separators=(",", ":")), len(self.pool))

    def add(self, number: int, state: Hashable, leads: list[dict[str, int]]) -> int:
        """Record a state, with the numbers of those that it `leads` to. Return the effort."""
        shown, picture, pose = self.activity.frame(state, self.small)
        effort = 1
        if pose not in self.pictures:
            image = paint(picture, PIXELS[self.small])
            self.pictures[pose] = self.pooled([*image.size, self.tiles.add(image)])
            effort = 12 if isinstance(picture, Stage) else 80
        self.frames[number] = {"picture": self.pictures[pose]} | {
            name: list(map(self.pooled, part)) if name in ("controls", "leads") else self.pooled(part)
            for name, part in (shown | {"leads": leads}).items()
        }
        return effort

    def stored(self, start: Hashable, keep: Keep) -> dict[str, Any]:
        """Store the reel. Return the first frame, and where the rest lies."""
        name = "small" if self.small else "wide"
        film = f'{{"frames":{json.dumps(self.frames)},"pool":[{",".join(self.pool)}]}}'
        packed = base64.b64encode(gzip.compress(film.encode(), 6, mtime=0))
        shown, picture, _ = self.activity.frame(start, self.small)
        still = keep(f"{name}.webp", webp(paint(picture, PIXELS[self.small])))
        sheets = enumerate(self.tiles.sheets())
        return {
            "first": shown | {"picture": still},
            # A page opened from a folder may load scripts and images, and nothing else.
            "film": keep(f"{name}.js", b'document.currentScript.film = "%s";' % packed),
            "sheets": [keep(f"{name}-{place}.webp", sheet) for place, sheet in sheets],
        }


def along(activity: Activity, start: Hashable, route: Sequence[str]) -> Iterable[Hashable]:
    """Yield the state after each action of a route."""
    state = start
    for action in route:
        actions = activity.actions(state)
        if action not in actions:
            raise TolkitError(f"{action!r} cannot be done on the route {list(route)}.")
        yield (state := actions[action])


def record(
    activity: Activity,
    start: Hashable,
    keep: Keep,
    routes: Iterable[Sequence[str]] = (),
    effort: int = EFFORT,
) -> str:
    """Record an activity, and return the HTML that replays it.

    The states on `routes` and on the activity's own are always recorded. Then come those one
    action away, then two, until the `effort` is spent or none is left.
    """
    numbers = {start: 0}
    for origin, some in (start, routes), (activity.start, activity.routes()):
        for state in (state for route in some for state in along(activity, origin, route)):
            numbers.setdefault(state, len(numbers))
    reels, done, batch = [Reel(activity, small) for small in PIXELS], 0, list(numbers)
    spent = 0

    def leads(state: Hashable) -> list[dict[str, int]]:
        return [
            {action: numbers.setdefault(to, len(numbers)) for action, to in each.actions.items()}
            for each in activity.controls(state)
        ]

    def batches() -> Iterable[tuple[Reel, Hashable, list[dict[str, int]]]]:
        nonlocal done, batch
        while batch:
            # Like states go together, since they share a figure.
            work = sorted(((state, leads(state)) for state in batch), key=lambda job: repr(job[0]))
            yield from ((reel, *job) for reel in reels for job in work)
            done += len(batch)
            affordable = (len(reels) * effort - spent) * done // spent
            batch = list(numbers)[done : done + max(0, min(affordable, 3 * done))]

    for reel, state, ways in progress(batches(), "Recording frames"):
        spent += reel.add(numbers[state], state, ways)
    about = {reel.small: reel.stored(start, keep) for reel in reels}
    recording = {
        "wide": about[False],
        "small": about[True],
        "tiles": [SIDE, ACROSS, DOWN],
        "states": done,
        "whole": done == len(numbers),
    }
    data = json.dumps(recording).replace("<", "\\u003c")
    return f'<div class="tolkit-recording"><script type="application/json">{data}</script></div>'
