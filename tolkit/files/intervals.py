"""Timetables and BED files."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import islice, repeat
from typing import Any, NamedTuple

from ..core.exact import Exact
from ..core.titles import DAY, END, GROUP, NAME, START, WEIGHT, Role
from .amounts import amounts, is_amount
from .columns import Choice, distinct
from .ends import are_moments, check_order, day_counts, timed_ends
from .layout import find_table
from .moments import readings
from .source import File, Source, reading
from .table import SAMPLE, Row, Table


class Interval(NamedTuple):
    """A row of a timetable."""

    start: Any
    end: Any
    weight: Exact


class GroupedInterval(NamedTuple):
    """A row that can clash only within its group."""

    start: Any
    end: Any
    weight: Exact
    group: str


def read_intervals(
    path: File,
    *,
    start: Choice = None,
    end: Choice = None,
    weight: Choice = None,
    name: Choice = None,
    group: Choice = None,
    whole_days: bool = True,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> dict[Any, Any]:
    """Read intervals for `interval_mwis` from a CSV, TSV, xlsx or BED file, gzipped or not.

    Takes time linear in the size of the file.

    Parameters
    ----------
    path : path or open file
    start, end, weight, name, group : str or int, optional
        A column's title, or its position from 0. By default columns are recognised by their
        usual titles. False does without a weight (each row counts 1), a name or a group.
    whole_days : bool
        Whether an end date without a time includes that day. Pass False for a check-out date.
    decimal : "." or ",", optional
    dayfirst : bool, optional
    encoding, sheet : str, optional
        These settle what the file leaves open.

    Returns
    -------
    dict
        Named tuples `(start, end, weight)` or `(start, end, weight, group)`, keyed by name or
        else by position. A repeated name becomes `name (2)`.

    Raises
    ------
    TolkitError
        If the file is ambiguous, damaged or too large. The message names the line and the cause.

    Examples
    --------
    >>> from io import StringIO
    >>> read_intervals(StringIO("Talk;From;To;Score\\nGraphs;9;11;2,5"))
    {'Graphs': Interval(start=9, end=11, weight=Fraction(5, 2))}
    """
    choices = {START: start, END: end, WEIGHT: weight, GROUP: group, NAME: name}
    with reading(path, encoding) as source:
        table = interval_table(source, choices, sheet)
        return intervals_in(table, choices, whole_days, decimal, dayfirst)


def interval_table(source: Source, choices: dict[Role, Choice], sheet: str | None) -> Table:
    """Find the table. A BED file has its columns in a fixed order, and needs no header."""
    if source.workbook or not (source.suffix in (".bed", ".bedgraph") or _looks_like_bed(source)):
        return find_table(source, choices, sheet)

    def rows() -> Iterator[Row]:
        for line, text in enumerate(source.lines(), 1):
            if not text.startswith(("#", "track ", "browser ", "track\t")) and text.strip():
                yield line, text.strip().split("\t" if "\t" in text else None)

    sample = list(islice(rows(), SAMPLE))
    if sample and not any(map(is_amount, sample[0][1])):
        return find_table(source, choices, sheet)
    first, cells = sample[0] if sample else (1, ["", "", ""])
    if len(cells) < 3:
        raise source.error("a BED line needs a chromosome, a start and an end.", first)
    header = ["chrom", "start", "end", "name", "score", "strand"][: len(cells)]
    header += [f"column {place + 1}" for place in range(len(header), len(cells))]
    table = Table(source, rows, " ", header, [], sample, 0, bed=True)
    if len(cells) == 4 and all(map(is_amount, table.peek(3))):
        header[3] = "value"
    for place in range(3, min(5, len(cells))):
        if set(table.peek(place)) == {"."}:
            header[place] = f"column {place + 1}"
    above = list(islice(source.lines(), max(first - 2, 0), first - 1))
    titles = above[0].lstrip("#").split() if above and above[0].startswith("#") else []
    if len(titles) == len(cells) and START.matches(titles) == [1] and END.matches(titles) == [2]:
        header[:] = [titles[0] if GROUP.matches(titles[:1]) else "chrom", *titles[1:]]
    return table


def _looks_like_bed(source: Source) -> bool:
    return bool(re.match(rb"((#|track |browser ).*\n)*chr\w+\t\d+\t\d+\s", source.utf8[:10_000]))


def interval_columns(table: Table, choices: dict[Role, Choice]) -> dict[str, int]:
    """Choose the columns. Where dates and clock times stand apart, both belong to an end."""
    choices, days = dict(choices), {}
    for role in (START, END):
        found = role.matches(table.header)
        dates, clocks = ([p for p in found if _holds(table, p, k)] for k in (date, timedelta))
        if len(found) == 2 and len(dates) == len(clocks) == 1:
            days[role.option] = dates[0]
            if choices[role] is None:
                choices[role] = clocks[0]
    places = table.choose(choices)
    if _holds(table, places["start"], date):
        return places
    timed = any(_holds(table, places[option], timedelta) for option in ("start", "end"))
    others = DAY.matches(table.header, [*places.values(), *days.values()])
    dated = [place for place in others if timed and _holds(table, place, date)]
    if not days and len(dated) == 1:
        days["start"] = dated[0]
    if days:
        places["start day"] = days.get("start", max(days.values()))
        places["end day"] = days.get("end", places["start day"])
    elif choices[GROUP] is None and (day := unused_day(table, places)) is not None:
        title = table.header[day]
        table.source.note(f"all times count as one day. To keep days apart, pass group={title!r}.")
    return places


def unused_day(table: Table, places: dict[str, int]) -> int | None:
    """Return a column of days, such as Monday and Tuesday, that the ends take no account of."""
    if "start day" in places or _holds(table, places["start"], date):
        return None
    days = DAY.matches(table.header, places.values())
    return days[0] if days and len(set(table.peek(days[0]))) > 1 else None


def _holds(table: Table, place: int, kind: type) -> bool:
    """Whether the column begins with a date, or with a clock time."""
    return any(isinstance(each, kind) for cell in table.peek(place)[:5] for each in readings(cell))


def intervals_in(
    table: Table,
    choices: dict[Role, Choice],
    whole_days: bool,
    decimal: str | None,
    dayfirst: bool | None,
) -> dict[Any, Any]:
    """Read the rows of a table that has been found."""
    places = interval_columns(table, choices)
    columns = table.read(places)
    if "weight" not in places and choices[WEIGHT] is None:
        numeric = ", ".join(table.numeric(places))
        if numeric:
            table.source.note(
                f"no column looks like a weight, so each interval counts 1. "
                f"Pass weight= to use one of {numeric}, or weight=False."
            )
    timed = not table.bed and are_moments(columns)
    options = [o for o in ("start", "end", "weight")[2 * timed :] if o in columns]
    read = amounts([columns[option] for option in options], decimal, table.separator)
    numbers = dict(zip(options, read, strict=True))
    if timed:
        starts, ends = timed_ends(columns, whole_days, dayfirst)
    else:
        starts, ends = numbers["start"], numbers["end"]
        check_order(columns, starts, ends)
        if not table.bed:
            starts, ends = day_counts(columns["end"], starts, ends, whole_days)
    keys = distinct(columns["name"].texts()) if "name" in columns else range(len(starts))
    groups = [columns["group"].texts()] if "group" in columns else []
    columns.clear()  # The cells' text is as large as the result.
    kind: Any = GroupedInterval if groups else Interval
    rows = zip(starts, ends, numbers.get("weight", repeat(1)), *groups, strict=False)
    return dict(zip(keys, map(tuple.__new__, repeat(kind), rows), strict=True))
