"""Pictures of a problem that was solved by enumeration."""

from matplotlib.axes import Axes
from matplotlib.patches import Patch, Rectangle

from ..core.enumeration import ListedProblem, Ranking
from ..core.exact import show
from ..core.keys import Key
from ..core.solution import Problem, Solution
from .canvas import Picture, axes, brief, legend, name, real, text, title
from .palette import SMALL
from .scene import Moving, View, look, moving_label, problem_of, scene


@scene.register(object)
def _as_tiles(problem: Problem, view: View, ax: Axes) -> Moving:
    ax.set_axis_off()
    ax.set(xlim=(-0.5, 4.5), ylim=(max(2, -(-len(problem.keys) // 5)) - 0.5, -0.5))
    moving = Moving()
    for position, key in enumerate(problem.keys):
        y, x = divmod(position, 5)
        ax.add_patch(Rectangle((x - 0.45, y - 0.4), 0.9, 0.8, **view.look(position)))
        text(ax, x, y, name(key, 9), (0, 8), fontsize=SMALL)
        label = text(ax, x, y, view.number(position), (0, -8), fontweight="bold")
        if position == view.focus:
            moving = moving_label(label)
    return moving


def ranking(
    solution: Solution, key: Key | None = None, *, top: int = 9, ax: Axes | None = None
) -> Picture:
    """Draw the best `top` solutions found by enumeration, and among them the rival for `key`."""
    advice = "Only enumeration knows every solution; use solve_by_enumeration()."
    problem = problem_of(solution, ListedProblem, advice)
    ranked = Ranking(problem).ranked[:top]
    rival = None if key is None else solution.rival(key)
    ax, lines = axes(ax), []
    for row, subset in enumerate(ranked):
        members, weight = problem.keys.subset(subset), problem.weigh(subset)
        ax.barh(row, real(weight), 0.72, **look(row == 0, members == rival))
        text(ax, max(real(weight), 0), row, brief(weight), (5, 0), ha="left")
        lines.append((", ".join(name(each) for each in members) or "nothing", weight))
    ax.set_yticks(range(len(ranked)), [line for line, _ in lines], parse_math=False)
    ax.set(ylim=(len(ranked) - 0.4, -0.6), xlabel="total weight")
    count = len(problem.subsets)
    heading = f"{'All' if count <= top else f'The best {top} of'} {count:,} solutions"
    title(ax, heading)
    entries = {"optimum": Patch(**look(True))}
    if key is not None:
        side = "without" if key in solution.chosen else "with"
        entries[f"rival: the best {side} {name(key)}"] = Patch(**look(False, True))
    legend(ax, dict(entries))
    rows = "; ".join(f"{line}: {show(weight)}" for line, weight in lines)
    return Picture(ax, f"{heading}. {rows}.")
