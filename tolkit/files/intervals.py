"""Timetables and BED files."""

import operator
import re
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from itertools import islice, repeat
from typing import Any, NamedTuple

from ..exact import Exact
from .amounts import amounts, is_amount
from .columns import NAME, Choice, Column, Role, distinct
from .moments import is_moment, moments, readings
from .source import File, Source, quote, reading
from .table import SAMPLE, Row, Table, find_table

START = Role(
    "start",
    "start starts begin begins beginning from startdate starttime startdatetime begindate "
    "begintime fromdate datefrom fromtime timefrom chromstart checkin checkindate "
    "beginn anfang von debut inicio начало",
    "left lo low s t0 arrival arrive arrivaldate pickup opens",
    "start starts starting started begin begins from checkin",
)
END = Role(
    "end",
    "end ends finish stop to until till enddate endtime enddatetime finishdate finishtime "
    "todate dateto totime timeto chromend checkout checkoutdate ende bis fin конец",
    "right hi high e f t1 departure depart departuredate dropoff return closes",
    "end ends ending ended finish finished stop until to checkout",
)
WEIGHT = Role(
    "weight",
    "weight value profit score revenue price benefit gain utility "
    "gewicht wert preis poids valeur prix peso valor вес",
    "w fee payment pay points rating income amount",
    "weight value profit score revenue price benefit",
    required=False,
)
GROUP = Role("group", "group chrom chromosome chr seqname seqnames", required=False)
_DAY = Role("day", "date datum fecha дата", "day weekday dayofweek tag jour", "date day")
_ONE_DAY = timedelta(days=1)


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
    table = Table(source, rows, " ", header, [], sample, 0)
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
    if not all(_holds(table, places[option], timedelta) for option in ("start", "end")):
        return places
    others = _DAY.matches(table.header, [*places.values(), *days.values()])
    dated = [place for place in others if _holds(table, place, date)]
    if not days and len(dated) == 1:
        days["start"] = dated[0]
    if days:
        places["start day"] = days.get("start", max(days.values()))
        places["end day"] = days.get("end", places["start day"])
    elif others and choices[GROUP] is None and len(set(table.peek(others[0]))) > 1:
        title = table.header[others[0]]
        table.source.note(f"all times count as one day. To keep days apart, pass group={title!r}.")
    return places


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
    early = columns["start"].cells[:SAMPLE] + columns["end"].cells[:SAMPLE]
    plain = sum(not is_moment(cell) and is_amount(cell) for cell in early)
    timed = not plain and any(map(is_moment, early))
    timed = timed or any(is_moment(cell) and not is_amount(cell) for cell in early)
    options = [o for o in ("start", "end", "weight")[2 * timed :] if o in columns]
    read = amounts([columns[option] for option in options], decimal, table.separator)
    numbers = dict(zip(options, read, strict=True))
    if timed:
        starts, ends = _timed_ends(columns, whole_days, dayfirst)
    else:
        starts, ends = numbers["start"], numbers["end"]
        _check_order(columns, starts, ends)
    keys = distinct(columns["name"].texts()) if "name" in columns else range(len(starts))
    groups = [columns["group"].texts()] if "group" in columns else []
    columns.clear()  # The cells' text is as large as the result.
    kind: Any = GroupedInterval if groups else Interval
    rows = zip(starts, ends, numbers.get("weight", repeat(1)), *groups, strict=False)
    return dict(zip(keys, map(tuple.__new__, repeat(kind), rows), strict=True))


def _check_order(columns: dict[str, Column], starts: Any, ends: Any, advice: str = "") -> None:
    backwards = list(map(operator.lt, ends, starts))
    if True in backwards:
        row, start, end = backwards.index(True), columns["start"], columns["end"]
        raise end.source.error(
            f"the end {quote(end.cells[row])} is before the start {quote(start.cells[row])}."
            + advice,
            end.lines[row],
        )


def _timed_ends(
    columns: dict[str, Column], whole_days: bool, dayfirst: bool | None
) -> tuple[list[Any], list[Any]]:
    """Read both ends as dates, as instants or as clock times: one kind, so that they compare."""
    options = [option for option in ("start", "end", "start day", "end day") if option in columns]
    read: list[list[Any]] = moments([columns[option] for option in options], dayfirst)
    for option, values in zip(options, read, strict=True):
        like = read[2 if option.endswith("day") else 0][0]
        if len(set(map(type, values))) > 1 or set(map(_kind, values)) != {_kind(like)}:
            for cell, value in zip(columns[option].cells, values, strict=True):
                if _kind(value) != _kind(like):
                    cause = f"is {_kind(value)}, but the first row starts with {_kind(like)}."
                    raise columns[option].error(cell, cause)
    starts, ends, *days = read
    if isinstance(starts[0], timedelta):
        return _clock_ends(columns, starts, ends, days)
    kinds = set(map(type, starts)) | set(map(type, ends))
    if kinds == {datetime} and not any(each.time() != time() for each in starts + ends):
        source = columns["end"].source
        if source.workbook:  # A spreadsheet stores a date as its midnight.
            starts, ends, kinds = [s.date() for s in starts], [e.date() for e in ends], {date}
        elif whole_days:
            source.note("every time is midnight, so an interval does not include its last date.")
    if kinds == {date}:
        _check_order(columns, starts, ends)
    if whole_days and date in kinds:
        ends = [end + _ONE_DAY if type(end) is date and end < date.max else end for end in ends]
    if len(kinds) > 1:
        starts, ends = list(map(_instant, starts)), list(map(_instant, ends))
    _check_order(columns, starts, ends)
    return starts, ends


def _clock_ends(
    columns: dict[str, Column], starts: list[Any], ends: list[Any], days: list[list[Any]]
) -> tuple[list[Any], list[Any]]:
    """Put clock times on their days, if any. An end at 0:00 is the midnight that follows."""
    if not days or columns["start day"].title == columns["end day"].title:
        ends = [
            end or (_ONE_DAY if start else end) for start, end in zip(starts, ends, strict=True)
        ]
    if days:
        starts = [_instant(day) + clock for day, clock in zip(days[0], starts, strict=True)]
        ends = [_instant(day) + clock for day, clock in zip(days[1], ends, strict=True)]
    _check_order(columns, starts, ends, " Past midnight, give the end's date or write 25:30.")
    if days or max(ends) >= _ONE_DAY:
        return starts, ends
    clocks = {each: (datetime.min + each).time() for each in {*starts, *ends}}
    return [clocks[start] for start in starts], [clocks[end] for end in ends]


def _instant(moment: date) -> datetime:
    return moment if isinstance(moment, datetime) else datetime.combine(moment, time())


def _kind(moment: Any) -> str:
    if isinstance(moment, timedelta):
        return "a time without a date"
    return "a date with a time zone" if getattr(moment, "tzinfo", None) else "a date with no zone"
