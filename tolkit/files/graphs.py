"""Graphs, and above all tables of edges."""

import re
from typing import TYPE_CHECKING, Any

from ..core.titles import CAPACITY, SOURCE, STATUS, TARGET, UNIT, Role, words
from .amounts import amounts, without_unit
from .columns import Choice, identifiers, note_lookalikes
from .formats import GRAPH, matrices, opened
from .links import assemble
from .source import File, Source, read_with
from .table import NO, Table, count_filled, is_comment, is_data

if TYPE_CHECKING:
    import networkx

ROLES = (SOURCE, TARGET, CAPACITY)
_DIRECTION = Role("direction", "direction directed oneway", hints="reverse backward")
_COPIES = Role("copies", "count quantity qty")


def read_graph(
    path: File,
    *,
    source: Choice = None,
    target: Choice = None,
    capacity: Choice = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    mirrored: bool | None = None,
) -> "networkx.Graph":
    """Read a graph from a table of edges, an adjacency matrix or a graph file, gzipped or not.

    Graph files are DIMACS, PACE, METIS, Matrix Market, TNTP, SNDlib and those of networkx, such as
    GML, GraphML and JSON. Takes time linear in the size of the file.

    Parameters
    ----------
    path : path, open file or DataFrame
    source, target, capacity : str or int, optional
        For a table: a column's title, or its position from 0. By default columns are recognised
        by their usual titles. `capacity=False` reads no capacities.
    mirrored : bool, optional
        Whether a link that is listed in both directions is one link. By default it is if all are.
        With either value, a directed file gives an undirected graph.
    decimal : "." or ",", optional
    encoding, sheet : str, optional
        These settle what the file leaves open.

    Returns
    -------
    networkx.Graph
        A MultiGraph if there are parallel edges. Nodes are named by their labels, and a repeated
        label becomes `label (2)`. In DIMACS and METIS they are the integers from 1. Numbers on
        nodes are stored as "weight" and numbers on edges as "capacity"; the formats of networkx
        keep their own names for them.

    Raises
    ------
    TolkitError
        If the file is ambiguous, damaged or too large. The message names the line and the cause.

    Examples
    --------
    >>> from io import StringIO
    >>> list(read_graph(StringIO("From,To,Capacity\\nOslo,Bergen,10")).edges(data=True))
    [('Oslo', 'Bergen', {'capacity': 10})]
    """
    options = dict(locals())
    return read_with(graph_in, Source(options.pop("path"), **options))


def graph_in(source: Source) -> "networkx.Graph":
    """Do the work of `read_graph`."""
    table = opened(source, GRAPH, ROLES)
    if not isinstance(table, Table):
        return table
    if not table.usual:
        chosen = {"source", "target"} & source.options.keys()
        if not chosen and (matrix := matrices.square(table)) is not None:
            return matrix
        table = source.table = _with_first_edge(table)
    counts = _count_line(table)
    table.choose(ROLES)
    columns = table.read(table.places)
    table.note_numbers(CAPACITY)
    table.note_unused(_DIRECTION, "links run both ways.", harmless=[*NO, "both"])
    if any("Directed" in table.peek(place) for place in table.spare()):  # As Gephi writes it.
        source.note("the directed edges were read as links that run both ways.")
    table.note_unused(STATUS, "every row is a link.")
    if "capacity" in table.places:
        table.note_unused(_COPIES, "each row is one link.", harmless=["1"])
    table.note_unused(UNIT, "all capacities count as they stand.")
    _note_comments(table)
    size = len(columns["source"].cells)
    capacities: list[Any] = [None] * size
    if column := columns.get("capacity"):
        column = without_unit(column)
        (capacities,) = amounts([column], table.grid.separator)
        for cell, capacity in zip(column.cells, capacities, strict=True):
            if capacity.numerator < 0:
                raise column.error(cell, "is a negative capacity.")
    ends = identifiers(columns["source"].cells + columns["target"].cells)
    columns.clear()
    note_lookalikes(source, ends, "nodes")
    links = list(zip(ends[:size], ends[size:], capacities, strict=True))
    return assemble(source, counts, links)


def _with_first_edge(table: Table) -> Table:
    """The first row is an edge if it has a number, or a node that comes again."""
    header, source = table.header, table.source
    for line, cells in table.above:
        if count_filled(cells) >= len(header) and str(cells[0])[:2] not in ("# ", "% "):
            source.note(f"{source.place(line)} was taken for a title, and left out.")
    named = any(isinstance(source.options.get(role.option), str) for role in ROLES)
    if source.frame is not None:
        unnamed = header == [str(place) for place in range(len(header))]
    elif table.headed and not named and len(header) > 1:
        # A header of single letters, such as a,b, is as likely to be the first edge.
        titled = SOURCE.matches(header) and TARGET.matches(header) and len(header[0]) > 1
        again = {*header[:2]} & {*table.peek(0), *table.peek(1)}
        if unnamed := any(map(is_data, header[:3])) or bool(again and not titled):
            table = table.without_header()
        elif len(header[0]) == 1 and table.holds(0, lambda cell: re.fullmatch(r"\D", str(cell))):
            cause = f"{source.place(table.line)} was taken for the header."
            source.note(f"{cause} If it is an edge, put the header from, to above it.")
    else:
        unnamed = not table.headed
    if unnamed and len(header) in (2, 3):  # The two ends, and then the capacity.
        table.usual = {role.option: place for place, role in enumerate(ROLES[: len(header)])}
    elif not SOURCE.matches(header) and _are_twins(header[:2]):
        table.usual = {"source": 0, "target": 1}
    return table


def _are_twins(titles: list[str]) -> bool:
    """Whether two titles are such as City A and City B, or person1 and person2."""
    spelled = ["".join(words(title)) for title in titles]
    stems, marks = {title[:-1] for title in spelled}, "".join(title[-1:] for title in spelled)
    return len(stems) == 1 and marks in ("ab", "12")


def _count_line(table: Table) -> dict[Any, None]:
    """Leave out a first line that counts the nodes and the edges. Return any nodes it implies."""
    rows = [row for row in table.above + table.sample[:1] if not is_comment(row[1])]
    if table.headed or not rows or not all(str(cell).isdecimal() for cell in rows[0][1]):
        return {}
    line, counts = rows[0][0], [int(str(cell)[:20]) for cell in rows[0][1]]
    if len(counts) > 3 or len(set(counts[:-1])) > 1:
        return {}
    size = sum(at > line and count_filled(cells) > 1 for at, cells in table.grid.rows())
    if len(counts) > 1 and size not in (counts[-1], 2 * counts[-1]):
        return {}
    edges = (table.stripped(cells[:2]) for at, cells in table.grid.rows() if at > line)
    nodes = {str(end) for ends in edges if count_filled(ends) > 1 for end in ends}
    if counts[0] < len(nodes) and counts != [size]:
        return {}
    table.above, table.line = [], max(table.line, line)
    table.sample = [row for row in table.sample if row[0] > line]
    if {len(cells) for _, cells in table.sample} == {2}:
        del table.header[2:]
        table.usual.pop("capacity", None)
    table.source.note(
        f"{table.source.place(line)} was taken for the counts of nodes and edges. "
        "If it is an edge, put the header from, to above it."
    )
    table.source.check_count(counts[0], "nodes")
    numbers = range(0 if "0" in nodes else 1, counts[0] + ("0" not in nodes))
    return dict.fromkeys(numbers) if counts[1:] and nodes <= set(map(str, numbers)) else {}


def _note_comments(table: Table) -> None:
    """A line that begins with a name such as #tag cannot be told from a comment."""
    if table.grid.separator == " " and re.search(rb"(?m)^[#%]\w", table.source.utf8):
        marked = [
            (n, cells) for n, cells in table.source.fields("") if re.match(r"[#%]\w", cells[0])
        ]
        comments = {line for line, cells in table.grid.rows() if len(cells) == 1}
        lines = [
            line
            for line, cells in marked
            if line in comments and len(cells) == len(table.header) and not SOURCE.matches(cells)
        ]
        table.source.note_lines("a comment was left out; if it is an edge, quote its names", lines)
