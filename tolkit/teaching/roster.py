"""A class list from any ordinary spreadsheet. Every cell stays the text that it was."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..core.errors import TolkitError
from ..files.formats.xlsx import sheets
from ..files.source import Source

TITLES = {
    "first": "(first|given|fore)(name)?s?|vorname|prenom|nombre|imie|имя|名",
    "last": "(last|family|sur)(name)?|nachname|familienname|nomdefamille|apellidos?|cognome"
    "|nazwisko|фамилия|姓",
    "name": "(full|student|display|participant)?s?names?|nameof.*|nom|nome|naam|фио|姓名|氏名",
    "preferred": "preferred(first)?name",
    "student": "(student|pupil|participant|candidate|learner)s?|студент",
    "id": "(student|user|sisuser|login|campus)?(id|no|nr|number|idnumber)|username|login|matri.*",
    "email": "(student)?e?mail(address|adresse)?|courriel|correo",
}
NAMED_BY = [
    *(["first", "last"], ["first", "name"], ["name", "last"], ["name"]),
    *(["preferred", "last"], ["student"], ["last"], ["first"], ["preferred"]),
]
"""The columns that make up a name, from the best choice down."""

HEADER_ROWS = 20
"""How far down the header may stand, below a course's title and the like."""

NOBODY = r"(?i)(total|average|points possible)\b"
"""How a row begins that is no student's."""


class Roster(NamedTuple):
    """The spreadsheet's `header` and `rows`, and the name by which each row's student goes."""

    header: list[str]
    rows: list[list[str]]
    names: list[str]


def _roles(row: list[str]) -> dict[str, int]:
    """Return the column of each known title. What a title adds in brackets is passed over."""
    titles = (unicodedata.normalize("NFKD", cell).lower() for cell in row)
    words = [re.sub(r"\(.*\)|[\W_]", "", title) for title in titles]
    places = reversed(list(enumerate(words)))
    return {role: at for at, word in places for role in TITLES if re.fullmatch(TITLES[role], word)}


def _known_titles(rows: list[list[str]], at: int) -> int:
    """Count a row's titles. Among rows like it, a lone one is rather somebody's name."""
    known, width = len(_roles(rows[at])), sum(map(bool, rows[at]))
    alike = at and sum(map(bool, rows[at - 1])) >= width > 1
    return 0 if alike and known == 1 else known


def _is_code(cell: str) -> bool:
    return "@" in cell[1:] or any(map(str.isdigit, cell))


def _split(source: Source) -> Iterator[list[list[str]]]:
    """Yield the text as each separator would split it."""
    for mark in "\t;,|":
        try:
            *rows, last = csv.reader([*source.lines(), "\n"], delimiter=mark)
        except csv.Error:
            rows, last = [], [mark]
        if not last:
            yield rows
        elif mark in last[-1]:  # The blank line that we added has ended up inside a cell.
            raise source.error("a quote opens and never closes.")


def readings(path: Path) -> Iterator[list[list[str]]]:
    """Yield the rows that are not blank: of each sheet, or as each separator would split them."""
    source = Source(path)
    if source.workbook:
        tables = [[cells for _, cells in sheet.rows()] for sheet in sheets(source)]
    else:
        tables = list(_split(source))
    for table in tables:
        if rows := list(filter(any, ([" ".join(str(c).split()) for c in row] for row in table))):
            yield rows


def _table(path: Path) -> tuple[list[str], list[list[str]]]:
    """Return the header, which is empty if there is none, and the rows below it."""
    best: tuple[tuple[int, int], list[str], list[list[str]]] = (-1, 0), [], []
    for rows in readings(path):
        top = max(range(len(rows[:HEADER_ROWS])), key=partial(_known_titles, rows))
        known, below = _known_titles(rows, top), rows[top + 1 :]
        # Under titles that we do not know, a column of numbers or addresses gives the header away.
        coded = below and all(any(map(_is_code, row)) for row in below)
        headed = known or (coded and not any(map(_is_code, rows[top])))
        rating = known, all(len(row) == len(rows[top]) > 1 for row in below)
        if rating > best[0]:
            best = (rating, rows[top], below) if headed else (rating, [], rows)
    return best[1:]


def read_roster(path: Path) -> Roster:
    """Read a CSV or xlsx file with a row for each student."""
    header, rows = _table(path)
    rows = [row for row in rows if row != header and not re.match(NOBODY, " ".join(row).strip())]
    if not rows:
        raise TolkitError(f"{path} lists no students.")
    roles, width = _roles(header), max(map(len, [header, *rows]))
    rows = [row + [""] * (width - len(row)) for row in rows]
    header += [f"column {at + 1}" for at in range(len(header), width)]
    parts = next((parts for parts in NAMED_BY if set(parts) <= set(roles)), [])
    places = [roles[role] for role in parts]
    places = places or [at for at in range(width) if not all(_is_code(r[at]) for r in rows)][:2]
    spare = [roles[role] for role in ("id", "email") if role in roles] + list(range(width))
    names = [" ".join(row[at] for at in places).strip() for row in rows]
    bearers = Counter(names)
    for place, (name, row) in enumerate(zip(list(names), rows, strict=True)):
        code = next((row[at] for at in spare if row[at] and at not in places), "")
        if not name or (code and bearers[name] > 1):
            names[place] = f"{name} ({code})" if name else code
    return Roster(header, rows, names)
