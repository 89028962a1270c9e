"""Labelled controls. Each names its actions, and the state to which each of them leads."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from ..core.exact import Number, show
from ..draw.canvas import real

Option = TypeVar("Option")

_spelt = lru_cache(512, typed=True)(show)  # Every frame writes out all of a slider's numbers.


class Control(NamedTuple):
    """What the view shows, as JSON, and the next state for each action."""

    shown: dict[str, Any]
    actions: Mapping[str, Hashable]


def button(label: str, to: Hashable | None, *, primary: bool = False) -> Control:
    """Return a button whose action is its label. It is greyed out if it leads nowhere."""
    shown = {"kind": "button", "label": label, "enabled": to is not None, "primary": primary}
    return Control(shown, {} if to is None else {label: to})


def switch(label: str, on: bool, to: Hashable, group: str = "") -> Control:
    """Return a button that is on or off, perhaps one of a labelled `group`.

    Its action is its label, or `group: label`.
    """
    shown = {"kind": "switch", "label": label, "on": on, "group": group}
    return Control(shown, {f"{group}: {label}" if group else label: to})


def menu(
    label: str, options: Mapping[Option, str], value: Option, to: Callable[[Option], Hashable]
) -> Control:
    """Return a menu of `options` with their distinct words. Its actions are `label=words`."""
    shown = {"kind": "menu", "label": label, "options": [*options.values()]}
    actions = {f"{label}={words}": to(option) for option, words in options.items()}
    return Control(shown | {"value": options.get(value, "")}, actions)


def slider(
    label: str, values: Iterable[Number], value: Number, to: Callable[[Any], Hashable]
) -> Control:
    """Return a slider over exact `values`. A typed number goes to the nearest of them."""
    written = {_spelt(each): each for each in values}
    shown = {"kind": "slider", "label": label, "options": [*written], "value": show(value)}
    actions = {f"{label}={words}": to(each) for words, each in written.items()}
    return Control(shown | {"numbers": [*map(real, written.values())]}, actions)


def finder(label: str) -> Control:
    """Return a field for a name. `label=name` is the only action that no frame can list."""
    return Control({"kind": "finder", "label": label}, {})


def gestures(actions: Mapping[str, Hashable]) -> Control:
    """Return actions that only the picture offers, such as the first of two clicks.

    What they lead to in the end must be within reach of the labelled controls too.
    """
    return Control({}, actions)


def distinct(names: Mapping[Option, str]) -> dict[Option, str]:
    """Number the repeats among some names.

    >>> distinct({1: "1", "1": "1"})
    {1: '1', '1': '1 [2]'}
    """
    seen, result = Counter[str](), {}
    for option, words in names.items():
        seen[words] += 1
        result[option] = words if seen[words] == 1 else f"{words} [{seen[words]}]"
    return result
