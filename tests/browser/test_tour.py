"""Every chapter in JupyterLab: run it, present it, and operate each of its widgets."""

import pytest

from tests.notebooks.chapters import CHAPTERS

pytestmark = pytest.mark.tour

STATE = """widget => JSON.stringify([...widget.querySelectorAll('img, [role=status]')]
    .map(part => part.src || part.textContent))"""
CONTROLS = ".noUi-target, select, input[type=checkbox], button:not(.widget-upload)"


def operate(lab, control):
    """Make a few moves with one control, pausing after each."""
    tag = control.evaluate("control => control.tagName")
    if tag == "DIV":
        ends = control.evaluate("target => target.noUiSlider.options.range")
        for place in (ends["min"], ends["max"]):
            yield lab.slide_to(control, place)
    elif tag == "SELECT":
        for index in {0, control.locator("option").count() - 1} - {-1}:
            control.select_option(index=index)
            yield lab.settle()
    else:
        control.click()
        yield lab.settle()


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_fits_its_slides_and_its_widgets_respond(lab, chapter):
    widgets = lab.run(chapter)
    assert not lab.page.locator("mjx-merror").all_inner_texts()
    assert not [(words, overflow) for words, overflow in lab.slides() if overflow]
    assert widgets
    for place, widget in enumerate(widgets):
        seen = {widget.evaluate(STATE)}
        for control in widget.locator(CONTROLS).all():
            if control.count() and control.is_visible() and control.is_enabled():
                seen |= {widget.evaluate(STATE) for _ in operate(lab, control)}
        assert len(seen) > 1, f"widget {place + 1} did not respond"
    assert not lab.errors()
