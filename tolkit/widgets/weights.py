"""The experiment on a Solution: move one weight, and see whether the solution is still best."""

import math
from dataclasses import replace
from fractions import Fraction

from matplotlib.figure import Figure

from ..core.exact import Number, decimal, magnitude, margin, show, simplest
from ..core.keys import Key
from ..core.solution import Solution
from ..draw.canvas import legend, name, panels, title
from ..draw.race import race
from ..draw.scene import Moving, View, scene
from .experiment import Experiment, Outcome, Trial, experiment, grid
from .panel import Mood


@experiment.register
def _(solution: Solution) -> Experiment:
    keys = solution.problem.keys
    first = next(iter(solution.chosen or keys), None)
    return Experiment(
        keys, first, lambda key: WeightTrial(solution, key), number=solution.problem.noun
    )


def judge(solution: Solution, changes: dict[Key, Number]) -> tuple[Solution, Number, Number]:
    """Solve again. Return the result, the old solution's new weight, and what it loses by."""
    fresh = solution.with_weights(changes)
    held = fresh.problem.weigh(map(fresh.problem.keys.position, solution.chosen))
    gap = simplest(fresh.value - held)
    return fresh, held, gap if gap > margin(max(fresh.value, solution.value, key=magnitude)) else 0


class WeightTrial(Trial):
    """One element of a Solution."""

    def __init__(self, solution: Solution, key: Key) -> None:
        self.solution, self.key = solution, key
        self.view = View.of(solution, key)
        self.start, tolerance = solution.weight(key), solution.tolerances[key]
        start, chosen = decimal(self.start), key in solution.chosen
        unlimited = tolerance == math.inf
        self.has_rival = not unlimited
        reach = (
            (0 if unlimited else decimal(tolerance))
            or simplest(Fraction(magnitude(start)) / 2)
            or 2
        )
        if isinstance(self.start, float):  # Each step has to be more than a tie.
            reach = max(reach, 100 * decimal(margin(solution.value)))
        elif isinstance(reach, int):
            reach = max(reach, 2)
        if unlimited:
            self.grid = grid(start - 2 * reach, start + 2 * reach, self.start)
        else:
            tie = solution.stable_range(key)[not chosen]
            low, high = sorted([start, decimal(tie)])
            self.grid = grid(low - reach, high + reach, self.start, tie)

    def test(self, weight: Number) -> Outcome:
        fresh, held, gap = judge(self.solution, {self.key: weight})
        lead = None
        if self.has_rival:
            lead = simplest(held - fresh.problem.weigh(self.view.rival))
        tie = margin(max(fresh.value, self.solution.value, key=magnitude))
        verb = self.solution.problem.verb
        at = f"With {name(self.key, 40)} at {show(weight)}, the solution {verb} {show(held)}"
        mood: Mood = "good"
        if gap:
            sentence = f"Beaten by {show(gap)}. {at} and its rival {show(fresh.value)}."
            mood = "bad"
        elif lead is None:
            sentence = f"Still optimal. {at}, and no solution decides it the other way."
        elif lead <= tie:
            sentence, mood = f"Tied, so still optimal. {at}, the same as its rival.", "tied"
        else:
            sentence = f"Still optimal. {at}, which is {show(lead)} more than its rival."
        return Outcome(weight, not gap, sentence, mood)

    def build(self, holds: bool) -> tuple[Figure, Moving]:
        left, right = panels(None, [1.75, 1], height=3.7)
        view = replace(self.view, beaten=not holds)
        parts = [
            scene(self.solution.problem, view, left),
            race(right, self.solution, self.key, self.grid),
        ]
        title(left, "The solution holds" if holds else "The rival has taken over")
        title(right, "Safe where shaded")
        legend(left, view.legend())

        def move(outcome: Outcome) -> None:
            for part in parts:
                part.move(outcome.weight)

        assert isinstance(left.figure, Figure)
        return left.figure, Moving([artist for part in parts for artist in part.artists], move)
