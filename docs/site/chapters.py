"""A stored notebook's code cells as HTML, for its page and for its deck.

Both lie one folder below the site's root, so both reach `../pictures` and `../_static`.
"""

import ast
import base64
import hashlib
import io
import re
from dataclasses import dataclass, field
from html import escape
from itertools import takewhile
from pathlib import Path
from urllib.parse import quote

import nbformat
from answers import form
from markup import prose, python
from PIL import Image


def binder_link(repository, chapter):
    """Return the address that opens a chapter on Binder, given the repository's own."""
    address = repository.rstrip("/").removesuffix(".git")
    hosted = re.fullmatch(r"https://github\.com/([^/]+/[^/]+)", address)
    where = f"gh/{hosted[1]}" if hosted else f"git/{quote(repository, safe='')}"
    return f"https://mybinder.org/v2/{where}/HEAD?urlpath=lab/tree/tolkit-course/{chapter}.ipynb"


def is_solution(cell):
    return "solution" in cell.metadata.get("tags", [])


def exercise_of(cell):
    """Return the name of the exercise that a code cell checks, if any."""
    found = re.search(r'\bcheck\(\s*"(\w+)"', cell.source)
    return found and found[1]


def shows_widget(cell):
    outputs = cell.get("outputs", [])
    return any(each.get("metadata", {}).get("image/png", {}).get("widget") for each in outputs)


def only_shows(cell):
    """Is this cell one call, which draws a picture or lists a function?"""
    body = ast.parse(cell.source).body
    kinds = {kind for output in cell.outputs for kind in output.get("data", {})}
    return len(body) == 1 and bool(kinds & {"image/png", "text/markdown"})


@dataclass
class Chapter:
    """`widgets` has the HTML of each recorded widget, by the place of its cell."""

    path: Path
    site: Path
    repository: str = ""
    widgets: dict = field(default_factory=dict)

    def __post_init__(self):
        self.name = self.path.stem
        self.cells = nbformat.read(self.path, 4).cells
        self.title = self.cells[0].source.partition("\n")[0].removeprefix("# ")

    def to_python(self):
        """Say how to get from the site to a running notebook."""
        own = '<a href="../README.html#run-it">run the course on your own computer</a>'
        if not self.repository:
            return own
        return f'<a href="{binder_link(self.repository, self.name)}">open it on Binder</a> or {own}'

    def picture(self, output):
        png, about = base64.b64decode(output.data["image/png"]), output.metadata["image/png"]
        image = Image.open(io.BytesIO(png))
        path = self.site / "pictures" / f"{hashlib.sha256(png).hexdigest()[:16]}.webp"
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            image.save(path, lossless=True, method=2, quality=25)
        width = about.get("width", image.width)
        size = f'width="{width}" height="{round(image.height * width / image.width)}"'
        source = f"../pictures/{path.name}"
        return f'<img src="{source}" loading="lazy" {size} alt="{escape(about["alt"])}">'

    def output(self, output):
        data = output.get("data", {})
        if "image/png" in data:
            html = self.picture(output)
            if output.metadata["image/png"].get("widget"):
                html += f'<p class="needs-python">To use this, {self.to_python()}.</p>'
            return html
        if "text/html" in data:
            return data["text/html"]
        if "text/markdown" in data:
            return prose(data["text/markdown"])
        return f"<pre>{escape(data.get('text/plain') or output.text)}</pre>"

    def solution(self, cell):
        """Fold a solution, and set the comment that opens it as prose."""
        title, *lines = cell.source.split("\n")
        words = list(takewhile(lambda line: line.startswith("#"), lines))
        title = title.removeprefix("# ").removesuffix(" (click to unfold)")
        reasoning = escape(" ".join(line.lstrip("# ") for line in words))
        code = python("\n".join(lines[len(words) :]))
        return f"<details><summary>{escape(title)}</summary><p>{reasoning}</p>{code}</details>"

    def code(self, place, *, terse=False):
        """Return a code cell and its outputs. If `terse`, a picture stands without its call."""
        cell = self.cells[place]
        if is_solution(cell):
            return self.solution(cell)
        source = "" if terse and (only_shows(cell) or shows_widget(cell)) else python(cell.source)
        if name := exercise_of(cell):
            words = f"This exercise is checked in Python: {self.to_python()}."
            return form(name) or f'{source}<p class="needs-python">{words}</p>'
        outputs = [self.widgets[place]] if place in self.widgets else map(self.output, cell.outputs)
        return source + "".join(f'<div class="result">{output}</div>' for output in outputs)
