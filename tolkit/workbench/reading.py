"""One attempt at reading a file, with the choices made so far, and the form that shows them."""

import io
import warnings
from collections.abc import Mapping
from itertools import islice
from typing import Any

from ..core.errors import TolkitError
from ..core.exact import Exact, plain
from ..draw.canvas import name
from ..files.amounts import amount
from ..files.columns import distinct
from ..files.preview import ROLES, Survey, guess_kind, survey
from ..files.source import Source
from ..files.workbook import sheets
from .form import KINDS, SETTINGS, Form
from .jobs import JOBS, Budget, Flows, GraphJob, Job, Timetable
from .reports import as_table

PREVIEW = 5


def typed_amount(text: str) -> Exact:
    """Read a capacity that someone typed.

    >>> typed_amount("$20,000"), typed_amount("7,5")
    (20000, Fraction(15, 2))
    """
    point, comma = amount(text, "."), amount(text, ",")
    if point is None and comma is None:
        raise TolkitError(f"{text!r} is not a number; pass capacity= in figures.")
    if point is None or comma is None or point == comma:
        return point if point is not None else comma  # type: ignore[return-value]
    if text.endswith("000") or "$" in text or "£" in text:
        return max(point, comma)
    raise TolkitError(
        f"{text!r} may be {plain(point)} or {plain(comma)}; pass capacity= with no mark for "
        "thousands, or with one more 0 after the decimals."
    )


class Reading:
    """Read `content` with what was `chosen`. It ends in a `job`, or else in an `error`."""

    def __init__(self, path: str, content: bytes, chosen: Mapping[str, Any]) -> None:
        self.chosen = {option: value for option, value in chosen.items() if value is not None}
        self.kind: str = self.chosen.get("kind", "timetable")
        self.sheets: list[str] = []
        self.survey: Survey | None = None
        self.job: Job | None = None
        self.error: str | None = None
        self.notes: list[str] = []
        try:
            self._read(path, content)
        except TolkitError as error:
            self.error = str(error)

    def _given(self, *options: str) -> dict[str, Any]:
        return {option: self.chosen[option] for option in options if option in self.chosen}

    def _read(self, path: str, content: bytes) -> None:
        file: Any = io.BytesIO(content)
        file.name = path
        source = Source(file, self.chosen.get("encoding"))
        self.sheets = list(sheets(source, None)) if source.workbook else []
        sheet = self.chosen.get("sheet")
        self.kind = self.chosen.get("kind") or guess_kind(source, sheet)
        columns = self._given(*(role.option for role in ROLES[self.kind]))
        self.survey = survey(source, self.kind, columns, sheet)
        options = self._given("sheet", "decimal", "encoding")
        if self.survey:
            options = self.survey.options | options
            self.notes += self.survey.guesses
        if self.kind == "timetable":
            options |= self._given("whole_days", "dayfirst")
        elif self.kind == "budget" and self.chosen.get("capacity", "").strip():
            options["capacity"] = typed_amount(self.chosen["capacity"].strip())
        elif self.kind == "conflicts" and self.survey:
            options["capacity"] = False
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            self.job = JOBS[self.kind](path, content, options)
        remarks = [str(each.message).removeprefix(f"{source.name}: ") for each in caught]
        self.notes += [remark[0].upper() + remark[1:] for remark in remarks] + self.job.notes
        self._prepare(self.job)
        if not self.job.count:
            raise source.error("there is nothing under the header; is it the right file?")

    def _prepare(self, job: Job) -> None:
        """Work out the solver's options."""
        if isinstance(job, Timetable) and not job.days:
            job.solving = self._given("closed")
        if isinstance(job, Flows):
            job.solving["pairs"] = self.chosen.get("pairs", job.busiest())
            if "pairs" not in self.chosen:
                self.notes.append("The two best-connected nodes are the pair. Add your own.")
        if isinstance(job, GraphJob):
            attribute = job.usual() if self.survey else self.chosen.get(job.option, job.usual())
            job.solving[job.option] = attribute or None
            if attribute is None:
                self.notes.append(f"There is no {job.option} to go by, so each counts 1.")

    def fill(self, form: Form) -> None:
        """Show the controls that bear on this file, set as they were used."""
        job, found = self.job, self.survey
        with form.filling():
            form.menu(0, "kind", KINDS, self.kind)
            if len(self.sheets) > 1:
                names = [("the first that fits", None), *((each, each) for each in self.sheets)]
                form.menu(0, "sheet", names, self.chosen.get("sheet"))
            if found:
                self._columns(form, found)
            elif isinstance(job, GraphJob):
                titles = [("none", False), *((name(t, 30), t) for t in job.attributes())]
                form.menu(1, job.option, titles, job.solving[job.option] or False)
            if self.kind == "budget":
                stated = f"{plain(job.data[1])}, from the file" if isinstance(job, Budget) else ""
                form.box(1, "capacity", self.chosen.get("capacity", ""), stated or "type it here")
            if isinstance(job, Flows):
                form.pairs(list(job.data), job.solving["pairs"])
            for option in filter(self._matters, SETTINGS):
                line = 0 if option in ("decimal", "encoding") else 2
                form.menu(line, option, SETTINGS[option], self.chosen.get(option))

    def _matters(self, option: str) -> bool:
        job = self.job if isinstance(self.job, Timetable) else None
        if option in self.chosen or f"{option}=" in (self.error or ""):
            return True
        return {
            "whole_days": bool(job and job.dated),
            "closed": bool(job and not job.days),
            "dayfirst": bool(job and job.dated and not self.sheets),
            "decimal": bool(self.survey),
            "encoding": not self.sheets,
        }[option]

    def _titles(self, found: Survey) -> list[str]:
        table = found.table
        return distinct(
            name(title, 30) if table.headed and title else f"column {place + 1}"
            for place, title in enumerate(table.header)
        )

    def _columns(self, form: Form, found: Survey) -> None:
        columns = [(title, found.choice(at)) for at, title in enumerate(self._titles(found))]
        for role in ROLES[self.kind]:
            place = found.places.get(role.option)
            empty: tuple[str, Any] = ("choose…", None) if role.required else ("none", False)
            value = empty[1] if place is None else found.choice(place)
            form.menu(1, role.option, [empty, *columns], value)

    def preview(self) -> str:
        """Show the first rows as they were understood or, failing that, as they stand."""
        if self.job:
            caption = "Read like this. Are the first rows what you meant?"
            return as_table(self.job.head, islice(self.job.inputs(), PREVIEW), caption)
        if not self.survey:
            return ""
        rows = [cells for _, cells in self.survey.table.sample[:PREVIEW]]
        return as_table(self._titles(self.survey), rows, "The file begins like this.")
