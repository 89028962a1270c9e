"""What the course's own settings and extension do to JupyterLab."""

from .lab import PANEL


def test_prose_is_set_in_sixteen_pixels(lab):
    lab.open("00_start_here")
    prose = lab.page.locator(".jp-RenderedMarkdown p").first
    assert prose.evaluate("prose => getComputedStyle(prose).fontSize") == "16px"


def test_run_all_leaves_the_first_widget_in_view(lab):
    lab.open("00_start_here")
    lab.menu("Run", "Run All Cells")
    lab.settle()
    slider = lab.page.get_by_role("slider").first
    slider.wait_for()
    lab.settle()
    assert lab.page.evaluate(f"{PANEL}.content.outerNode.scrollTop") == 0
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
    assert lab.errors() == ["mine\n"]
