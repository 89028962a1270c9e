"""The two ends of each interval, brought to one kind: numbers, dates, instants or clock times."""

import operator
from datetime import date, datetime, time, timedelta
from itertools import chain
from typing import Any

from ..core.titles import words
from .amounts import is_amount
from .columns import Column
from .moments import is_moment, moments
from .source import quote

_ONE_DAY = timedelta(days=1)
_DAY_ZERO = datetime(1899, 12, 30)
_SERIALS = 32_874, 73_051
"""The years 1990 to 2099, as a spreadsheet counts their days."""


def are_moments(columns: dict[str, Column]) -> bool:
    """Whether the ends are dates or times. 20250304 is a date only among others like it."""
    early = columns["start"].cells[:100] + columns["end"].cells[:100]
    dated = [cell for cell in early if is_moment(cell)]
    return bool(dated) and (len(dated) == len(early) or not all(map(is_amount, dated)))


def day_counts(
    column: Column, starts: list[Any], ends: list[Any], whole_days: bool
) -> tuple[list[Any], list[Any]]:
    """Under a title that says date, read numbers as a spreadsheet's count of days."""
    if not starts or not all(_SERIALS[0] <= each < _SERIALS[1] for each in chain(starts, ends)):
        return starts, ends
    whole = all(type(each) is int for each in chain(starts, ends))

    def moment(days: Any) -> date:
        instant = _DAY_ZERO + timedelta(seconds=round(days * 86_400))
        return instant.date() if whole else instant

    if "date" in words(column.title):
        return list(map(moment, starts)), [moment(end + (whole and whole_days)) for end in ends]
    if whole and whole_days:
        column.source.note(
            "the ends were read as numbers. If they are a spreadsheet's dates, "
            "format them as dates so that the last day is included."
        )
    return starts, ends


def check_order(columns: dict[str, Column], starts: Any, ends: Any, advice: str = "") -> None:
    """Refuse an interval that ends before it starts."""
    backwards = list(map(operator.lt, ends, starts))
    if True in backwards:
        row, start, end = backwards.index(True), columns["start"], columns["end"]
        raise end.source.error(
            f"the end {quote(end.cells[row])} is before the start {quote(start.cells[row])}."
            + advice,
            end.lines[row],
        )


def timed_ends(
    columns: dict[str, Column], whole_days: bool, dayfirst: bool | None
) -> tuple[list[Any], list[Any]]:
    """Read both ends as dates, as instants or as clock times: one kind, so that they compare."""
    options = [option for option in ("start", "end", "start day", "end day") if option in columns]
    read: list[list[Any]] = moments([columns[option] for option in options], dayfirst)
    for option, values in zip(options, read, strict=True):
        like = read[2 if option.endswith("day") else 0][0]
        zones = {getattr(value, "tzinfo", None) for value in values}
        if len(set(map(type, values))) > 1 or len(zones) > 1 or _kind(values[0]) != _kind(like):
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
        check_order(columns, starts, ends)
    if whole_days and date in kinds:
        ends = [end + _ONE_DAY if type(end) is date and end < date.max else end for end in ends]
    if len(kinds) > 1:
        starts, ends = list(map(_instant, starts)), list(map(_instant, ends))
    check_order(columns, starts, ends)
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
    check_order(columns, starts, ends, " Past midnight, give the end's date or write 25:30.")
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
