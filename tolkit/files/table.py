"""A table whose header has been found: choosing its columns, and reading them."""

import re
from array import array
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import dropwhile, islice
from typing import Any, TypeAlias

from ..core.errors import TolkitError
from ..core.progress import progress
from ..core.titles import NAME, Role
from .amounts import is_amount
from .columns import Choice, Column, titled
from .source import Source, quote

Row: TypeAlias = tuple[int, list[Any]]
"""A line's number, and its cells."""

SAMPLE = 200
"""The rows that are looked at to find the header."""

_TOTALS = {"total", "totals", "sum", "grandtotal", "subtotal", "summe", "gesamt"}


@lru_cache(maxsize=1024)
def is_data(cell: object) -> bool:
    """Tell a number, a date or a time from a title."""
    if not isinstance(cell, str):
        return True
    return is_amount(cell) or bool(re.search(r"\d[-/.:]\d|^\d+[ -]\w+[ -]\d|\d, \d{4}$", cell))


@dataclass
class Table:
    """A `header`, the rows `above` it and a `sample` of those below. `rows()` reads them all."""

    source: Source
    rows: Callable[[], Iterator[Row]]
    separator: str
    header: list[str]
    above: list[Row]
    sample: list[Row]
    line: int
    """Where the header is. In a table without one, the line before the first row."""
    headed: bool = True
    bed: bool = False
    last: Sequence[Any] = ()
    """The cells of the last row, once it has been read."""

    def error(self, cause: str) -> TolkitError:
        """Build an error that lists the columns."""
        titles = [quote(title) for title in self.header if title]
        listed = ", ".join(titles[:30]) + ", …" * (len(titles) > 30)
        if not self.headed:
            return self.source.error(
                f"{cause} There is no header, so add one or count the columns from 0 to "
                f"{len(self.header) - 1}.",
                self.line + 1,
            )
        return self.source.error(f"{cause} The columns are {listed}.", self.line)

    def choose(self, choices: Mapping[Role, Choice]) -> dict[str, int]:
        """Find each role's column. The caller's choices come first, and then the clear cases."""
        places = {
            role.option: self._given(role, choice)
            for role, choice in choices.items()
            if choice is not None and (choice is not False or role.required)
        }
        pending = [role for role, choice in choices.items() if choice is None]
        pending.sort(key=lambda role: role is NAME or len(role.matches(self.header)) != 1)
        for role in pending:
            found = role.matches(self.header, places.values())
            if len(found) > 1 and role is not NAME:
                titles = " or ".join(quote(self.header[place]) for place in sorted(found))
                raise self.error(f"the {role.option} could be {titles}; pass {role.option}=.")
            if found:
                places[role.option] = found[0]
            elif role.required:
                raise self.error(f"no column looks like the {role.option}; pass {role.option}=.")
        return places

    def _given(self, role: Role, choice: Choice) -> int:
        if type(choice) is int and 0 <= choice < len(self.header):
            return choice
        found = titled(self.header, choice) if isinstance(choice, str) else []
        if len(found) > 1:
            raise self.error(f"{role.option}={choice!r} fits columns {found}; give the position.")
        if not found:
            raise self.error(f"{role.option}={choice!r} is not a column.")
        return found[0]

    def peek(self, place: int) -> list[Any]:
        """Return the filled cells of a column in the sample."""
        return [cells[place] for _, cells in self.sample if cells[place:] and cells[place] != ""]

    def numeric(self, besides: Mapping[str, int]) -> list[str]:
        """Return the titles of the other columns that begin with numbers."""
        others = [place for place in range(len(self.header)) if place not in besides.values()]
        found = [p for p in others if self.peek(p) and all(map(is_amount, self.peek(p)))]
        return [quote(self.header[place]) for place in found]

    def read(self, places: Mapping[str, int]) -> dict[str, Column]:
        """Read the columns at `places` to the end. Every row is used, refused or remarked on."""
        lines = array("l")
        columns = {
            option: Column(self.source, self.header[place], [], lines)
            for option, place in places.items()
        }
        width = self._width()
        rows = dropwhile(lambda row: row[0] <= self.line, self.rows())
        for batch in progress(iter(lambda: list(islice(rows, 1000)), []), "thousands of rows"):
            found = self._cells(batch, places) if {len(c) for _, c in batch} == {width} else []
            if not found or any("" in cells for cells in found) or "--" in str(batch[0][1]):
                batch = [
                    (line, self._fitted(line, cells, width, places))
                    for line, cells in batch
                    if any(str(cell).strip() for cell in cells)
                    and not (is_comment(cells) or is_rule(cells))
                ]
                found = self._cells(batch, places)
            lines.extend([line for line, _ in batch])
            for column, cells in zip(columns.values(), found, strict=True):
                column.cells.extend(cells)
            self.last = batch[-1][1] if batch else self.last
        self._leave_out_total(columns, lines)
        empty = {option: c.cells.index("") for option, c in columns.items() if "" in c.cells}
        if empty:
            option = min(empty, key=lambda option: (empty[option], option == "name"))
            advice = "pass name=False" if option == "name" else "delete the row"
            cause = f"the cell in column {quote(columns[option].title)} is empty"
            if self.source.workbook:
                cause += " (or merged, or a formula that was never calculated)"
            raise self.source.error(f"{cause}; fill it in or {advice}.", lines[empty[option]])
        return columns

    def _cells(self, rows: list[Row], places: Mapping[str, int]) -> list[list[Any]]:
        if self.source.workbook:
            return [[cells[place] for _, cells in rows] for place in places.values()]
        return [[cells[place].strip() for _, cells in rows] for place in places.values()]

    def _width(self) -> int:
        """Allow for a separator at the end of every row."""
        width = len(self.header)
        lengths = {len(cells) for _, cells in self.sample}
        padded = len(lengths) == 1 and not any(any(cells[width:]) for _, cells in self.sample)
        return max(width, *lengths) if padded else width

    def _fitted(self, line: int, cells: list[Any], width: int, places: Mapping[str, int]) -> Any:
        """Pad a row that only lacks remarks at its end. Any other may have slipped a column."""
        if len(cells) == width or self.source.workbook:
            return cells + [""] * (width - len(cells))
        counts = f"the row has {len(cells)} cells where {len(self.header)} are expected"
        if len(cells) > width:
            if any(cell.strip() for cell in cells[width:]) or width - 1 not in places.values():
                raise self.source.error(
                    f"{counts}; put quotes around a cell that contains {self.separator!r}.", line
                )
            return cells
        text = self.source.utf8
        missing = range(len(cells), width)
        needed = any(p in places.values() or any(map(is_data, self.peek(p))) for p in missing)
        if needed or (not text.endswith(b"\n") and line == self.source.last_line):
            raise self.source.error(f"{counts}; it is cut off or lacks a cell.", line)
        return cells + [""] * len(missing)

    def _leave_out_total(self, columns: dict[str, Column], lines: Any) -> None:
        """Drop a last row that is called Total and is no row like the others."""
        ends = [columns[option] for option in ("start", "end", "target") if option in columns]
        if any(map(is_total, self.last)) and any(column.cells[-1] == "" for column in ends):
            self.source.note(f"line {lines.pop()} is a total, and was left out.")
            for column in columns.values():
                column.cells.pop()
            self.last = ()


def is_total(name: object) -> bool:
    """Whether a row of this name would hold the sums of the others."""
    return str(name).lower().replace(" ", "").rstrip(":") in _TOTALS


def is_comment(cells: list[Any]) -> bool:
    return str(cells[0]).startswith(("#", "```")) and not any(cells[1:])


def is_rule(cells: list[Any]) -> bool:
    """A line of dashes, as under the header of a printed table."""
    return bool(re.fullmatch(r"[ :]*---[-:+ ]*", "".join(map(str, cells))))
