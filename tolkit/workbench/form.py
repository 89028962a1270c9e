"""The controls that say how a file is to be read. Each stands for one keyword argument."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

import ipywidgets

from ..draw.canvas import name
from ..draw.palette import BROKEN
from ..files.columns import distinct
from ..widgets.panel import WIDE_LABEL, button, row

MENU = 2_000
"""The most nodes to choose pairs from."""

KINDS = [
    ("a timetable", "timetable"),
    ("a budget or a packing list", "budget"),
    ("a network with capacities", "network"),
    ("a graph of conflicts", "conflicts"),
]
LABELS = {
    "kind": "the file is",
    "source": "from",
    "target": "to",
    "whole_days": "the end date is",
    "closed": "rows that touch",
    "dayfirst": "03/04 is",
    "decimal": "decimal mark",
}
SETTINGS: dict[str, list[tuple[str, Any]]] = {
    "whole_days": [("the last day in use", None), ("free again (check-out)", False)],
    "closed": [("do not clash", None), ("clash", True)],
    "dayfirst": [("as the file shows", None), ("3 April", True), ("March 4", False)],
    "decimal": [("as the file shows", None), ("point: 1,200.5", "."), ("comma: 1.200,5", ",")],
    "encoding": [
        ("as the file shows", None),
        *[("UTF-8", "utf-8"), ("Western", "cp1252"), ("Central European", "cp1250")],
        *[("Cyrillic", "cp1251"), ("Greek", "cp1253"), ("Turkish", "cp1254"), ("Hebrew", "cp1255")],
        *[("Arabic", "cp1256"), ("Baltic", "cp1257"), ("Japanese", "cp932"), ("Korean", "cp949")],
        *[("Chinese, simplified", "gb18030"), ("Chinese, traditional", "cp950")],
        ("Mac Roman", "mac_roman"),
    ],
}
_KEYWORD = (
    "start|end|duration|weight|group|name|size|value|source|target|capacity|sheet"
    "|dayfirst|decimal|encoding"
)
_ADVICE = re.compile(
    rf"(?:(?P<verb>[Pp]ass) |(?<=with )|(?<=another ))(?P<option>{_KEYWORD})="
    r"(?:\S+ or (?P=option)=(?:False|\",\")|(?P<value>False|None|'[^']*'))?"
)


def for_the_form(message: str) -> tuple[str, str | None]:
    """Turn advice about keyword arguments into advice about controls, and name the first.

    >>> for_the_form("It is ambiguous. Pass dayfirst=True or dayfirst=False.")
    ('It is ambiguous. Set “03/04 is”.', 'dayfirst')
    """

    def control(found: re.Match[str]) -> str:
        verb = {"pass": "set ", "Pass": "Set "}.get(found["verb"], "")
        value = "none" if found["value"] in ("False", "None") else found["value"]
        label = LABELS.get(found["option"], found["option"])
        return f"{verb}“{label}”" + (f" {'to' if verb else 'at'} {value}" if value else "")

    message = re.sub(rf", or (?:{_KEYWORD})=False\.$", ".", message)
    first = _ADVICE.search(message)
    return _ADVICE.sub(control, message), first["option"] if first else None


class Form(ipywidgets.VBox):  # type: ignore[misc]
    """Rows of controls. `changed(option, value)` hears of what a person does, and nothing else."""

    def __init__(self, changed: Callable[[str, Any], object]) -> None:
        super().__init__([row(), row(), row()])
        self.controls: dict[str, Any] = {}
        self._made: dict[tuple[str, str], Any] = {}
        self._rows: list[list[Any]] = [[], [], []]
        self._changed, self._busy, self._pairs = changed, False, Pairs(changed)

    @contextmanager
    def filling(self) -> Iterator[None]:
        """Show only the controls that are asked for meanwhile."""
        self.controls, self._rows, self._busy = {}, [[], [], []], True
        try:
            yield
        finally:
            self._busy = False
            for box, controls in zip(self.children, self._rows, strict=True):
                box.children = controls

    def _place(self, line: int, option: str, kind: Any, **traits: Any) -> Any:
        """Reuse a control where there is one, so that it keeps the keyboard's focus."""
        if (key := (option, kind.__name__)) not in self._made:
            look = {"width": "auto", "max_width": "330px", "margin": "2px 16px 2px 0"}
            label = LABELS.get(option, option)
            self._made[key] = kind(description=label, style=WIDE_LABEL, layout=look, **traits)
            self._made[key].observe(partial(self._heard, option), "value")
        control = self.controls[option] = self._made[key]
        control.layout.border = None
        self._rows[line].append(control)
        return control

    def _heard(self, option: str, change: Any) -> None:
        if not self._busy and self.controls.get(option) is change.owner:
            self._changed(option, change.new if isinstance(change.new, str) else change.new[1])

    def menu(self, line: int, option: str, choices: Sequence[tuple[str, Any]], value: Any) -> None:
        """Show a menu. Among its values, column 0 is not the same as False."""
        control = self._place(line, option, ipywidgets.Dropdown)
        choices = [(label, (repr(each), each)) for label, each in choices]
        with control.hold_sync():
            if tuple(choices) != control.options:
                control.options = tuple(choices)
            values = [each for _, (each, _) in choices]
            control.index = values.index(repr(value)) if repr(value) in values else 0

    def box(self, line: int, option: str, text: str, placeholder: str) -> None:
        """Show a box to type in."""
        control = self._place(line, option, ipywidgets.Text, continuous_update=False)
        control.value, control.placeholder = text, placeholder

    def pairs(self, nodes: Sequence[Any], pairs: Sequence[tuple[Any, Any]]) -> None:
        """Show each pair as a button that removes it, and two menus that add another."""
        self.controls["pairs"] = self._pairs
        self._pairs.show(nodes[:MENU], pairs)
        self._rows[2].append(self._pairs)

    def point_at(self, option: str | None) -> None:
        """Outline the control that would settle an error."""
        if option in self.controls:
            self.controls[option].layout.border = f"3px solid {BROKEN}"


class Pairs(ipywidgets.HBox):  # type: ignore[misc]
    """The pairs of a network."""

    def __init__(self, changed: Callable[[str, Any], object]) -> None:
        super().__init__(layout={"flex_flow": "row wrap", "align_items": "center"})
        self._changed = changed
        self._pairs: list[tuple[Any, Any]] = []
        self.ends = [
            ipywidgets.Dropdown(description=words, style=WIDE_LABEL, layout={"width": "auto"})
            for words in ("traffic between", "and")
        ]
        self.add = button("Add this pair", self._add)

    def show(self, nodes: Sequence[Any], pairs: Sequence[tuple[Any, Any]]) -> None:
        """Offer these nodes, and list these pairs."""
        options = tuple(zip(distinct([name(node, 30) for node in nodes]), nodes, strict=True))
        for place, menu in enumerate(self.ends):
            if menu.options != options:
                menu.options = options
                menu.index = min(place, len(options) - 1) if options else None
        self._pairs = list(pairs)
        listed = [
            button(f"{name(pair, 40)} ✕", partial(self._remove, pair), tooltip="Remove this pair")
            for pair in pairs
        ]
        self.children = [*self.ends, self.add, *listed]

    def _add(self) -> None:
        pair = tuple(menu.value for menu in self.ends)
        if pair not in self._pairs and pair[::-1] not in self._pairs:
            self._changed("pairs", [*self._pairs, pair])

    def _remove(self, pair: tuple[Any, Any]) -> None:
        self._changed("pairs", [each for each in self._pairs if each != pair])
