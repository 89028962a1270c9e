"""Edges as people type them, one on a line: `a -- b`, `a -> b` or `(a, b)`."""

import re

from ..source import Source
from ..table import Grid, Row, Table

_END = r"""['"]?([^'",;\t\n]+?)['"]?"""
_EDGES = re.compile(rf"\({_END}, ?{_END}\),?"), re.compile(rf"{_END} (?:--|<?->) {_END};?")


def read(source: Source) -> Table:
    """Return a table with the two ends of each edge."""
    rows: list[Row] = []
    for line, words in source.fields():
        found = next(filter(None, (edge.fullmatch(" ".join(words)) for edge in _EDGES)), None)
        if not found:
            raise source.error("expected one edge, such as a -- b or (a, b).", line)
        rows.append((line, list(found.groups())))
    return Table.of(source, ["from", "to"], Grid(lambda: iter(rows), " "), source=0, target=1)
