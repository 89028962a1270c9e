"""One column's cells, and the names that they make."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

from ..core.errors import TolkitError
from ..core.titles import words
from .source import Source, quote

Choice: TypeAlias = str | int | None
"""A column's name or position; None to recognise it, or False to do without."""

_ONES = bytes.maketrans(b"23456789", b"11111111")


def titled(header: Sequence[object], title: str) -> list[int]:
    """Return the positions of the columns that the caller means by `title`."""
    exact = [place for place, each in enumerate(header) if str(each) == title.strip()]
    folded = [place for place, each in enumerate(header) if str(each).lower() == title.lower()]
    wanted = words(title)
    return (
        exact or folded or [p for p, each in enumerate(header) if wanted and words(each) == wanted]
    )


def shapes_of(cells: Sequence[Any]) -> list[Any]:
    """Write every digit but 0 as 1. Cells of one shape are read by one rule.

    >>> shapes_of(["$2,075.50", "9"])
    [b'$1,011.10', b'1']
    """
    if set(map(type, cells)) != {str}:
        return list(cells)
    return "\0".join(cells).encode().translate(_ONES).split(b"\0")


@dataclass(frozen=True)
class Column:
    """The cells under one title, with their lines. A cell is text, or what a workbook held."""

    source: Source
    title: str
    cells: list[Any]
    lines: Sequence[int]

    def error(self, cell: object, cause: str, *settled_by: Any) -> TolkitError:
        """Build the error for the first place that holds `cell`."""
        line = self.lines[self.cells.index(cell)]
        cause = f"{quote(cell)} in column {quote(self.title)} {cause}"
        return self.source.error(cause, line, *settled_by)

    @cached_property
    def is_text(self) -> bool:
        """Whether every cell is text."""
        return set(map(type, self.cells)) == {str}

    @cached_property
    def shapes(self) -> dict[Any, Any]:
        """Map each way in which a cell is written to the first such cell. There are only a few."""
        forms = shapes_of(self.cells)
        first = dict(zip(reversed(forms), reversed(self.cells), strict=True))
        return {form: first[form] for form in dict.fromkeys(forms)}

    def texts(self) -> list[str]:
        """Return the cells as text."""
        return list(map(str, self.cells))


def distinct(names: Iterable[Any]) -> list[Any]:
    """Number the repeats, and keep clear of any name that is in use.

    >>> distinct(["a", "a", "a (2)"])
    ['a', 'a (3)', 'a (2)']
    """
    names = list(names)
    used = set(names)
    if len(used) == len(names):
        return names
    seen: Counter[Any] = Counter()
    for position, name in enumerate(names):
        seen[name] += 1
        if seen[name] > 1:
            while (numbered := f"{name} ({seen[name]})") in used:
                seen[name] += 1
            used.add(numbered)
            names[position] = numbered
    return names


def identifiers(cells: Sequence[Any]) -> list[Any]:
    """Return the cells as integers if all are written as such, and else as text.

    >>> identifiers(["1", "20"]), identifiers(["1", "007"])
    ([1, 20], ['1', '007'])
    """
    names: dict[Any, Any] = {cell: str(cell) for cell in dict.fromkeys(cells)}
    if all(map(re.compile(r"0|-?[1-9][0-9]{0,17}").fullmatch, names.values())):
        names = {cell: int(name) for cell, name in names.items()}
    return list(map(names.__getitem__, cells))


def note_lookalikes(source: Source, names: Iterable[Any], what: str) -> None:
    """A slip of the hand, such as Oslo and oslo, quietly makes two of one."""
    seen: dict[str, str] = {}
    for name in dict.fromkeys(names):
        if isinstance(name, str) and len(name) > 1:
            plain = " ".join(unicodedata.normalize("NFKC", name).casefold().rstrip(".").split())
            if seen.setdefault(plain, name) != name:
                source.note(f"{quote(seen[plain])} and {quote(name)} are two different {what}.")
                return
