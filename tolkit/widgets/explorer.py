"""Choose an element, drag its number, and watch a prediction being tested."""

from collections.abc import Hashable
from functools import cached_property
from typing import Any, cast

import ipywidgets

from ..core.errors import TolkitError
from ..core.exact import decimal, number, show
from ..core.keys import Key
from .live import Widget
from .study import EMPTY, Setting, Study


class Explorer(Widget):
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

    def __init__(self, result: Any, key: Key | None = None, *, predict: bool = False) -> None:
        self._study = Study(result, predict)
        super().__init__(self._study.activity(key))

    @property
    def _now(self) -> Setting:
        if self._state is None:
            raise TolkitError(EMPTY)
        return cast(Setting, self._state)

    @property
    def key(self) -> Key | None:
        """The element under study."""
        return self._study.experiment.keys[self._now.position] if self._state else None

    @property
    def still_optimal(self) -> bool:
        """Whether solving again at the slider's number found nothing better. A tie holds."""
        return self._state is None or self._study.outcome(self._now).holds

    @cached_property
    def slider(self) -> Any:
        """An `ipywidgets.SelectionSlider` that moves with the one on the screen, and moves it."""
        twin = ipywidgets.SelectionSlider(
            options=[0], description=self._study.experiment.number, disabled=self._state is None
        )
        twin.observe(self._on_slider, "value")
        if self._state:
            self._follow(twin)
        return twin

    def select(self, key: Key) -> None:
        """Study another element, and give the previous one its own number back."""
        self._show(self._study.fresh(self._study.position(key)))

    def set_weight(self, weight: Any) -> None:
        """Move the slider to any number, on its grid or not."""
        now, study = self._now, self._study
        value = number(weight, f"The {study.experiment.number} of {self.key!r}")
        floats = isinstance(study.probe(now.position).start, float)
        self._show(study.moved(now, float(value) if floats else decimal(value)))

    def _show(self, state: Hashable) -> None:
        super()._show(state)
        if state and "slider" in vars(self):
            self._follow(self.slider)

    def _follow(self, twin: Any) -> None:
        options = tuple((show(each), each) for each in self._study.grid(self._now))
        twin.unobserve(self._on_slider, "value")
        try:
            if options != twin.options:
                twin.options = options
            twin.value = self._study.weight(self._now)
        finally:
            twin.observe(self._on_slider, "value")

    def _on_slider(self, change: Any) -> None:
        try:
            self.set_weight(change.new)
        except TolkitError as error:
            self.say(str(error), "bad")


def explore(solution: Any, key: Key | None = None, *, predict: bool = False) -> Explorer:
    """Return a widget in which one number moves, starting with that of `key`.

    On a Solution it is a weight, and the question is whether the solution stays optimal. On a
    Multiflow it is an edge's capacity, and the question is whether the value holds. The verdict
    comes from solving again, never from the tolerance.

    With `predict`, the rival, the tie and the safe range stay hidden until the learner has marked
    a guess and dragged the number to where it breaks, or has pressed Reveal.

    >>> from tolkit import interval_mwis
    >>> explorer = explore(interval_mwis({"a": (0, 2, 5), "b": (1, 3, 3)}))
    >>> explorer.set_weight(2)
    >>> explorer
    Beaten by 1. With a at 2, the solution weighs 2 and its rival 3.
    """
    return Explorer(solution, key, predict=predict)
