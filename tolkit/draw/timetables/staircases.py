"""The two sweeps as staircases under the timetable."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ...core.errors import TolkitError, TooLarge
from ...core.exact import Number, show
from ...core.keys import Key
from ...core.solution import Solution
from ...independent_sets.intervals import IntervalProblem, SweepStep
from ..canvas import (
    Picture,
    axes,
    brief,
    legend,
    listing,
    name,
    new_figure,
    panels,
    real,
    text,
    title,
)
from ..palette import CHOSEN, FLOW, FOCUS, IDLE, INK, SMALL, tint
from ..scene import look, require_solution
from .lanes import SHOWN, Timetable

UNMET: dict[str, Any] = {"facecolor": "white", "edgecolor": IDLE, "linewidth": 1, "linestyle": ":"}
STUDIED: dict[str, Any] = {"edgecolor": FOCUS, "linewidth": 3.5, "zorder": 2}


def small_problem(solution: Solution) -> IntervalProblem:
    """Return the intervals behind `solution`, if one picture can hold their sweeps."""
    require_solution(solution)
    problem = solution.problem
    if not isinstance(problem, IntervalProblem) or len(set(problem.groups)) != 1:
        raise TolkitError("Sweeps are drawn for intervals of one group; use interval_mwis().")
    if len(problem.keys) > SHOWN:
        raise TooLarge(f"Sweeps are drawn for up to {SHOWN} intervals; take a part of them.")
    return problem


def steps_of(solution: Solution, direction: str) -> list[SweepStep]:
    """Return one sweep's recorded steps, recording them now if need be."""
    if direction not in ("forward", "backward"):
        raise TolkitError(f'The direction is {direction!r}; give "forward" or "backward".')
    problem = small_problem(solution)
    return [step for step in solution.steps or problem.sweep_steps() if step.direction == direction]


def _storeys(ax: Sequence[Axes] | None, solution: Solution) -> tuple[Timetable, Axes]:
    problem = small_problem(solution)
    if ax is None:
        ax = list(new_figure(height=4.1).subplots(2, sharex=True, height_ratios=[1.15, 1]))
    upper, lower = panels(ax, [1, 1])
    table = Timetable(upper, problem, range(len(problem.keys)))
    lower.set(xlabel=upper.get_xlabel(), ylabel="best weight")
    lower.set_ylim(-0.05 * (real(solution.value) or 1), 1.25 * (real(solution.value) or 1))
    lower.grid(axis="x", color="#EBEBEB")
    upper.set_xlabel("")
    return table, lower


def _staircase(table: Timetable, ax: Axes, steps: Sequence[SweepStep], forward: bool) -> Any:
    """Draw L(p) or R(p) as far as `steps` go, and return its line."""
    edges = table.ax.get_xlim()
    xs: list[float] = [edges[not forward]]
    ys: list[Number] = [0]
    for step in steps:
        xs.append(table.spans[table.problem.keys.position(step.key)][forward])
        ys.append(max(step.skip, step.take))
    if len(steps) == len(table.shown):
        xs, ys = [*xs, edges[forward]], [*ys, ys[-1]]
    level: Number = 0
    for x, y in dict(zip(xs, ys, strict=True)).items():
        if y > level:
            level, side = y, "left" if forward else "right"
            offset = (3 if forward else -3, 8)
            text(ax, x, real(y), brief(y), offset, ha=side, fontsize=SMALL, in_layout=False)
    colour, dashes = (CHOSEN, "-") if forward else (INK, (0, (3, 1.5)))
    ax.set_xlim(edges)
    heights = [real(y) for y in ys]
    return ax.step(xs, heights, where="post", color=colour, linestyle=dashes, linewidth=2.4)[0]


def sweeps(solution: Solution, *, ax: Sequence[Axes] | None = None) -> Picture:
    """Draw the intervals over L(p) and R(p), the best weights wholly left and right of p."""
    table, lower = _storeys(ax, solution)
    keys, weights = table.problem.keys, table.problem.weights
    table.draw(lambda at: look(keys[at] in solution.chosen), lambda at: brief(weights[at]))
    forward, backward = (steps_of(solution, way) for way in ("forward", "backward"))
    entries = {
        "solution": Patch(**look(True)),
        "L(p), the best left of p": _staircase(table, lower, forward, True),
        "R(p), the best right of p": _staircase(table, lower, backward, False),
    }
    legend(lower, entries)
    left, right = (
        ", ".join(dict.fromkeys(show(max(step.skip, step.take)) for step in steps))
        for steps in (forward, backward)
    )
    return Picture(lower, f"From the left, L climbs through {left}. From the right, R: {right}.")


def sweep_step(
    solution: Solution, count: int, *, direction: str = "forward", ax: Sequence[Axes] | None = None
) -> Picture:
    """Draw one sweep after it has decided on `count` intervals."""
    steps = steps_of(solution, direction)
    if count not in range(len(steps) + 1):
        raise TolkitError(f"The count is {count!r}; give a whole number from 0 to {len(steps)}.")
    steps, forward = steps[:count], direction == "forward"
    table, lower = _storeys(ax, solution)
    keys, weights = table.problem.keys, table.problem.weights
    met = {step.key for step in steps}

    def looks(position: int) -> dict[str, Any]:
        if keys[position] not in met:
            return UNMET
        return look(keys[position] in steps[-1].chosen) | (
            STUDIED if keys[position] == steps[-1].key else {}
        )

    for position, label in table.draw(looks, lambda at: brief(weights[at])).items():
        label.set_alpha(1 if keys[position] in met else 0.55)
    letter = "L" if forward else "R"
    entries = {
        "best so far": Patch(**look(True)),
        "just decided": Patch(facecolor="white", **STUDIED),
        "not met yet": Patch(**UNMET),
        f"{letter}(p)": _staircase(table, lower, steps, forward),
    }
    legend(lower, entries)
    if not steps:
        return Picture(lower, "Nothing is met yet, so the best weight is 0.")
    step = steps[-1]
    position = keys.position(step.key)
    back, front = table.spans[position][:: 1 if forward else -1]
    base = step.take - weights[position]
    arrow = {"arrowstyle": "-|>", "color": FOCUS, "linewidth": 2.2, "shrinkA": 0, "shrinkB": 0}
    lower.annotate("", (front, real(step.take)), (back, real(base)), arrowprops=arrow)
    lower.plot(back, real(base), "o", color=FOCUS)
    verdict = "Take it" if step.take > step.skip else "Skip it"
    return Picture(
        lower,
        f"{name(step.key, 30)}: skipping it keeps {show(step.skip)}; taking it gives "
        f"{show(weights[position])} + {show(base)} = {show(step.take)}. {verdict}.",
    )


def split(solution: Solution, key: Key, *, ax: Axes | None = None) -> Picture:
    """Draw the best solution through `key`: the best on its left, itself, the best on its right."""
    problem = small_problem(solution)
    focus = problem.keys.position(key)
    best = solution.chosen if key in solution.chosen else solution.rival(key) or ()
    members = set(map(problem.keys.position, best))
    ax = axes(ax, height=3.3)
    table = Timetable(ax, problem, range(len(problem.keys)))

    def looks(position: int) -> dict[str, Any]:
        member = position in members
        style = look(member) if key in solution.chosen else look(False, member)
        return (style if member else UNMET) | (STUDIED if position == focus else {})

    table.draw(looks, lambda position: brief(problem.weights[position]))
    left = problem.weigh(each for each in members if problem.last[each] < problem.first[focus])
    right = problem.weigh(each for each in members if problem.first[each] > problem.last[focus])
    (low, high), (start, end) = ax.get_xlim(), table.spans[focus]
    for ends in ((low, start), (end, high)):
        ax.axvspan(*ends, color=tint(FLOW, 0.16), zorder=0)
    sums = f"{brief(left)} + {brief(problem.weights[focus])} + {brief(right)}"
    sums += f" = {brief(problem.weigh(members))}"
    title(ax, f"Through {name(key)}:  L(start) + w + R(end) = {sums}")
    optimal = key in solution.chosen
    entries: dict[str, Any] = {
        f"the best through {name(key)}": Patch(**look(optimal, not optimal)),
        "two problems that cannot touch": Patch(color=tint(FLOW, 0.3)),
    }
    legend(ax, entries)
    return Picture(ax, f"The best through {name(key, 30)} takes {listing(best)}: {sums}.")
