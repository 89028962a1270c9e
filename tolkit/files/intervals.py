"""Timetables: from the columns that `schedules` chooses to rows for `interval_mwis`."""

import operator
import re
from bisect import bisect
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from itertools import accumulate, repeat
from typing import Any, NamedTuple

from ..core.exact import Exact
from ..core.titles import DAY, END, GROUP, NAME, START, UNIT, WEIGHT, Role
from .amounts import amounts, is_amount
from .columns import Choice, Column, note_lookalikes
from .ends import USUALLY, Columns, are_moments, check_order, day_counts, is_day_count, timed_ends
from .formats import TIMETABLE, opened
from .moments import is_moment, is_several_days, weekday, weekdays
from .schedules import choose_columns, day_headings, doubtful_columns, note_day_titles, note_unused
from .source import File, Source, quote, read_with
from .spans import unit_in, unpacked
from .table import NO, Table

ROLES = (START, END, WEIGHT, GROUP, NAME)
_LEEWAY = Role(
    "leeway",
    "due duedate start2 end2 ampm allday alldayevent",
    hints="deadline latest setup buffer changeover turnaround",
)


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
    group: Choice | Sequence[Choice] = None,
    whole_days: bool = USUALLY,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    day: Choice = None,
    zone: Choice = None,
    duration: Choice = None,
    unit: str | None = None,
    window: tuple[date | str, date | str] | None = None,
) -> dict[Any, Any]:
    """Read intervals for `interval_mwis` from a table, a BED file or a calendar.

    A table is CSV, TSV, xlsx or a DataFrame. Takes time linear in the size of the file.

    Parameters
    ----------
    path : path, open file or DataFrame
    start, end, weight, name, group, day, zone, duration : str or int, optional
        A column's title, or its position from 0. By default columns are recognised by their
        usual titles, and False does without one. With no weight each row counts 1. Rows clash
        only within a `group`, such as a room; a list names several columns. `day` and `zone`
        place clock times. In place of an end, a row may have a duration, or both times in one cell.
    whole_days : bool
        Whether an end date without a time includes that day. Pass False for a check-out date.
    unit : "seconds", "minutes", "hours", "days" or "weeks", optional
        That of durations which are bare numbers.
    window : (first day, last day), optional
        The part of a calendar to read. Events that recur for ever need one.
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
    options = dict(locals())
    return read_with(intervals_in, Source(options.pop("path"), **options))


def intervals_in(source: Source) -> dict[Any, Any]:
    """Do the work of `read_intervals`."""
    table: Table = opened(source, TIMETABLE, ROLES)
    choose_columns(table)
    headings = table.headings = day_headings(table)
    unused = {f"unused {place}": place for place in doubtful_columns(table)}
    columns = table.read(table.places | unused, lax=["day", *unused])
    for option, place in unused.items():
        note_unused(table, place, columns.pop(option))
    table.note_numbers(WEIGHT, ", so each interval counts 1")
    table.note_unused(UNIT, "all weights count as they stand.")
    table.note_unused(_LEEWAY, "each row runs exactly from its start to its end.", harmless=NO)
    note_day_titles(table)
    lines = columns["start"].lines
    if not lines:
        return {}
    if tops := list(headings):
        days = [headings[tops[bisect(tops, line) - 1]] for line in lines]
        columns["day"] = Column(source, "day", days, lines)
    columns = unpacked(columns)
    if "day" in columns:
        _complete(columns["day"], table.grid.epoch)
    prescribed = table.usual.get("day") is False  # A format's own numbers are never dates.
    timed = not prescribed and are_moments(columns)
    if not timed and not is_amount(cell := columns["start"].cells[0]) and is_moment(f"{cell} 2000"):
        raise columns["start"].error(cell, "has no year; write it as 2025-03-04.")
    options = [o for o in ("start", "end", "duration", "weight")[3 * timed :] if o in columns]
    read = amounts([columns[option] for option in options], table.grid.separator)
    numbers = dict(zip(options, read, strict=True))
    starts, ends = timed_ends(columns) if timed else _numeric_ends(columns, numbers)
    if not (timed or prescribed) and "end" in columns:
        starts, ends = day_counts(columns["end"], starts, ends, table.grid.epoch)
    keys, groups = table.keys(columns.get("name"), lines), _groups(columns)
    columns.clear()  # The cells' text is as large as the result.
    kind: Any = GroupedInterval if groups else Interval
    rows = zip(starts, ends, numbers.get("weight", repeat(1)), *groups, strict=False)
    return dict(zip(keys, map(tuple.__new__, repeat(kind), rows), strict=True))


def _complete(days: Column, epoch: datetime) -> None:
    """A day is often written once, over the rows that share it, or is a count of days."""
    if days.cells[0] == "":
        raise days.source.error(f"the cell in column {quote(days.title)} is empty.", days.lines[0])
    bare = [line for line, cell in zip(days.lines, days.cells, strict=True) if cell == ""]
    days.source.note_lines(f"an empty {quote(days.title)} was taken from the row above", bare)
    days.cells[:] = accumulate(days.cells, lambda above, cell: above if cell == "" else cell)
    if all(map(is_day_count, days.cells)):
        days.cells[:] = [epoch.date() + timedelta(int(cell)) for cell in days.cells]


def _numeric_ends(columns: Columns, numbers: dict[str, list[Exact]]) -> tuple[list[Any], list[Any]]:
    starts, start, length = numbers["start"], columns["start"], columns.get("duration")
    ends = list(map(operator.add, starts, numbers["duration"])) if length else numbers["end"]
    in_minutes = (
        length and max(starts) <= 24 and all(n and n % 15 == 0 for n in numbers["duration"])
    )
    if length and (unit_in(length.title) != unit_in(start.title) or "day" in columns or in_minutes):
        start.source.note(
            f"{quote(length.title)} was added to {quote(start.title)} as it stands. "
            "If the starts are hours of the day, write them as 9:00."
        )
    check_order(columns, starts, ends)
    return starts, ends


def _note_several(column: Column, days: bool) -> None:
    """Name a cell such as Mon/Wed or A+B, whose row would clash with neither of the two."""
    names = dict.fromkeys(column.texts())
    for name in names if len(names) > 1 else ():
        parts = re.split(r" ?[+&/,] ?| and ", name)
        if (days and is_several_days(name)) or (parts[1:] and all(p in names for p in parts)):
            column.source.note(
                f"{quote(name)} names several {'days' if days else 'groups'}, but clashes only "
                "with rows that say the same. Give each a row of its own."
            )
            return


def _groups(columns: Columns) -> list[list[str]]:
    """Return each row's group, if there are any: its day and its room, say, as one text."""
    parts = {c.title: c.texts() for option, c in columns.items() if option.startswith("group")}
    for option, column in columns.items():
        if option.startswith("group"):
            note_lookalikes(column.source, column.cells, "groups")
        if option.startswith(("group", "day")):
            _note_several(column, days=option == "day" or bool(DAY.matches([column.title])))
    if day := columns.get("day"):
        names = day.texts()
        if weekday(names[0]) is not None:  # Mon and Monday are one day.
            first: dict[int, str] = {}
            names = list(map(first.setdefault, weekdays(day), names))
        if day.title in parts or len(set(names)) > 1:
            parts = ({} if day.title in parts else {day.title: names}) | parts | {day.title: names}
    if len(parts) < 2:
        return list(parts.values())
    return [list(map(", ".join, zip(*parts.values(), strict=True)))]
