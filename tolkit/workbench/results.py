"""The report of a solved job: worked out a few seconds at a time, shown, and handed over."""

import heapq
import re
import time
from itertools import count
from pathlib import Path

import ipywidgets

from ..core.errors import TolkitError
from ..core.report import as_html
from ..teaching.copies import write_new
from ..widgets.panel import button, row
from .jobs import Job, Row
from .reports import Sheet, as_csv, as_table, as_workbook, link

SHOWN = 12
SECONDS = 3.0
"""How long the first rows may take. Each press of the button then allows ten times that."""

MAX_LINKED = 50_000
"""The most rows in a link. A longer report is saved beside the notebook."""

MAX_WORKBOOK = 5_000

EXPLAINED = {
    "tolerance": "Closest calls first. The solution stays optimal while one number stays between "
    "its low and its high.",
    "slack": "Least slack first. The value holds while one edge loses no more than its slack.",
}


class Report(ipywidgets.VBox):  # type: ignore[misc]
    """`rows` holds what has been worked out so far, in the order of the file."""

    def __init__(self, job: Job) -> None:
        self.job, self._pending = job, job.report()
        self.rows: list[Row] = []
        self.head = (*job.head, *job.answers)
        self.stem = re.sub(r"[^\w -]", "_", Path(job.path).name.partition(".")[0])[:100] or "my"
        self.links, self.table = ipywidgets.HTML(), ipywidgets.HTML()
        self.more = button("Work out more", lambda: self.advance(10 * SECONDS))
        self.save = button("Save the report beside this notebook", self._save)
        super().__init__([row(self.links), self.table])
        self.advance(SECONDS)

    def closest(self, many: int) -> list[Row]:
        """Return the rows with the least room."""
        place = self.head.index(self.job.margin)
        return heapq.nsmallest(many, self.rows, key=lambda cells: cells[place])

    def sheets(self) -> list[Sheet]:
        """Return the tables to take away."""
        return [Sheet("report", self.head, self.rows), *self.job.appendix()]

    def advance(self, seconds: float) -> None:
        """Work out more rows. No report is handed over until it is whole."""
        self.more.disabled, deadline = True, time.process_time() + seconds
        limit, controls = time.monotonic() + 5 * seconds, []
        try:
            for cells in self._pending:
                self.rows.append(cells)
                if time.process_time() > deadline or time.monotonic() > limit:
                    break
            if len(self.rows) < self.job.count:
                self.links.value = f"{len(self.rows):,} of {self.job.count:,} rows so far."
                controls = [self.more]
            elif len(self.rows) > MAX_LINKED:
                self.links.value, controls = "", [self.save]
            else:
                self.links.value = self._links()
        except TolkitError as error:
            self.links.value = as_html(f"The report stops here. {error}")
        self.more.disabled = False
        self.children[0].children = [self.links, *controls]
        caption = EXPLAINED[self.job.margin]
        if len(self.rows) > SHOWN:
            caption += f" These are {SHOWN} of {len(self.rows):,} rows."
        self.table.value = as_table(self.head, self.closest(SHOWN), caption)

    def _links(self) -> str:
        sheets = self.sheets()
        links = [
            link(f"Download the {each.title} (CSV)", f"{self.stem}-{each.title}.csv", as_csv(each))
            for each in sheets
        ]
        if sum(len(each.rows) for each in sheets) <= MAX_WORKBOOK:
            links.append(
                link("Download for Excel", f"{self.stem}-report.xlsx", as_workbook(sheets))
            )
        return "".join(links)

    def _save(self) -> None:
        try:
            names = [
                _save_as_new(f"{self.stem}-{each.title}", as_csv(each)) for each in self.sheets()
            ]
        except OSError as error:
            self.links.value = as_html(f"It could not be saved: {error}")
        else:
            where = "Right-click it in the file browser to download it."
            self.links.value = as_html(f"Saved as {' and '.join(names)}. {where}")


def _save_as_new(stem: str, content: bytes) -> str:
    """Write a CSV file under a name that nothing has yet, and return the name."""
    names = (f"{stem}.csv" if number == 1 else f"{stem}-{number}.csv" for number in count(1))
    return next(name for name in names if write_new(Path(), {name: content}).written)
