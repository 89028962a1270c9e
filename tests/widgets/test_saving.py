import copy

import nbformat
from nbformat.v4 import new_code_cell, new_notebook, new_output

from tolkit import explore, interval_mwis
from tolkit.saving import VIEW, WAKE, put_to_sleep


def test_our_widgets_are_saved_as_pictures_and_others_as_they_are():
    data, metadata = explore(interval_mwis({"<b>$a$": (0, 2, 5)}))._repr_mimebundle_()
    foreign = new_output("display_data", {VIEW: {"model_id": "x"}, "text/plain": "IntSlider"})
    outputs = [new_output("display_data", data, metadata=metadata), copy.deepcopy(foreign)]
    notebook = new_notebook(cells=[new_code_cell("", outputs=outputs)])
    for _ in range(2):
        put_to_sleep(model={"type": "notebook", "content": notebook}, path="a.ipynb")
    still, notice, other = notebook.cells[0].outputs
    assert set(still.data) == {"image/png", "text/plain"}
    assert notice["data"]["text/plain"] == f"{data['text/plain']}\n{WAKE}"
    assert "&lt;b&gt;<span>$</span>a" in notice["data"]["text/html"]
    assert other == foreign
    nbformat.validate(notebook)
    put_to_sleep(model={"type": "file", "content": "text"}, path="a.txt")
