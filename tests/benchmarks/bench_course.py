"""What each chapter costs in a fresh process, and what `import tolkit` does."""

import subprocess
import sys
from functools import partial

from tests.notebooks.chapters import CHAPTERS, FOLDER

from .harness import Note

# IPython formats each cell's last value, so every picture is rendered as in a notebook.
CHAPTER = """
import io, json, sys, contextlib
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
with contextlib.redirect_stdout(io.StringIO()), open(sys.argv[1], encoding="utf-8") as file:
    for cell in json.load(file)["cells"]:
        if cell["cell_type"] == "code":
            shell.run_cell("".join(cell["source"])).raise_error()
"""
MEASURED = """
import time
began = time.perf_counter()
{}
peak = next(line for line in open("/proc/self/status") if line.startswith("VmHWM"))
print(f"{{time.perf_counter() - began:.2f}} s, peak {{int(peak.split()[1]) * 1024 / 1e6:.0f}} MB")
"""


def cost(script, *arguments):
    if sys.platform != "linux":
        return "skipped; it reads Linux's count of resident memory"
    command = [sys.executable, "-c", MEASURED.format(script), *arguments]
    return subprocess.check_output(command, cwd=FOLDER, text=True).strip()


def rows():
    yield Note("import tolkit", partial(cost, "import tolkit"))
    for chapter in CHAPTERS:
        yield Note(f"{chapter} (aim 20 s, 400 MB)", partial(cost, CHAPTER, f"{chapter}.ipynb"))
