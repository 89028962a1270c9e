"""Replay the substitution search, vertex by vertex."""

import ipywidgets

from ...core.solution import Solution
from ...draw.canvas import listing
from ...draw.pareto.searches import search_tree, trials_of
from ..panel import WIDE_LABEL, Panel, Scene, Stepper
from .layering import MAX_CHOICES


def search_player(solution: Solution, subproblem: int = 0) -> Panel:
    """Step through the search tree of each subproblem of a recorded substitution."""
    search_tree(solution, subproblem, count=0)  # Refuses what cannot be drawn.
    trials = trials_of(solution)
    first = subproblem % len(trials)
    listed = sorted({*range(min(len(trials), MAX_CHOICES)), first})
    menu = ipywidgets.Dropdown(
        options=[(f"{at}: replace {listing(trials[at].group, 3)}", at) for at in listed],
        value=first,
        description="subproblem",
        style=WIDE_LABEL,
    )

    def scene(step: int, subproblem: int) -> Scene:
        trial = trials[subproblem]
        picture = search_tree(solution, subproblem, count=min(step, len(trial.tree)))
        won = step >= len(trial.tree) and trial.substitute
        return picture, picture.alt, "good" if won else "plain"

    def restart(_: object) -> None:
        with player.together():
            player.slider.value, player.slider.max = 0, len(trials[menu.value].tree)

    menu.observe(restart, "value")
    player = Stepper(scene, len(trials[first].tree), subproblem=menu)
    return player
