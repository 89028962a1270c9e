"""Choose an element, drag its number, and watch a prediction being tested."""

import time
from collections import Counter
from contextlib import suppress
from typing import Any

import ipywidgets

from ..core.errors import TolkitError
from ..core.exact import decimal, number, show
from ..core.keys import Key
from ..draw.canvas import name
from . import weights  # noqa: F401 (It registers the experiment on a Solution.)
from .blitting import Stage
from .experiment import Outcome, experiment
from .panel import WIDE_LABEL, Panel, button, row, slider

MENU = 300
"""The most elements in the menu. Any other is found by typing its name."""

SLOW = 0.4
"""Where a step takes this many seconds, the picture waits until the slider is let go."""


class Explorer(Panel):
    """The widget that `explore` returns.

    Attributes
    ----------
    key
        The element under study.
    slider
        Runs over exact numbers, among them the one at which the verdict turns.
    picture
        An `ipywidgets.Image`.
    sentence
        The verdict in words.
    """

    def __init__(self, result: Any, key: Key | None = None) -> None:
        self._experiment = experiment(result)
        self._outcome: Outcome | None = None
        self._busy = False
        self.key = self._experiment.first if key is None else key
        self._menu = ipywidgets.Dropdown(
            description=self._experiment.element, style=WIDE_LABEL, layout={"width": "230px"}
        )
        self.slider = slider(self._experiment.number, [0], 0, width=450)
        self._track = ipywidgets.Box([self.slider])
        controls = [self._menu, self._track, button("Reset", self._reset)]
        if len(self._experiment.keys) > MENU:
            finder = ipywidgets.Text(placeholder="or type a name", continuous_update=False)
            finder.layout.width = "130px"
            finder.observe(lambda change: self._find(change.new), "value")
            controls.insert(1, finder)
        super().__init__(row(*controls))
        if self.key is None:
            for control in (self._menu, self.slider, controls[-1]):
                control.disabled = True
            self.say("The problem is empty, so there is nothing to move.")
            return
        self.select(self.key)
        self._menu.observe(self._on_menu, "value")
        self.slider.observe(self._on_slider, "value")

    @property
    def still_optimal(self) -> bool:
        """Whether solving again at the slider's number found nothing better. A tie holds."""
        return self._outcome is None or self._outcome.holds

    def select(self, key: Key) -> None:
        """Study another element, and give the previous one its own number back."""
        keys, key = self._experiment.keys, self._experiment.normalize(key)
        position = keys.position(key)
        trial = self._experiment.trial(keys[position])
        self.key, self._trial = keys[position], trial
        self._stages: dict[bool, Stage] = {}
        first = max(0, min(position - MENU // 2, len(keys) - MENU))
        labels, seen = [], Counter[str]()
        for each in range(first, min(len(keys), first + MENU)):
            seen[label := name(keys[each], 40)] += 1
            labels.append((label if seen[label] == 1 else f"{label} [{seen[label]}]", each))
        self._set(self._menu, labels, position)
        self._show(trial.start)

    def set_weight(self, weight: Any) -> None:
        """Move the slider to any number, on its grid or not."""
        if self.key is None:
            raise TolkitError("The problem is empty, so there is nothing to move.")
        value = number(weight, f"The {self._experiment.number} of {self.key!r}")
        self._show(float(value) if isinstance(self._trial.start, float) else decimal(value))

    def _set(self, control: Any, options: list[tuple[str, Any]], value: Any) -> None:
        """Change a control without hearing of it."""
        self._busy = True
        try:
            with control.hold_sync():
                if tuple(options) != tuple(control.options):
                    control.options = options
                control.value = value
        finally:
            self._busy = False

    def _show(self, weight: Any) -> None:
        trial, began = self._trial, time.perf_counter()
        outcome = trial.test(weight)
        self.slider.continuous_update = time.perf_counter() - began < SLOW
        if weight not in trial.grid:
            if not trial.grid[0] < weight < trial.grid[-1]:
                self._stages.clear()  # The axes have to grow.
            trial.grid = sorted([*trial.grid, weight])
        resized = len(trial.grid) != len(self.slider.options)
        self._set(self.slider, [(show(each), each) for each in trial.grid], weight)
        if resized:  # In the browser a slider keeps the length that it was first drawn with.
            self._track.children = []
            self._track.children = [self.slider]
        if outcome.holds not in self._stages:
            self._stages[outcome.holds] = Stage(*trial.build(outcome.holds))
        self._outcome = outcome
        self.picture.value = self._stages[outcome.holds].frame(outcome)
        self.say(outcome.sentence, outcome.mood)

    def _attempt(self, action: Any, argument: Any) -> None:
        """Put an error under the picture; JupyterLab would hide it in its log."""
        if not self._busy:
            try:
                action(argument)
            except TolkitError as error:
                self.say(str(error), "bad")

    def _on_slider(self, change: Any) -> None:
        self._attempt(self._show, change.new)

    def _on_menu(self, change: Any) -> None:
        if change.new is not None:
            self._attempt(self.select, self._experiment.keys[change.new])

    def _reset(self) -> None:
        self._attempt(self._show, self._trial.start)

    def _find(self, typed: str) -> None:
        keys, wanted = self._experiment.keys, typed.strip()
        with suppress(ValueError):
            if int(wanted) in keys:
                return self._attempt(self.select, int(wanted))
        for key in keys:
            if wanted.casefold() == name(key, 10**6).casefold():
                return self._attempt(self.select, key)
        return self.say(f"No {self._experiment.element} is named {wanted!r}.", "bad")


def explore(solution: Any, key: Key | None = None) -> Explorer:
    """Return a widget in which one number moves, starting with that of `key`.

    On a Solution it is a weight, and the question is whether the solution stays optimal. On a
    Multiflow it is an edge's capacity, and the question is whether the value holds. The verdict
    comes from solving again, never from the tolerance.

    >>> from tolkit import interval_mwis
    >>> explorer = explore(interval_mwis({"a": (0, 2, 5), "b": (1, 3, 3)}))
    >>> explorer.set_weight(2)
    >>> explorer
    Beaten by 1. With a at 2, the solution weighs 2 and its rival 3.
    """
    return Explorer(solution, key)
