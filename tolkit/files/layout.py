"""Where the table is among some rows: its header, under any title."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from ..core.errors import TolkitError
from ..core.titles import Role
from .columns import Choice, titled
from .source import Source, quote
from .spans import halves
from .table import SAMPLE, Grid, Row, Table, count_filled, is_comment, is_data, is_rule

Choices: TypeAlias = Mapping[Role, Choice]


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


def _fit(cells: list[Any], choices: Choices, wary: bool) -> tuple[bool, int]:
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


def _header(sample: list[Row], choices: Choices) -> tuple[int, tuple[bool, int]]:
    """Return the first row that names all the columns, or else the first as wide as the table."""
    remarks = [str(cells[0]).startswith(("# ", "%")) or is_comment(cells) for _, cells in sample]
    filled = [count_filled(cells) for _, cells in sample]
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


def _locate(source: Source, grid: Grid, choices: Choices) -> tuple[tuple[Any, ...], Table] | None:
    """Find the header in this grid, and rate the result as a table."""
    sample = _sample(grid.rows())
    if not sample:
        return None
    index, (complete, named) = _header(sample, choices) if source.frame is None else (0, (True, 0))
    line, cells = sample[index]
    below = sample[index + 1 :]
    table = Table(source, grid, list(map(str, cells)), line, sample[:index], below)
    numbers = sum(map(is_data, cells)) + sum(map(bool, map(halves, cells)))
    if not complete and numbers >= min(2, count_filled(cells)):
        table = table.without_header()
    if source.workbook:  # A sheet of look-up lists has titles too, but few dates or numbers.
        data = any(is_data(cell) for _, row in below for cell in row)
        return (complete, data, named, count_filled(cells)), table
    regular = sum(len(row) == len(cells) for _, row in below) / len(below) if below else 1
    return (complete, len(cells) > 1, grid.separator != " ", round(regular, 1), named), table


def find_table(source: Source, grids: Sequence[Grid], roles: Sequence[Role]) -> Table:
    """Return the table that best provides these columns, among the sheets or the separators."""
    choices = {role: source.options.get(role.option) for role in roles}
    rated = [found for grid in grids if (found := _locate(source, grid, choices))]
    if not rated:
        raise source.error("the file is empty.")
    fitting = [table for rating, table in rated if rating[0] and source.workbook]
    table = source.table = fitting[0] if fitting else max(rated, key=lambda each: each[0])[1]
    if source.workbook:
        alike = fitting or [each for _, each in rated if each.header == table.header]
        if others := ", ".join(quote(each.grid.name) for each in alike[:6] if each is not table):
            source.note(f"only the sheet {quote(table.grid.name)} was read, not {others}", "sheet")
    return table
