"""Replay the substitution search, vertex by vertex."""

from typing import Any

from ...core.exact import show
from ...core.solution import Solution
from ...draw.canvas import listing
from ...draw.pareto.searches import search_tree, trials_of
from ..activity import Scene, Step, player
from ..live import Widget
from ..regions import Region, marked, touch
from .layering import MAX_CHOICES


def search_player(solution: Solution, subproblem: int = 0) -> Widget:
    """Step through the search tree of each subproblem of a recorded substitution."""
    search_tree(solution, subproblem, count=0)  # Refuses what cannot be drawn.
    trials = trials_of(solution)
    first = subproblem % len(trials)
    listed = sorted({*range(min(len(trials), MAX_CHOICES)), first})
    names = {at: f"{at}: replace {listing(trials[at].group, 3)}" for at in listed}

    def scene(now: Step) -> Scene:
        trial = trials[now.track]
        picture = search_tree(solution, now.track, count=now.step)
        steps = {branch.path: step for step, branch in enumerate(trial.tree, 1)}

        def back_to(path: Any) -> Region:
            step = show(steps.get(path, 0))
            return touch(f"Go back to vertex {step}", f"step={step}")

        won = now.step == len(trial.tree) and trial.substitute
        regions = marked(picture.figure, ["node"], back_to)
        return Scene(picture, "", "good" if won else "plain", regions)

    tracks, tip = ("subproblem", names), "Click a vertex to go back to it."
    return Widget(player(scene, lambda at: len(trials[at].tree), Step(0, first), tracks, tip))
