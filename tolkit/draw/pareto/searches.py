"""One subproblem of the substitution search: the knapsack, and the tree that tries to refill it."""

from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from ...core.errors import TolkitError, TooLarge
from ...core.exact import Exact, decimal, show
from ...core.solution import Solution
from ...pareto.substitution import Branch, Trial
from ..canvas import Picture, brief, listing, new_figure, panels, real, text, title
from ..palette import BROKEN, FLOW, FOCUS, IDLE, SAFE, SMALL, tint
from ..scene import look
from .loads import knapsack_of
from .plane import label

MAX_LEAVES = 48
ROOMY = 11
"""Up to this many leaves there is room for each vertex's numbers and outcome."""

LOOKS: dict[str, dict[str, Any]] = {
    "extended": {"facecolor": tint(FLOW, 0.3), "edgecolor": FLOW},
    "improves": {"facecolor": tint(SAFE, 0.3), "edgecolor": SAFE, "linewidth": 2},
    "all fit": {"facecolor": tint(SAFE, 0.3), "edgecolor": SAFE, "linewidth": 2},
    "too large": {"facecolor": "white", "edgecolor": IDLE, "linestyle": ":"},
    "pruned": {"facecolor": tint(BROKEN, 0.15), "edgecolor": BROKEN, "linestyle": "--"},
}


def trials_of(solution: Solution) -> Sequence[Trial]:
    """Return the recorded subproblems."""
    knapsack_of(solution)
    if not solution.steps:
        raise TolkitError('No search was recorded; solve with method="substitution", record=True.')
    return solution.steps


class Subproblem:
    """A Trial with the sums that explain it."""

    def __init__(self, solution: Solution, trial: Trial) -> None:
        self.problem, self.trial = knapsack_of(solution), trial
        self.unused = decimal(self.problem.capacity) - self.size(trial.packed)
        self.room, self.target = self.unused + self.size(trial.group), self.value(trial.group)

    def size(self, keys: Iterable[Any]) -> Exact:
        return sum(decimal(self.problem.sizes[self.problem.keys.position(key)]) for key in keys)

    def value(self, keys: Iterable[Any]) -> Exact:
        return sum(decimal(self.problem.weights[self.problem.keys.position(key)]) for key in keys)

    def reach(self, branch: Branch) -> tuple[Any, ...]:
        """Return the branch's items with all that come later."""
        return branch.path[:-1] + self.trial.rest[self.trial.rest.index(branch.path[-1]) :]

    def totals(self, branch: Branch) -> str:
        """Write the sum that decided a vertex."""
        if branch.outcome == "too large":
            return f"size {brief(self.size(branch.path))}"
        if branch.outcome == "pruned":
            return f"value ≤ {brief(self.value(self.reach(branch)))}"
        taken = self.reach(branch) if branch.outcome == "all fit" else branch.path
        return f"({brief(self.size(taken))}, {brief(self.value(taken))})"

    def explain(self, count: int) -> str:
        """Say what the search did at its `count`-th vertex."""
        trial, best = self.trial, self.target
        words = f"Find items within the size {show(self.room)} worth more than {show(best)}."
        for branch in trial.tree[:count]:
            path, reach = listing(branch.path), self.value(self.reach(branch))
            worth, size = self.value(branch.path), self.size(branch.path)
            words = {
                "too large": f"{path}: the size {show(size)} is more than {show(self.room)}.",
                "pruned": f"{path} and all later items are worth {show(reach)}, which does not "
                f"beat {show(best)}. Go back (Statement 1).",
                "all fit": f"{path} and all later items fit. {show(reach)} beats {show(best)}.",
                "improves": f"{path}: {show(worth)} beats {show(best)}. Keep it, and go deeper.",
                "extended": f"{path}: {show(worth)} does not beat {show(best)} yet. Go deeper.",
            }[branch.outcome]
            best = {"all fit": reach, "improves": worth}.get(branch.outcome, best)
        if count < len(trial.tree):
            return words
        if not trial.substitute and not trial.group:
            return f"{words} Done: nothing can be added."
        if not trial.substitute:
            return f"{words} Done: nothing can replace {listing(trial.group)}."
        return f"{words} Done: replace {listing(trial.group)} by {listing(trial.substitute)}."

    def draw_knapsack(self, ax: Axes) -> None:
        trial, left = self.trial, 0.0
        capacity = real(self.problem.capacity) or 1
        staying = [key for key in trial.packed if key not in trial.group]
        for key in (*staying, *trial.group):
            size, leaving = real(self.size([key])), key in trial.group
            style: dict[str, Any] = look(True) | (
                {"edgecolor": FOCUS, "linewidth": 3.5} if leaving else {}
            )
            bar = Rectangle((left, 0), size, 1, clip_on=False, zorder=1 + leaving, **style)
            ax.add_artist(bar).set_in_layout(False)
            numbers = f"({brief(self.size([key]))}, {brief(self.value([key]))})"
            if size > capacity / 14:
                words = f"{label(key)} {numbers}" if size > capacity / 5 else label(key, 7)
                text(ax, left + size / 2, 0.5, words, fontsize=SMALL)
            left += size
        ax.add_artist(Rectangle((left, 0), real(self.unused), 1, clip_on=False, **look(False)))
        if self.unused > capacity / 11:
            text(ax, (left + capacity) / 2, 0.5, f"{brief(self.unused)} free", fontsize=SMALL)
        ax.set(xlim=(-capacity / 50, capacity * 1.02), ylim=(0, 1))
        group = listing(trial.group, 3)
        title(ax, f"Replace {group}: room {brief(self.room)}, value to beat {brief(self.target)}")

    def draw_tree(self, ax: Axes, count: int, stepping: bool) -> None:
        tree = self.trial.tree
        children: dict[tuple[Any, ...], list[tuple[Any, ...]]] = {(): []}
        for path, _ in tree:
            children[path] = []
            children[path[:-1]].append(path)
        leaves = [path for path, below in children.items() if not below]
        if len(leaves) > MAX_LEAVES:
            raise TooLarge(f"Trees are drawn with up to {MAX_LEAVES} leaves; use fewer items.")
        xs = {path: float(place) for place, path in enumerate(leaves)}
        for path, below in reversed(children.items()):
            xs[path] = fmean(xs[child] for child in below) if below else xs[path]
        depth = max(2, *map(len, children))
        roomy = len(leaves) <= ROOMY and depth <= 4
        ax.plot(xs[()], 0.3, "o", color=IDLE)
        for index, (path, outcome) in enumerate(tree[:count], 1):
            parent = path[:-1]
            ys = [len(parent) or 0.3, len(path)]
            ax.plot([xs[parent], xs[path]], ys, color=IDLE, linewidth=1.2)
            box = {"boxstyle": "round,pad=0.2", **LOOKS[outcome]}
            if stepping and index == count:
                box |= {"edgecolor": FOCUS, "linewidth": 3.5, "linestyle": "-"}
            words = label(path[-1], 8)
            options: dict[str, Any] = {
                "fontsize": SMALL - 3,
                "rotation": 90 * (len(leaves) > ROOMY),
            }
            if roomy:
                totals = f"\n{self.totals(tree[index - 1])}" * (depth <= 3)
                words = f"+ {words}{totals}\n{outcome}"
                options = {"fontsize": SMALL, "linespacing": 1.05}
            text(ax, xs[path], len(path), words, bbox=box, in_layout=False, **options)
        ax.set(xlim=(-0.6, len(leaves) - 0.4), ylim=(depth + 0.45, 0.15))


def search_tree(
    solution: Solution,
    subproblem: int = 0,
    *,
    count: int | None = None,
    ax: Sequence[Axes] | None = None,
) -> Picture:
    """Draw `solution.steps[subproblem]`: the group to replace, and the first `count` vertices."""
    trials = trials_of(solution)
    if subproblem not in range(-len(trials), len(trials)):
        raise TolkitError(f"The subproblem is {subproblem!r}; give 0 to {len(trials) - 1}.")
    trial = trials[subproblem]
    if count is not None and count not in range(len(trial.tree) + 1):
        raise TolkitError(f"The count is {count!r}; give 0 to {len(trial.tree)}.")
    if ax is None:
        ax = list(new_figure(height=3.7).subplots(2, height_ratios=[1, 7]))
    upper, lower = panels(ax, [1, 1])
    part, shown = Subproblem(solution, trial), len(trial.tree) if count is None else count
    part.draw_knapsack(upper)
    part.draw_tree(lower, shown, stepping=count is not None)
    upper.set_axis_off()
    lower.set_axis_off()
    if count is not None:
        return Picture(lower, part.explain(count))
    found = f"The best substitute is {listing(trial.substitute)}" if trial.substitute else ""
    return Picture(
        lower,
        f"With {listing(trial.packed)} packed, a tree of {shown} vertices tries to replace "
        f"{listing(trial.group)}. {found or 'There is no substitute'}.",
    )
