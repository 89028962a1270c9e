"""Upload a file or name one, confirm its columns, and get the report, the explorer and the code."""

import os
from pathlib import Path
from typing import Any

import ipywidgets

from ..core.errors import TolkitError
from ..core.report import as_html
from ..files.source import MAX_BYTES
from ..widgets.explorer import Explorer
from ..widgets.panel import WIDE_LABEL, Panel, button, row
from .form import Form, for_the_form
from .reading import Reading
from .results import Report

TABS = ("1. Columns", "2. Report", "3. Explorer", "4. Code")
_PLAIN = '<div class="tex2jax_ignore mathjax_ignore" style="line-height: 1.5">{}</div>'


class Workbench(Panel):
    """The widget that `workbench` returns.

    Attributes
    ----------
    data
        What the reader returned, or None.
    result
        The Solution or Multiflow, or None.
    code
        A program that finds the same result.
    sentence
        The result or the error, in words.
    """

    def __init__(self, path: str | os.PathLike[str] | None = None) -> None:
        self.upload = ipywidgets.FileUpload(
            description="Upload a file", button_style="primary", layout={"width": "170px"}
        )
        self.location = ipywidgets.Text(
            description="(up to 10 MB) or name one",
            placeholder="data/park_budget.csv, then Enter",
            continuous_update=False,
            style=WIDE_LABEL,
            layout={"width": "450px"},
        )
        self.form, self.notes, self.preview = (
            Form(self._choose),
            ipywidgets.HTML(),
            ipywidgets.HTML(),
        )
        self.again = button("Read it again", self._reopen, tooltip="After you have edited it")
        self.go = button("Solve it", self._solve, button_style="primary")
        pages = [ipywidgets.VBox([self.form, self.notes, self.preview])]
        self.tabs = ipywidgets.Tab([*pages, *(ipywidgets.VBox() for _ in TABS[1:])], titles=TABS)
        super().__init__()
        self.children = [
            row(self.upload, self.location, self.again, self.go),
            self.caption,
            self.tabs,
        ]
        self._path, self._content = "", b""
        self._chosen: dict[str, Any] = {}
        self._clear()
        self.say("Upload a timetable, a budget or a network: CSV, Excel, BED or a graph file.")
        if path is not None:
            self.location.value = os.fspath(path)
            self._open(self.location.value, {})
        self.upload.observe(self._uploaded, "value")
        self.location.observe(lambda change: self._open(change.new, {}), "value")
        self.tabs.observe(lambda _: self._show_page(), "selected_index")

    @property
    def data(self) -> Any:
        return self._job and self._job.data

    @property
    def result(self) -> Any:
        return self._job and self._job.result

    @property
    def code(self) -> str:
        return self._job.code() if self._job else ""

    def _clear(self) -> None:
        """Leave nothing of the last result, which would pass for that of the next file."""
        self._job: Any = None
        self.report: Report | None = None
        self.explorer: Explorer | None = None
        self.notes.value = self.preview.value = ""
        self.picture.value = b""
        self.go.layout.display = "none"
        self.again.layout.display = None if self.location.value else "none"
        self.tabs.layout.display = None if self._path else "none"
        for page in self.tabs.children[1:]:
            page.children = [ipywidgets.HTML("There is no result yet. See the message above.")]

    def _uploaded(self, change: Any) -> None:
        if change.new:
            file = change.new[0]
            self.location.value = ""
            # The same name again is a mended copy, for which the choices still stand.
            self._load(file["name"], bytes(file["content"]), self._kept(file["name"]))
            self.upload.value = ()

    def _kept(self, path: str) -> dict[str, Any]:
        return self._chosen if path == self._path and self._chosen else {}

    def _reopen(self) -> None:
        self._open(self.location.value, self._kept(_cleaned(self.location.value)))

    def _open(self, typed: str, options: dict[str, Any]) -> None:
        if not (path := _cleaned(typed)):
            return
        try:
            with Path(path).expanduser().open("rb") as file:
                content = file.read(MAX_BYTES + 1)
        except (OSError, ValueError, RuntimeError) as error:
            self._path = ""
            self._clear()
            cause = getattr(error, "strerror", None) or error
            advice = "Upload it, or drag it into the file browser and type its name."
            self.say(f"{path} cannot be opened: {cause}. {advice}", "bad")
        else:
            self._load(path, content, options)

    def _load(self, path: str, content: bytes, options: dict[str, Any]) -> None:
        self._path, self._content, self._chosen = path, content, dict(options)
        self._clear()
        self.tabs.selected_index = 0
        self._read()

    def _choose(self, option: str, value: Any) -> None:
        if option in ("kind", "sheet", "encoding"):  # The columns are no longer the same ones.
            kept = ("sheet", "encoding", "decimal")
            self._chosen = {each: self._chosen.get(each) for each in kept}
        elif option in ("source", "target"):
            self._chosen.pop("pairs", None)
        self._chosen[option] = value
        self._read()

    def _read(self) -> None:
        self._clear()
        if not self._path:
            return
        self.say(f"Reading {Path(self._path).name}…")
        reading = Reading(self._path, self._content, self._chosen)
        reading.fill(self.form)
        self.preview.value = reading.preview()
        self._remarks = [for_the_form(note)[0] for note in reading.notes]
        self.notes.value = "".join(_PLAIN.format(f"⚠ {as_html(n)}") for n in self._remarks)
        if reading.error or not reading.job:
            return self._refuse(reading.error or "")
        self._job = reading.job
        if reading.job.quick:
            return self._solve()
        self.go.layout.display = None
        return self.say(
            f"{Path(self._path).name} is large, and solving it may take minutes. Check the "
            "columns, then press “Solve it”. Kernel ▸ Restart stops it."
        )

    def _refuse(self, error: str) -> None:
        message, option = for_the_form(error)
        self.form.point_at(option)
        self.say(message, "bad")

    def _solve(self) -> None:
        if not self._job or self.result:
            return
        self.go.layout.display = "none"
        self.say("Solving…")
        try:
            self._job.solve()
        except TolkitError as error:
            self._refuse(str(error))
        else:
            self._announce()
            self._show_page()

    def _announce(self) -> None:
        doubts = " Check the remarks marked ⚠." * bool(self._remarks)
        sentence = f"{Path(self._path).name}: {self._job.summary()}{doubts}"
        self.say(sentence, "tied" if doubts else "good")

    def _show_page(self, index: int | None = None) -> None:
        """Fill a tab when it is first opened, since tolerances may cost more than the optimum."""
        index = self.tabs.selected_index if index is None else index
        if not index or not self.result or (index == 2 and self.explorer):
            return
        page = self.tabs.children[index]
        page.children = [ipywidgets.HTML("Working…")]
        try:
            page.children = [(self._report, self._explorer, self._listing)[index - 1]()]
        except TolkitError as error:
            page.children = [ipywidgets.HTML(_PLAIN.format(as_html(error)))]

    def _report(self) -> Report:
        self.report = self.report or Report(self._job)
        return self.report

    def _explorer(self) -> Explorer:
        closest = [self._job.key(cells) for cells in self._report().closest(1)]
        self.explorer = Explorer(self.result, *closest)
        self.picture.value = self.explorer.picture.value
        return self.explorer

    def _listing(self) -> Any:
        words = "Paste this into a cell to do the same without the form."
        if not self.location.value:
            words += " First drag your file into the file browser, beside this notebook."
        code = f'<pre style="white-space: pre-wrap; margin-top: 8px">{as_html(self.code)}</pre>'
        return ipywidgets.HTML(_PLAIN.format(words + code))

    def _repr_mimebundle_(self, **options: Any) -> Any:
        self._show_page(2)  # A reader without a kernel sees the explorer's picture.
        return super()._repr_mimebundle_(**options)


def _cleaned(typed: str) -> str:
    """Drop the quotes that come with a path copied from a file manager."""
    return typed.strip().strip("\"'")


def workbench(path: str | os.PathLike[str] | None = None) -> Workbench:
    """Return a form that takes a file to its report, starting with the one at `path`.

    It reads whatever `read_intervals`, `read_knapsack` and `read_graph` do. An uploaded file stays
    in the kernel's memory, and is not written to disk.
    """
    return Workbench(path)
