"""Budgets as tables, and the two plain texts in which knapsack benchmarks are published."""

from itertools import islice, repeat
from typing import Any, NamedTuple

from ..core.errors import TolkitError
from ..core.exact import Exact, Number, number
from ..core.titles import NAME, SIZE, VALUE, Role
from .amounts import amounts, is_amount
from .columns import Choice, Column, distinct, identifiers
from .layout import find_table
from .source import File, Source, reading
from .table import Table, is_total

_CAPACITY = Role("capacity", "capacity budget limit maxweight totalbudget weightlimit")


class Item(NamedTuple):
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
) -> tuple[dict[Any, Item], Number]:
    """Read the arguments of `solve_knapsack` from a table or a benchmark text, gzipped or not.

    A table is CSV, TSV or xlsx, and in it "weight" means size. A benchmark text is `n capacity`
    and then `value size` lines; or `n`, then `id value size` lines, then the capacity.
    Takes time linear in the size of the file.

    Parameters
    ----------
    path : path or open file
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
    ({'tent': Item(size=4, value=9)}, 5)
    """
    choices = {SIZE: size, VALUE: value, NAME: name}
    with reading(path, encoding) as source:
        if size is None and value is None and is_benchmark(source):
            return benchmark_in(source, capacity, decimal)
        return items_in(find_table(source, choices, sheet), choices, capacity, decimal)


def _checked(capacity: Any) -> Number:
    checked = number(capacity, "The capacity")
    if checked < 0:
        raise TolkitError(f"The capacity is {capacity}; give one that is not negative.")
    return checked


def _items(keys: Any, column: Column, sizes: list[Exact], values: list[Exact]) -> dict[Any, Item]:
    for cell, size in zip(column.cells, sizes, strict=True):
        if size.numerator < 0:
            raise column.error(cell, "is a negative size.")
    rows: Any = map(tuple.__new__, repeat(Item), zip(sizes, values, strict=True))
    return dict(zip(keys, rows, strict=True))


def items_in(
    table: Table, choices: dict[Role, Choice], capacity: Any, decimal: str | None
) -> tuple[dict[Any, Item], Number]:
    """Read the rows of a table that has been found."""
    places = table.choose(choices)
    columns = table.read(places)
    stated = [] if capacity is not None else [_stated_capacity(table, places)]
    wanted = [columns["size"], columns["value"], *stated]
    sizes, values, *rest = amounts(wanted, decimal, table.separator)
    if stated:
        capacity = rest[0][0]
        for cell, other in zip(stated[0].cells, rest[0], strict=True):
            if other != capacity:
                raise stated[0].error(cell, "is a second capacity; pass capacity=.")
    keys = distinct(columns["name"].texts()) if "name" in columns else range(len(sizes))
    items = _items(keys, columns["size"], sizes, values)
    if len(items) > 1 and (2 * sizes[-1] == sum(sizes) and any(map(is_total, table.last))):
        items.popitem()
        table.source.note(f"line {columns['size'].lines[-1]} is a total, and was left out.")
    elif "name" in columns and (total := next(filter(is_total, columns["name"].cells), None)):
        line = columns["name"].lines[columns["name"].cells.index(total)]
        table.source.note(f"line {line} is called {total!r} and was read as an item like the rest.")
    return items, _checked(capacity)


def _stated_capacity(table: Table, places: dict[str, int]) -> Column:
    """Collect what the table says of its capacity, above the header or in a column."""
    found = []
    for line, cells in table.above:
        filled = [cell for cell in cells if cell != ""]
        label, *rest = str(filled[0]).replace("=", ":").split(":", 1)
        stated = [part.strip() for part in rest if part.strip()] + filled[1:]
        if _CAPACITY.matches([label]) and stated:
            cell = stated[0] if len(stated) == 1 else table.separator.join(map(str, stated))
            found += [(line, cell)] * is_amount(cell)
    for place in _CAPACITY.matches(table.header, places.values()):
        rows = (row for row in table.rows() if row[0] > table.line and row[1][place:])
        found += [(line, cells[place]) for line, cells in rows if str(cells[place]).strip()]
    if not found:
        raise table.source.error("the table does not state a capacity; pass capacity=.")
    return Column(table.source, "capacity", [c for _, c in found], [line for line, _ in found])


def _fields(source: Source) -> Any:
    split = ((line, text.split()) for line, text in enumerate(source.lines(), 1))
    return ((line, cells) for line, cells in split if cells and cells[0][0] not in "#%")


def is_benchmark(source: Source) -> bool:
    """Whether the file begins with a count, and perhaps a capacity."""
    if source.workbook:
        return False
    rows = [cells for _, cells in islice(_fields(source), 3)]
    if not rows or len(rows[0]) > 2 or not (rows[0][0].isascii() and rows[0][0].isdigit()):
        return False
    return all(map(is_amount, rows[0])) and all(is_amount(cells[-1]) for cells in rows[1:2])


def benchmark_in(
    source: Source, capacity: Any, decimal: str | None
) -> tuple[dict[Any, Item], Number]:
    """Read either benchmark text. The count in its first line must be right."""
    rows = _fields(source)
    first, head = next(rows)
    count = int(head[0][:20])
    source.check_count(count, "items")
    layout = ["value", "size"] if len(head) == 2 else ["id", "value", "size"]
    lines: list[int] = []
    columns = {title: Column(source, title, [], lines) for title in layout}
    for line, cells in islice(rows, count):
        if len(cells) != len(layout):
            raise source.error(
                f"expected `{' '.join(layout)}` for item {len(lines) + 1} of the {count} that "
                f"line {first} announces. The line is cut off or the count is wrong.",
                line,
            )
        lines.append(line)
        for column, cell in zip(columns.values(), cells, strict=True):
            column.cells.append(cell)
    if len(lines) < count:
        cause = f"{count} items are announced but {len(lines)} follow; is the file cut off?"
        raise source.error(cause, first)
    line, stated = (first, head[1:]) if len(head) == 2 else next(rows, (source.last_line, []))
    if not stated:
        raise source.error("the capacity should follow the items; is the file cut off?", line)
    extra = [(line, stated)] if len(stated) > 1 else list(islice(rows, 2))
    if extra and len(extra[0][1]) == count and set(extra[0][1]) <= {"0", "1"}:
        del extra[0]  # A published solution.
    if extra:
        cause = f"this follows the {count} items that line {first} announces; mend the count."
        raise source.error(cause, extra[0][0])
    wanted = [columns["size"], columns["value"], Column(source, "capacity", stated, [line])]
    sizes, values, (own,) = amounts(wanted, decimal, " ")
    keys = distinct(identifiers(columns["id"].cells)) if "id" in columns else range(count)
    return _items(keys, columns["size"], sizes, values), _checked(
        own if capacity is None else capacity
    )
