"""A table in a text or a workbook: its separator, its header under any title, and its rows."""

import csv
import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any, TypeAlias

from ..errors import TolkitError
from ..progress import progress
from .amounts import is_amount
from .columns import NAME, Choice, Column, Role, titled, words
from .source import Source, quote
from .workbook import sheets

Row: TypeAlias = tuple[int, list[Any]]
"""A line's number, and its cells."""

SAMPLE = 200
"""The rows that are looked at to find the header."""

_TOTALS = {"total", "totals", "sum", "grandtotal", "summe", "gesamt"}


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
        targets = [(place, columns[option].cells.append) for option, place in places.items()]
        width, first, strip = self._width(), min(places.values()), not self.source.workbook
        for line, cells in progress(self.rows(), "rows"):
            if line <= self.line:
                continue
            if len(cells) != width or not str(cells[first]).strip():
                if not any(str(cell).strip() for cell in cells) or _is_comment(cells):
                    continue
                cells = self._fitted(line, cells, width, places)
            lines.append(line)
            self.last = cells
            for place, append in targets:
                append(cells[place].strip() if strip else cells[place])
        self._leave_out_total(columns, lines)
        empty = [(c.cells.index(""), c.title) for c in columns.values() if "" in c.cells]
        if empty:
            position, title = min(empty)
            cause = f"the cell in column {quote(title)} is empty; fill it in or delete the row."
            raise self.source.error(cause, lines[position])
        return columns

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
        if any(map(is_total, self.last)) and any(c.cells[-1] == "" for c in columns.values()):
            self.source.note(f"line {lines.pop()} is a total, and was left out.")
            for column in columns.values():
                column.cells.pop()
            self.last = ()


def is_total(name: object) -> bool:
    """Whether a row of this name would hold the sums of the others."""
    return "".join(words(name)) in _TOTALS


def _is_comment(cells: list[Any]) -> bool:
    return str(cells[0]).startswith("#") and not any(cells[1:])


def text_rows(source: Source, separator: str) -> Iterator[Row]:
    """Split a text into rows. A space stands for any run of white space."""
    lines = source.lines()
    if separator == " ":
        lines = (line.strip().replace("\t", " ") for line in lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line, cells = 1, []
    start = line
    try:
        for cells in reader:
            start = line
            yield line, cells
            line = reader.line_num + 1
            if line > start + 1:
                _check_quotes(source, separator, start, cells)
    except csv.Error:
        raise source.error("a quote opens here and never closes.", line) from None
    if cells and b'"' in source.utf8:
        # The lenient reader takes the end of the file for a closing quote.
        rest = "".join(islice(source.lines(), start - 1, None))
        if len(list(csv.reader([rest, "\n", "end"], reader.dialect))) == 1:
            raise source.error("a quote opens here and never closes; is the file cut off?", start)


def _check_quotes(source: Source, separator: str, line: int, cells: list[str]) -> None:
    """Refuse a cell of several lines if those look like rows that a stray quote has swallowed."""
    for cell in cells:
        for part in cell.split("\n")[:-1]:
            pieces = part.split(separator)
            if len(pieces) >= len(cells) - cells.index(cell) and sum(map(is_data, pieces[1:])) > 1:
                raise source.error("a quote opens here and takes in the rows below.", line)


def _sample(rows: Iterator[Row]) -> list[Row]:
    """Return the first rows that are not empty. What is wrong with them is reported later."""
    found: list[Row] = []
    try:
        for line, cells in rows:
            cells = [cell.strip() if isinstance(cell, str) else cell for cell in cells]
            if any(cell != "" for cell in cells):
                found.append((line, cells))
            if len(found) == SAMPLE:
                break
    except TolkitError:
        if not found:
            raise
    return found


def _filled(cells: list[Any]) -> int:
    return sum(cell != "" for cell in cells)


def _fit(cells: list[Any], choices: Mapping[Role, Choice]) -> tuple[bool, int]:
    """Say whether a row has a title for every required role, and how many roles it names."""
    named: set[int] = set()
    complete = True
    for role, choice in choices.items():
        found = titled(cells, choice) if isinstance(choice, str) else role.matches(cells)
        found = [place for place in found if place not in named and not is_data(cells[place])]
        named.update(found[:1])
        complete = complete and (bool(found) or not role.required)
    return complete, len(named)


def _locate(
    source: Source,
    rows: Callable[[], Iterator[Row]],
    separator: str,
    choices: Mapping[Role, Choice],
) -> tuple[tuple[Any, ...], Table] | None:
    """Find the header in these rows, and rate the result as a table."""
    sample = _sample(rows())
    if not sample:
        return None
    widths = Counter(_filled(cells) for _, cells in sample if not _is_comment(cells))
    usual = max(widths, key=lambda width: (width > 1, widths[width], width), default=1)
    wide = [index for index, (_, cells) in enumerate(sample) if _filled(cells) >= usual]
    first = next((i for i in wide if not str(sample[i][1][0]).startswith(("# ", "%"))), 0)
    best, index = (False, 0), first
    for place, (_, cells) in enumerate(sample):
        data = sum(map(is_data, cells))
        fit = _fit(cells, choices) if 2 * data < _filled(cells) else (False, 0)
        if fit > best and (fit[0] or (place >= first and not data and _filled(cells) >= usual)):
            best, index = fit, place
        if place >= first and (best[0] or (data > 1 and 2 * data > usual and place > 20)):
            break
    line, cells = sample[index]
    below = sample[index + 1 :]
    regular = sum(len(row) == len(cells) for _, row in below) / len(below) if below else 1
    rating = (best[0], len(cells) > 1, separator != " ", round(regular, 1), best[1])
    if best[0] or sum(map(is_data, cells)) < min(2, _filled(cells)):
        header = [str(cell) for cell in cells]
        return rating, Table(source, rows, separator, header, sample[:index], below, line)
    header = [str(place) for place in range(len(cells))]
    table = Table(source, rows, separator, header, sample[:index], sample[index:], line - 1, False)
    return rating, table


def find_table(source: Source, choices: Mapping[Role, Choice], sheet: str | None = None) -> Table:
    """Return the table that best provides the columns in `choices`."""
    if source.workbook:
        named = sheets(source, sheet)
        tables = {name: _locate(source, rows, "", choices) for name, rows in named.items()}
    elif sheet is not None:
        raise source.error("this is not a workbook; leave out sheet=.")
    else:
        start = source.utf8[:100_000]
        separators = [each for each in "\t;,|" if each.encode() in start] + [" "]
        tables = {
            each: _locate(source, partial(text_rows, source, each), each, choices)
            for each in separators
        }
    rated = {name: found for name, found in tables.items() if found}
    if not rated:
        raise source.error("the file is empty.")
    fitting = [name for name, (rating, _) in rated.items() if rating[0]]
    name = fitting[0] if source.workbook and fitting else max(rated, key=lambda n: rated[n][0])
    if source.workbook and len(fitting) > 1:
        others = ", ".join(map(quote, fitting[1:]))
        source.note(f"only the sheet {quote(name)} was read; pass sheet= for {others}.")
    table = rated[name][1]
    _check_title(table, [role for role in choices if role.required])
    return table


def _check_title(table: Table, required: Sequence[Role]) -> None:
    """Refuse to skip, as a title, what looks like a row of the table."""
    places = [place for role in required for place in role.matches(table.header)[:1]]
    for line, cells in table.above:
        if str(cells[0]).startswith(("#", "%")):
            continue
        if table.headed:
            lost = places and all(cells[p:] and is_data(cells[p]) for p in places)
        else:
            lost = sum(map(is_data, cells)) > 1 or is_data(cells[0])
        if lost:
            raise table.source.error("this row does not fit the table that follows it.", line)
