"""`python -m tests.notebooks.rebuild [02 ...]` executes each .py into its .ipynb.

It prints every text output that changed. Know why it did before you commit it.
"""

import difflib
import os
import sys

import jupytext
import nbformat
from nbclient import NotebookClient

from .chapters import CHAPTERS, FOLDER

METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def texts(notebook):
    return [
        line
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        for line in (output.get("text") or output.get("data", {}).get("text/plain", "")).split("\n")
    ]


def rebuild(chapter):
    notebook, path = jupytext.read(FOLDER / f"{chapter}.py"), FOLDER / f"{chapter}.ipynb"
    client = NotebookClient(
        notebook, kernel_name="python3", record_timing=False, store_widget_state=False
    )
    client.coalesce_streams = True
    client.execute(cwd=FOLDER, env=os.environ | {"TQDM_DISABLE": "1"})
    notebook.metadata = nbformat.from_dict(METADATA)
    for place, cell in enumerate(notebook.cells):
        cell.id = f"cell-{place}"
        for key in set(cell.metadata) - {"slideshow", "tags", "jupyter"}:
            del cell.metadata[key]
        for output in cell.get("outputs", []):
            # Without its kernel a widget would show "model not found" in place of its picture.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    before = texts(nbformat.read(path, 4)) if path.exists() else []
    for line in difflib.unified_diff(before, texts(notebook), chapter, chapter, lineterm="", n=0):
        print(line)
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for name in CHAPTERS:
        if name.startswith(tuple(sys.argv[1:]) or ""):
            rebuild(name)
