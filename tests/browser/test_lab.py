"""What the course's own settings and extension do to JupyterLab."""

import os
import re

import pytest
from playwright.sync_api import expect

from tests.notebooks.chapters import CHAPTERS

from .lab import PANEL
from .slides import FULL_HD, assert_a_whole_deck, place, walk


def test_prose_is_set_in_sixteen_pixels(lab):
    lab.open("00_start_here")
    prose = lab.page.locator(".jp-RenderedMarkdown p").first
    assert prose.evaluate("prose => getComputedStyle(prose).fontSize") == "16px"


def test_a_stored_picture_has_its_alt_text(lab):
    lab.open("00_start_here")
    picture = lab.page.locator(".jp-RenderedImage img").first
    expect(picture).to_have_attribute("alt", re.compile("Jazz"))


def test_run_all_leaves_the_first_widget_in_view(lab):
    lab.open("00_start_here")
    lab.menu("Run", "Run All Cells")
    lab.settle()
    expect(lab.page.locator(".tolkit-picture")).to_be_in_viewport(ratio=1)
    lab.settle()
    expect(lab.page.get_by_role("slider")).to_be_in_viewport()
    assert not lab.errors()


def test_jupyterlabs_own_question_to_a_fresh_kernel_is_no_complaint(lab):
    lab.open(lab.write("fresh", "import sys; print('mine', file=sys.stderr)"))
    answer = lab.page.evaluate(
        f"""async () => {{
            const kernel = {PANEL}.sessionContext.session.kernel, heard = [];
            const comm = kernel.createComm('jupyter.widget.control');
            kernel.iopubMessage.connect((_, {{content}}) => heard.push(content.text));
            await comm.open({{}}, {{version: '1.0.0'}}).done;
            return heard.join('');
        }}"""
    )
    assert "No such comm target registered" in answer
    lab.command("notebook:run-all-cells")
    lab.settle()
    assert "".join(lab.errors()) == "mine\n"  # A stream may arrive in pieces.


@pytest.mark.skipif(os.name != "posix", reason="elsewhere kernels listen on ports")
def test_a_kernel_needs_no_port_that_another_could_take(lab):
    lab.run(lab.write("sockets", "import ipykernel; print(ipykernel.get_connection_info())"))
    expect(lab.page.locator(".jp-OutputArea-output")).to_contain_text('"transport": "ipc"')


def present(lab, chapter):
    """Run a chapter and present it, as docs/lecturing.md says, on a hall's screen."""
    lab.run(chapter)
    lab.page.set_viewport_size(FULL_HD)
    lab.page.locator(".jp-NotebookPanel:visible").get_by_text("Slides", exact=True).click()


@pytest.fixture
def hall(lab):
    size = lab.page.viewport_size
    yield lab
    lab.page.keyboard.press("Escape")
    lab.page.set_viewport_size(size)


@pytest.mark.parametrize(
    "chapter",
    [pytest.param(name, marks=() if name[:2] == "02" else pytest.mark.tour) for name in CHAPTERS],
)
def test_a_clicker_goes_through_every_slide_and_changes_nothing(hall, chapter):
    present(hall, chapter)
    page, contents = hall.page, f"{PANEL}.model.toJSON().cells.map(c => [c.source, c.metadata])"
    before = page.evaluate(contents)
    assert not page.locator("mjx-merror").all_inner_texts()
    assert_a_whole_deck(list(walk(page)), chapter)
    for key in ("ArrowLeft", "PageUp", "ArrowUp", "d", "d", "Home", "ArrowLeft"):
        page.keyboard.press(key)
    assert place(page).startswith(("1 /", "1a /"))
    page.keyboard.press("Escape")
    assert not page.locator(".slide-stage, .slide-footer").count()
    assert page.evaluate(contents) == before
    assert not hall.errors()


def test_a_touched_slider_is_live_and_leaves_the_keys_to_the_slides(hall):
    present(hall, "00_start_here")
    page = hall.page
    if not page.get_by_role("slider").count():
        page.keyboard.press("PageDown")
    sentence = page.locator(".slide-sheet").get_by_role("status").first
    before, first = sentence.inner_text(), place(page)
    for key in ("PageDown", "ArrowRight", "Space"):
        page.get_by_role("slider").first.click(position={"x": 9, "y": 9})
        expect(sentence).not_to_have_text(before)
        page.keyboard.press(key)
        assert place(page) != first
        page.keyboard.press("PageUp")
        assert place(page) == first
