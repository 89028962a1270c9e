"""Adjacency matrices: Matrix Market, read by SciPy, and square tables. An entry is a capacity."""

import io
import re
from collections.abc import Sequence
from itertools import dropwhile
from typing import TYPE_CHECKING, Any

from ...core.errors import TolkitError
from ...core.exact import decimal
from ...core.titles import SOURCE, TARGET
from ..amounts import amount, amounts, is_amount
from ..columns import Column, identifiers
from ..links import Link, assemble
from ..source import Source
from ..table import Table, count_filled, is_comment

if TYPE_CHECKING:
    import networkx

_NOTHING = {"", "0", 0, "0.0", "-"}


def _graph(source: Source, nodes: Sequence[Any], entries: Sequence[Link]) -> "networkx.Graph":
    """In a symmetric matrix two entries are one edge, and that needs no remark."""
    links = [link for link in entries if link[0] != link[1]]
    if len(links) < len(entries):
        source.note("the matrix's diagonal was left out, since it joins no two nodes.")
    if set(links) == {(v, u, size) for u, v, size in links}:
        source.options.setdefault("mirrored", True)
    return assemble(source, dict.fromkeys(nodes), links)


def market(source: Source) -> "networkx.Graph":
    """Read a square matrix. Its nodes are the integers from 1."""
    import scipy.io
    import scipy.sparse

    text = re.sub(rb"\A\s*%+", b"%%", source.utf8) + b"\n"
    try:
        rows, columns, count, _, field, _ = scipy.io.mminfo(io.BytesIO(text))
        if rows != columns or field == "complex":
            cause = (
                f"this is a {field} matrix of {rows} by {columns}; a graph's is square and real."
            )
            raise source.error(cause)
        source.check_count(rows + count, "nodes and edges")
        matrix = scipy.sparse.coo_array(scipy.io.mmread(io.BytesIO(text)))
    except TolkitError:
        raise
    except (ValueError, OverflowError) as error:
        raise source.error(f"this is not valid Matrix Market: {str(error)[:150]}") from error
    entries = zip(
        (matrix.row + 1).tolist(), (matrix.col + 1).tolist(), matrix.data.tolist(), strict=True
    )
    links = [
        (u, v, None if field == "pattern" else decimal(size)) for u, v, size in entries if size
    ]
    return _graph(source, range(1, rows + 1), links)


def square(table: Table) -> "networkx.Graph | None":
    """Read a table as a matrix, with or without names on its sides. Return None if it is none."""
    source, header = table.source, table.header
    if len(table.sample) > len(header) + 1 or all(r.ranked(header)[0] for r in (SOURCE, TARGET)):
        return None
    rows = ((line, table.stripped(cells)) for line, cells in table.grid.rows())
    filled = (row for row in rows if count_filled(row[1]) and not is_comment(row[1]))
    found = list(dropwhile(lambda row: count_filled(row[1]) == 1, filled))  # A title.
    if len(found) < 2 or not (layout := _layout(_names_first([cells for _, cells in found]))):
        if len({*map(_plain, header)} & {*map(_plain, table.peek(0))}) > 2 and table.headed:
            raise source.error(
                "this looks like an adjacency matrix, but its rows and columns differ."
            )
        return None
    names, body = layout
    size, lines = len(body), [line for line, _ in found[-len(body) :]]
    places = [(u, v) for u in range(size) for v in range(size) if body[u][v] not in _NOTHING]
    cells = [body[u][v] for u, v in places]
    if not names and not all(map(is_amount, set(cells))):
        return None
    symmetric = body == [list(column) for column in zip(*body, strict=True)]
    if not names and not _is_hollow(body) and (size < 4 or not symmetric):
        if symmetric and size == 3:
            source.note("this was read as a list of edges. If it is a matrix, name its nodes.")
        return None
    if not names and size < 4:
        cause = "this was read as an adjacency matrix, but could be a list of edges."
        source.note(f"{cause} For that, give it the header from, to, capacity.")
    column = Column(source, "any", cells, [lines[u] for u, _ in places])
    entries = zip(places, amounts([column], table.grid.separator)[0], strict=True)
    nodes, source.table = identifiers(names) if names else range(size), None
    return _graph(source, nodes, [(nodes[u], nodes[v], each) for (u, v), each in entries if each])


def _plain(name: Any) -> str:
    return str(name).casefold()


def _names_first(rows: list[list[Any]]) -> list[list[Any]]:
    """Drop empty columns at the right, and bring a last column of names to the front."""
    while all(row[-1:] == [""] for row in rows):
        rows = [row[:-1] for row in rows]
    last, top = [_plain(row[-1]) for row in rows[1:]], list(map(_plain, rows[0]))
    if len(last) > 2 and sorted(last) == sorted(top[:-1]) and not is_amount(top[-1]):
        return [[row[-1], *row[:-1]] for row in rows]
    return rows


def _is_hollow(body: list[list[Any]]) -> bool:
    return all(row[n] in _NOTHING or amount(row[n], ".") == 0 for n, row in enumerate(body))


def _layout(rows: list[list[Any]]) -> tuple[list[str], list[list[Any]]] | None:
    """Return the names, if there are any, and the entries, if these rows make a square."""
    top, size, widths = list(map(str, rows[0])), len(rows) - 1, set(map(len, rows))
    names, by_name = top[-size:], {str(row[0]): row[1:] for row in rows[1:]}
    spelled = {_plain(name): name for name in by_name}
    names = [name if name in by_name else spelled.get(_plain(name), name) for name in names]
    cornered = max(widths) == size + 1 and (len(top) == size or not is_amount(top[0]))
    if cornered and len(by_name) == size > 1 and set(by_name) == set(names):
        return names, [(by_name[name] + [""] * size)[:size] for name in names]
    counted = top in ([str(first + n) for n in range(size)] for first in (0, 1))
    titled = len(set(top)) == size > 2 and (counted or not any(map(is_amount, top)))
    if titled and widths == {size} and _is_hollow(rows[1:]):
        return top, rows[1:]
    sides = [str(row[0]) for row in rows]
    if widths == {size + 2} and len(set(sides)) > size > 1 and not any(map(is_amount, sides)):
        return (sides, body) if _is_hollow(body := [row[1:] for row in rows]) else None
    return ([], rows) if widths == {size + 1} else None
