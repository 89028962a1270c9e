"""The two sweeps, step by step."""

from ..core.solution import Solution
from ..draw.timetables.staircases import steps_of, sweep_step
from .activity import Scene, Step, jumps, player
from .live import Widget

SWEEPS = {"forward": "left to right", "backward": "right to left"}


def sweep_player(solution: Solution) -> Widget:
    """Replay either sweep over a few intervals, one decision at a time."""
    orders = {way: [step.key for step in steps_of(solution, way)] for way in SWEEPS}

    def scene(now: Step) -> Scene:
        picture = sweep_step(solution, now.step, direction=now.track)
        steps = {key: step for step, key in enumerate(orders[now.track], 1)}
        return Scene(picture, regions=jumps(picture, "bar", steps, "see it decided"))

    tip = "Click an interval to go to its step."
    start = Step(1, "forward")
    return Widget(player(scene, lambda way: len(orders[way]), start, ("sweep", SWEEPS), tip))
