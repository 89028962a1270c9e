"""Budgets and packing lists: the items, without their totals, and the capacity."""

import re
from itertools import repeat
from typing import Any, NamedTuple

from ..core.errors import TolkitError
from ..core.exact import Exact, Number, number
from ..core.titles import NAME, SIZE, STATUS, UNIT, VALUE, Role
from .amounts import amounts, is_amount, without_unit
from .columns import Choice, Column, distinct, identifiers
from .formats import BUDGET, opened
from .source import File, Source, quote, read_with
from .table import Table, is_data, is_total

ROLES = (SIZE, VALUE, NAME)
_CAPACITY = Role("capacity", "capacity budget limit maxweight totalbudget weightlimit")
_COPIES = Role(
    "copies",
    "quantity qty count copies units stock anzahl menge quantite cantidad",
    hints="copies qty quantity",
)
_FORCED = Role("forced", "mandatory required musthave requires dependson excludes")
_CHANCE = Role("chance", "probability likelihood chance")
_SCALED = re.compile(r"(?i)000|thousand|million|\b(k|m|mn|mio|tsd|teur|keur)\b")


class Article(NamedTuple):
    """Something to put in a knapsack."""

    size: Exact
    value: Exact


def read_knapsack(
    path: File,
    *,
    capacity: Any = None,
    size: Choice = None,
    value: Choice = None,
    name: Choice = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> tuple[dict[Any, Article], Number]:
    """Read the arguments of `solve_knapsack` from a table or a benchmark text, gzipped or not.

    A table is CSV, TSV, xlsx or a DataFrame, and in it "weight" means size. A benchmark text is
    `n` and the capacity, then `value size` lines; or `n`, then `id value size` lines, then the
    capacity. In a Pabulib election the value is the votes. Takes time linear in the file's size.

    Parameters
    ----------
    path : path, open file or DataFrame
    capacity : number, optional
        Replaces the file's own. A table may state one above its header, as in `Budget: 50`,
        or in a column that holds a single number.
    size, value, name : str or int, optional
        A column's title, or its position from 0. By default columns are recognised by their
        usual titles. `name=False` keys the rows by position.
    decimal : "." or ",", optional
    encoding, sheet : str, optional
        These settle what the file leaves open.

    Returns
    -------
    items : dict
        Named tuples `(size, value)`, keyed by name or else by position.
    capacity : number

    Raises
    ------
    TolkitError
        If the file is ambiguous, damaged or too large. The message names the line and the cause.

    Examples
    --------
    >>> from io import StringIO
    >>> read_knapsack(StringIO("Item,Weight,Value\\ntent,4,9"), capacity=5)
    ({'tent': Article(size=4, value=9)}, 5)
    """
    options = dict(locals())
    return read_with(items_in, Source(options.pop("path"), **options))


def items_in(source: Source) -> tuple[dict[Any, Article], Number]:
    """Do the work of `read_knapsack`."""
    table: Table = opened(source, BUDGET, ROLES)
    table.choose(ROLES)
    texts = [place for place in table.spare() if not table.holds(place, is_data)]
    label = {"label": texts[0]} if texts and "name" not in table.places else {}  # It may say Total.
    columns = table.read(table.places | label, lax=label)
    columns |= {option: without_unit(columns[option]) for option in ("size", "value")}
    capacity = source.options.get("capacity")
    stated = [] if capacity is not None else [_stated_capacity(table)]
    sizes, values, *rest = amounts(
        [columns["size"], columns["value"], *stated], table.grid.separator
    )
    if stated:
        capacity = rest[0][0]
        for cell, other in zip(stated[0].cells, rest[0], strict=True):
            if other != capacity:
                raise stated[0].error(cell, "is a second capacity", "capacity")
    if (capacity := number(capacity, "The capacity")) < 0:
        raise TolkitError(f"The capacity is {capacity}; give one that is not negative.")
    for cell, size in zip(columns["size"].cells, sizes, strict=True):
        if size.numerator < 0:
            raise columns["size"].error(cell, "is a negative size.")
    names, lines = columns.get("name"), columns["size"].lines
    totals = _totals(table, columns.get("label", names), sizes, values)
    table.note_totals([lines[row] for row in totals])
    for row in reversed(totals):
        for cells in (sizes, values, lines, *([names.cells] if names else [])):
            del cells[row]  # type: ignore[attr-defined]
    _note_doubts(table, sum(sizes) <= capacity)
    numbered = names and table.usual.get("name") == table.places["name"] == 0
    keys = distinct(identifiers(names.cells)) if names and numbered else table.keys(names, lines)
    rows: Any = map(tuple.__new__, repeat(Article), zip(sizes, values, strict=True))
    return dict(zip(keys, rows, strict=True)), capacity


def _note_doubts(table: Table, all_fit: bool) -> None:
    for role in (SIZE, VALUE):
        table.note_numbers(role)
    for role in (_COPIES, _FORCED):
        table.note_unused(role, "each row is one item, to take or to leave.", harmless=["1"])
    table.note_unused(STATUS, "every row is on offer.")
    table.note_unused(_CHANCE, "each value counts in full.")
    table.note_unused(UNIT, "all numbers count as they stand.")
    if all_fit and _SCALED.search(title := table.header[table.places["size"]]):
        cause = f"everything fits. The capacity has to be in the unit of {quote(title)}."
        table.source.note(cause, "capacity")


def _totals(
    table: Table, names: Column | None, sizes: list[Exact], values: list[Exact]
) -> list[int]:
    """Return the rows called Total, or nothing, that hold a sum of sizes, perhaps rounded."""
    labels = names.cells if names else []
    unnamed = [""] * ("name" in table.places)
    marked = {row for row, name in enumerate(labels) if name in unnamed or is_total(name)}
    marked |= {len(sizes) - 1} if any(map(is_total, table.last)) else set()
    totals: list[int] = []
    everything: Exact = 0
    section: Exact = 0
    whole = sum(sizes) if marked else 0
    for row, size in enumerate(sizes if marked else []):
        sums = (everything, section, whole - size) if row in marked else ()
        rounding = size / 50 if sums and labels and labels[row] else 0
        adds_up = size and any(-rounding <= size - each <= rounding for each in sums)
        doubled = row == 1 and values[0] == values[1]
        average = sums and totals and labels and str(labels[row]).lower() in ("average", "mean")
        if average or (adds_up and (len(sizes) > 2 or doubled)):
            totals.append(row)
            section = 0
        else:
            everything, section = everything + size, section + size
    if not totals and len(sizes) > 3 and all(2 * each[-1] == sum(each) for each in (sizes, values)):
        table.source.note("the last row is the sum of the others, but was read as an item.")
    return totals


def _stated_capacity(table: Table) -> Column:
    """Collect what the table says of its capacity, above it, below it or in a column."""
    found, size = [], table.places["size"]
    sizes = " ".join(map(str, [table.header[size], *table.peek(size)[:1]]))
    for line, cells in table.above + table.below:
        filled = [cell for cell in cells if cell != ""]
        label, *rest = str(filled[0]).replace("=", ":").split(":", 1)
        stated = [part.strip() for part in rest if part.strip()] + filled[1:]
        if _CAPACITY.matches([label]) and stated:
            cell = stated[0] if len(stated) == 1 else table.grid.separator.join(map(str, stated))
            unit = re.fullmatch(r"(.*\d) ?([^\W\d]+)", str(cell)) if not is_amount(cell) else None
            if unit and not re.search(rf"(?<![^\W\d]){unit[2]}\b", sizes):
                cause = f"the capacity {quote(cell)} may not be in the unit of the sizes"
                raise table.source.error(cause, line, "capacity")
            found += [(line, unit[1] if unit else cell)] * bool(unit or is_amount(cell))
    for place in _CAPACITY.matches(table.header, table.taken):
        rows = (row for row in table.grid.rows() if row[0] > table.line and row[1][place:])
        found += [(line, cells[place]) for line, cells in rows if str(cells[place]).strip()]
    if not found:
        raise table.source.error("the table does not state a capacity", None, "capacity")
    return Column(table.source, "capacity", [c for _, c in found], [line for line, _ in found])
