"""Run each chapter in this process, measure its pictures, and work every control of its widgets."""

import ast

import ipywidgets
import jupytext
import pytest

from tests.draw.readable import faults
from tests.widgets.controls import parts
from tests.widgets.hands import wander
from tolkit.draw import Picture
from tolkit.widgets.live import Widget
from tolkit.widgets.panel import Panel

from .chapters import CHAPTERS, FOLDER


def widgets_of(chapter):
    namespace = {}
    for cell in jupytext.read(FOLDER / f"{chapter}.py").cells:
        if cell.cell_type == "code" and "solution" not in cell.metadata.get("tags", []):
            body = ast.parse(cell.source).body
            shown = body.pop().value if isinstance(body[-1], ast.Expr) else None
            exec(compile(ast.Module(body, []), chapter, "exec"), namespace)
            if shown:
                result = eval(compile(ast.Expression(shown), chapter, "eval"), namespace)
                if isinstance(result, Picture):
                    assert faults(result) == [], cell.source
                if isinstance(result, ipywidgets.Widget):
                    yield result


def spread(count, most):
    """Both ends of range(count), and evenly spaced places between them."""
    return sorted({round(step * (count - 1) / (most - 1)) for step in range(most)}) if count else []


def moves(control, most):
    """Operate a control, pausing after each move."""
    if isinstance(control, ipywidgets.Button):
        # click() would log a handler's exception and carry on.
        for handler in control._click_handlers.callbacks:
            yield handler(control)
    elif isinstance(control, ipywidgets.Checkbox | ipywidgets.ToggleButton):
        for _ in range(2):
            control.value = not control.value
            yield
    elif isinstance(control, ipywidgets.IntSlider | ipywidgets.FloatSlider):
        for step in spread(round((control.max - control.min) / control.step) + 1, most):
            control.value = control.min + step * control.step
            yield
    elif isinstance(control, ipywidgets.IntRangeSlider):
        for step in spread(control.max - control.min + 1, most):
            control.value = sorted([control.min + step, (control.min + control.max) // 2])
            yield
    elif hasattr(control, "options"):
        several = isinstance(control, ipywidgets.SelectMultiple | ipywidgets.SelectionRangeSlider)
        for index in spread(len(control.options), most):
            if index < len(control.options):
                control.index = (0, index) if several else index
                yield


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_control_moves_through_its_range(chapter, monkeypatch, request):
    monkeypatch.chdir(FOLDER)
    most = 1000 if request.config.getoption("--every-value") else 3
    widgets = list(widgets_of(chapter))
    assert widgets
    for widget in widgets:
        if isinstance(widget, Widget):
            wander(widget, most)
            continue

        def state(widget=widget):
            panels = [part for part in parts(widget) if isinstance(part, Panel)]
            return tuple((bytes(panel.picture.value), panel.sentence) for panel in panels)

        seen = {state()}
        for control in list(parts(widget)):
            if not getattr(control, "disabled", False):
                seen |= {state() for _ in moves(control, most)}
        assert len(seen) > 1, widget
        assert all(sentence for each in seen for picture, sentence in each if picture)
