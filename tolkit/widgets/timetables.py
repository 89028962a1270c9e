"""Widgets for the first two chapters: two weights at once, and the sweeps step by step."""

from fractions import Fraction

import ipywidgets

from ..core.exact import Number, decimal, show
from ..core.keys import Key
from ..core.solution import Solution
from ..draw.canvas import listing, name
from ..draw.stability import plane_reach, stability_region
from ..draw.timetables.staircases import steps_of, sweep_step
from .experiment import grid
from .panel import Live, Panel, Scene, Stepper, slider
from .weights import judge


def two_weights(solution: Solution, first: Key, second: Key) -> Panel:
    """Move two weights of a solution by enumeration, inside and outside its region of stability."""
    reach = Fraction(plane_reach(solution, (first, second)))

    def control(key: Key) -> object:
        weight = solution.weight(key)
        values = grid(decimal(weight) - reach, decimal(weight) + reach, weight)
        return slider(name(key), values, weight, width=320)

    def scene(x: Number, y: Number) -> Scene:
        changes = {first: x, second: y}
        picture = stability_region(solution, first, second, at=changes)
        fresh, held, gap = judge(solution, changes)
        if not gap:
            return picture, f"Still optimal: the solution weighs {show(held)}.", "good"
        sentence = f"Beaten by {show(gap)}: {listing(fresh.chosen)} weigh {show(fresh.value)}."
        ranges = {key: solution.stable_range(key) for key in changes}
        if all(low <= changes[key] <= high for key, (low, high) in ranges.items()):
            sentence += " Yet each weight is within its own tolerance."
        return picture, sentence, "bad"

    return Live(scene, {"x": control(first), "y": control(second)})


def sweep_player(solution: Solution) -> Panel:
    """Replay either sweep over a few intervals, one decision at a time."""
    player = Stepper(
        lambda step, direction: sweep_step(solution, step, direction=direction),
        len(steps_of(solution, "forward")),
        direction=ipywidgets.ToggleButtons(
            options=["forward", "backward"], style={"button_width": "100px"}
        ),
    )
    player.go(1)
    return player
