"""Where the table is in a text or a workbook: its separator, and its header under any title."""

import csv
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from ..core.errors import TolkitError
from ..core.titles import Role
from .columns import Choice, titled
from .source import Source, quote
from .table import SAMPLE, Row, Table, is_data, is_rule
from .workbook import sheets


def text_rows(source: Source, separator: str) -> Iterator[Row]:
    """Split a text into rows. A space stands for any run of white space."""
    lines = source.lines()
    if separator == " ":
        lines = ("#" if line[0] in "#%" else line.strip().replace("\t", " ") for line in lines)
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
        for part in cell.split("\n")[1:]:
            pieces = part.split(separator)
            if len(pieces) == len(cells) > 1 and any(map(is_data, pieces)):
                raise source.error("a quote opens here and takes in the rows below.", line)


def _sample(rows: Iterator[Row]) -> list[Row]:
    """Return the first rows that are not empty. What is wrong with them is reported later."""
    found: list[Row] = []
    try:
        for line, cells in rows:
            cells = [cell.strip() if isinstance(cell, str) else cell for cell in cells]
            if any(cell != "" for cell in cells) and not is_rule(cells):
                found.append((line, cells))
            if len(found) == SAMPLE:
                break
    except TolkitError:
        if not found:
            raise
    return found


def _filled(cells: list[Any]) -> int:
    return sum(cell != "" for cell in cells)


def _fit(cells: list[Any], choices: Mapping[Role, Choice], wary: bool) -> tuple[bool, int]:
    """Say whether a row has a title for every required role, and how many roles it names."""
    named: set[int] = set()
    complete = True
    for role, choice in choices.items():
        known = replace(role, rare="") if wary else role
        found = titled(cells, choice) if isinstance(choice, str) else known.matches(cells)
        found = [place for place in found if place not in named and not is_data(cells[place])]
        named.update(found[:1])
        complete = complete and (bool(found) or not role.required)
    return complete, len(named)


def _header(sample: list[Row], choices: Mapping[Role, Choice]) -> tuple[int, tuple[bool, int]]:
    """Return the first row that names all the columns, or else the first as wide as the table."""
    remarks = [
        str(cells[0]).startswith(("# ", "%", "```")) or cells == ["#"] for _, cells in sample
    ]
    filled = [_filled(cells) for _, cells in sample]
    widths = Counter(width for width, remark in zip(filled, remarks, strict=True) if not remark)
    usual = max(widths, key=lambda width: (width > 1, widths[width], width), default=1)
    wide = [place for place, width in enumerate(filled) if width >= usual and not remarks[place]]
    first = min(wide, default=0)
    index, best = first, (False, 0)
    for place, (_, cells) in enumerate(sample[: first + 30]):
        data = sum(map(is_data, cells))
        if 2 * data < filled[place]:
            # Among full rows, a cell such as "a" or "sink" is more likely a name than a title.
            fit = _fit(cells, choices, wary=place > first and place - 1 in wide)
            if fit > best and (fit[0] or place == first):
                index, best = place, fit
        if place >= first and best[0]:
            break
    return index, best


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
    index, best = _header(sample, choices)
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
    check_title(table, [role for role in choices if role.required])
    return table


def check_title(table: Table, required: Sequence[Role]) -> None:
    """Refuse to skip, as a title, what looks like a row of the table."""
    places = [place for role in required for place in role.matches(table.header)[:1]]
    for line, cells in table.above:
        if str(cells[0]).startswith(("#", "%")):
            continue
        if table.headed:
            lost = places and all(cells[p:] and is_data(cells[p]) for p in places)
        else:
            lost = _filled(cells) > 1 or is_data(cells[0])
        if lost:
            raise table.source.error("this row does not fit the table that follows it.", line)
