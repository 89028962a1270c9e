"""A solution and its rival, on whatever picture suits the problem.

Each kind of problem registers one `scene`. `draw.solution` and the explorer are built on it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, singledispatch
from typing import Any, NamedTuple, TypeVar

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.text import Text

from ..core.errors import TolkitError
from ..core.exact import Number, show
from ..core.keys import Key
from ..core.solution import Problem, Solution
from .canvas import Picture, axes, brief, legend, listing, name, title
from .palette import CHOSEN, FOCUS, HATCH, IDLE, RIVAL, tint

Kind = TypeVar("Kind", bound=Problem)


class Moving(NamedTuple):
    """The artists that follow a slider, and the function that moves them."""

    artists: Sequence[Artist] = ()
    move: Callable[[Any], object] = lambda _: None


@dataclass(frozen=True)
class View:
    """What a scene shows, by position.

    `focus` is the element under study, and `rival` the best solution that decides it the other
    way. Once the solution is `beaten`, it fades and the rival takes the lead.
    """

    solution: Solution
    focus: int | None = None
    rival: frozenset[int] = frozenset()
    beaten: bool = False
    tolerances: bool = False
    bare: bool = False

    @classmethod
    def of(cls, solution: Solution, key: Key | None, **options: bool) -> "View":
        """Return the view of `key` and its rival."""
        if key is None:
            return cls(solution, None, frozenset(), **options)
        position = solution.problem.keys.position
        return cls(
            solution, position(key), frozenset(map(position, solution.rival(key) or ())), **options
        )

    @cached_property
    def chosen(self) -> frozenset[int]:
        """The solution's positions; none in a `bare` view, which shows the problem unsolved."""
        keys = () if self.bare else self.solution.chosen
        return frozenset(map(self.solution.problem.keys.position, keys))

    def look(self, position: int) -> dict[str, Any]:
        """Return the style of an element's patch. Black text is legible on all of them."""
        style = look(position in self.chosen, position in self.rival, beaten=self.beaten)
        return style | ({"edgecolor": FOCUS, "linewidth": 3.5} if position == self.focus else {})

    def number(self, position: int) -> str:
        """Return an element's weight, and its tolerance if the view shows those: `7 ↓2`."""
        problem = self.solution.problem
        weight = brief(problem.weights[position])
        if not self.tolerances:
            return weight
        tolerance = brief(self.solution.tolerances[problem.keys[position]])
        return f"{weight} {'↓' if position in self.chosen else '↑'}{tolerance}"

    def legend(self) -> dict[str, Artist]:
        """Return the marks that need explaining."""
        entries: dict[str, Artist] = {}
        if not self.bare:
            entries["solution"] = Patch(**look(True, False, beaten=self.beaten))
        if self.focus is not None:
            entries["rival"] = Patch(**look(False, True, beaten=self.beaten))
            if self.chosen & self.rival:
                entries["both"] = Patch(**look(True, True, beaten=self.beaten))
            entries["under study"] = Patch(facecolor="white", edgecolor=FOCUS, linewidth=3)
        elif not self.bare:
            entries["left out"] = Patch(**look(False, False))
        if self.tolerances:
            entries["↓ may fall by    ↑ may rise by"] = Patch(visible=False)
        return entries


def look(chosen: bool, rival: bool = False, *, beaten: bool = False) -> dict[str, Any]:
    """Return the style of a patch: filled if it is chosen, hatched if it is in the rival."""
    fill = tint(CHOSEN, (0.1 if beaten else 0.42) * chosen)
    if beaten and rival:
        fill = tint(RIVAL, 0.45)
    edge = CHOSEN if chosen else RIVAL if rival else IDLE
    style = {"facecolor": fill, "edgecolor": edge, "linewidth": 2 if chosen or rival else 1.2}
    return style | ({"hatch": HATCH, "hatchcolor": tint(RIVAL, 0.75)} if rival else {})


def moving_label(label: Text | None, before: str = "") -> Moving:
    """Let a label read `before` and then the slider's weight."""
    if label is None:
        return Moving()

    def move(weight: Number) -> None:
        label.set_text(before + brief(weight))

    return Moving([label], move)


@singledispatch
def scene(problem: Problem, view: View, ax: Axes) -> Moving:
    """Draw `view` on `ax`, without title or legend. Return what follows the focus's weight."""
    raise TolkitError(f"There is no picture of a {type(problem).__name__}.")


def solution(
    solution: Solution, key: Key | None = None, *, tolerances: bool = False, ax: Axes | None = None
) -> Picture:
    """Draw a solution of any problem; with `key`, its rival too; with `tolerances`, those too."""
    require_solution(solution)
    view = View.of(solution, key, tolerances=tolerances)
    ax = axes(ax)
    scene(solution.problem, view, ax)
    heading, verb = f"Optimum {brief(solution.value)}", solution.problem.verb
    alt = f"The optimum {verb} {show(solution.value)} and takes {listing(solution.chosen)}."
    if key is not None:
        rival = solution.rival(key)
        other = f"{'without' if key in solution.chosen else 'with'} {name(key, 24)}"
        if rival is None:
            heading, alt = f"{heading}; no solution {other}", f"{alt} There is no solution {other}."
        else:
            heading += f"; the best {other} {verb} {brief(rival.value)}"
            alt += f" The best {other} {verb} {show(rival.value)} and takes {listing(rival)}."
    if tolerances:
        keys = [each for each, _ in zip(solution.tolerances, range(12), strict=False)]
        pairs = (f"{name(each, 30)} {show(solution.tolerances[each])}" for each in keys)
        alt += f" Tolerances: {', '.join(pairs)}."
    title(ax, heading)
    legend(ax, view.legend())
    return Picture(ax, alt)


def problem(solution: Solution, *, ax: Axes | None = None) -> Picture:
    """Draw the problem behind a solution without giving the answer away."""
    require_solution(solution)
    ax = axes(ax)
    scene(solution.problem, View(solution, bare=True), ax)
    keys, weights = solution.problem.keys, solution.problem.weights
    pairs = [f"{name(keys[at], 22)} {brief(weights[at])}" for at in range(min(len(keys), 12))]
    noun = solution.problem.noun
    return Picture(ax, f"A problem of {len(keys):,} elements, with {noun}s {', '.join(pairs)}.")


def problem_of(solution: Solution, kind: type[Kind], advice: str) -> Kind:
    """Return the problem behind a Solution, or refuse with `advice` if it is of another kind."""
    require_solution(solution)
    if not isinstance(solution.problem, kind):
        raise TolkitError(advice)
    return solution.problem


def require_solution(given: object) -> None:
    """Refuse anything but a Solution."""
    if not isinstance(given, Solution):
        raise TolkitError(
            f"Expected a Solution, not {type(given).__name__}; solve the problem first."
        )
