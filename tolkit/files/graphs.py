"""Graphs: which format a file has, and tables of edges."""

import re
import unicodedata
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..core.titles import CAPACITY, SOURCE, TARGET, Role
from .amounts import amounts
from .columns import Choice, identifiers
from .graph_markup import read_gml, read_graphml
from .graph_texts import assemble, looks_like_metis, read_dimacs, read_metis
from .layout import check_title, find_table
from .source import File, Source, quote, reading
from .table import Table, is_data

if TYPE_CHECKING:
    import networkx


def read_graph(
    path: File,
    *,
    source: Choice = None,
    target: Choice = None,
    capacity: Choice = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> "networkx.Graph":
    """Read a graph from DIMACS, METIS, GML, GraphML or a table of edges, gzipped or not.

    Takes time linear in the size of the file.

    Parameters
    ----------
    path : path or open file
    source, target, capacity : str or int, optional
        For a table: a column's title, or its position from 0. By default columns are recognised
        by their usual titles. `capacity=False` reads no capacities.
    decimal : "." or ",", optional
    encoding, sheet : str, optional
        These settle what the file leaves open.

    Returns
    -------
    networkx.Graph
        A MultiGraph if there are parallel edges. Nodes are named by their labels, and a repeated
        label becomes `label (2)`. In DIMACS and METIS they are the integers from 1. Numbers on
        nodes are stored as "weight" and numbers on edges as "capacity"; GML and GraphML keep
        their own names for them.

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
    choices = {SOURCE: source, TARGET: target, CAPACITY: capacity}
    with reading(path, encoding) as file:
        reader = graph_reader(file)
        if reader is None:
            return edges_in(edge_table(file, choices, sheet), choices, decimal)
        if any(choice is not None for choice in choices.values()):
            raise file.error(
                "this is not a table, so it has no columns to choose. "
                "Name the attribute when you solve: max_multiflow(graph, pairs, capacity=...)."
            )
        return reader(file)


def graph_reader(source: Source) -> Any:
    """Return the function that reads this format, or None for a table. Content beats the name."""
    if source.workbook:
        return None
    if source.suffix == ".graphml" or re.match(rb"\s*<(\?xml|graphml|!--)", source.data):
        return read_graphml
    start = source.utf8[:1_000_000]
    if re.match(rb"\s*<(\?xml|graphml)", start):
        return read_graphml
    if source.suffix == ".gml" or re.search(rb"(?m)^[ \t]*graph\s*\[", start):
        return read_gml
    dimacs = source.suffix in (".clq", ".col", ".dimacs", ".mwvc", ".mis")
    if dimacs or re.search(rb"(?m)^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*$", start):
        return read_dimacs
    if source.suffix in (".graph", ".metis") or looks_like_metis(source):
        return read_metis
    return None


def edge_table(source: Source, choices: dict[Role, Choice], sheet: str | None) -> Table:
    """Find the table. Its first row is an edge if it has a number or a node that comes again."""
    table = find_table(source, choices, sheet)
    header = table.header
    for line, cells in table.above:
        if sum(cell != "" for cell in cells) >= len(header) and str(cells[0])[:1] not in "#%":
            source.note(f"line {line} was taken for a title, and left out.")
    named = any(isinstance(choice, str) for choice in choices.values())
    if not table.headed or named or len(header) < 2:
        return table
    # A header of single letters, such as a,b, is as likely to be the first edge.
    titled = SOURCE.matches(header) and TARGET.matches(header) and len(header[0]) > 1
    again = {*header[:2]} & {*table.peek(0), *table.peek(1)}
    if not any(map(is_data, header[:3])) and (titled or not again):
        return table
    places = [str(place) for place in range(len(header))]
    sample = [(table.line, list(header)), *table.sample]
    table = replace(table, header=places, sample=sample, line=table.line - 1, headed=False)
    check_title(table, [])
    return table


def edge_columns(table: Table, choices: dict[Role, Choice]) -> dict[str, int]:
    """Choose the columns. Without a header they are the two ends, and then the capacity."""
    if not table.headed and len(table.header) in (2, 3):
        usual = dict(zip((SOURCE, TARGET, CAPACITY), range(len(table.header)), strict=False))
        choices = {role: usual.get(role) if c is None else c for role, c in choices.items()}
    return table.choose(choices)


def edges_in(table: Table, choices: dict[Role, Choice], decimal: str | None) -> "networkx.Graph":
    """Read the rows of a table that has been found."""
    places = edge_columns(table, choices)
    columns = table.read(places)
    capacities = None
    if "capacity" in columns:
        column = columns["capacity"]
        (capacities,) = amounts([column], decimal, table.separator)
        for cell, capacity in zip(column.cells, capacities, strict=True):
            if capacity.numerator < 0:
                raise column.error(cell, "is a negative capacity.")
    elif choices[CAPACITY] is None and (numeric := ", ".join(table.numeric(places))):
        table.source.note(
            f"no column looks like a capacity. Pass capacity= to use one of {numeric}, "
            "or capacity=False."
        )
    ends = identifiers(columns["source"].cells + columns["target"].cells)
    columns.clear()
    _note_lookalikes(table.source, ends)
    half = len(ends) // 2
    return assemble(table.source, {}, ends[:half], ends[half:], capacities)


def _note_lookalikes(source: Source, ends: list[Any]) -> None:
    """A slip of the hand, such as Oslo and oslo, quietly makes two nodes of one."""
    seen: dict[str, str] = {}
    for node in dict.fromkeys(ends):
        if isinstance(node, str) and len(node) > 1:
            plain = " ".join(unicodedata.normalize("NFKC", node).casefold().rstrip(".").split())
            if seen.setdefault(plain, node) != node:
                source.note(f"{quote(seen[plain])} and {quote(node)} are two different nodes.")
                return
