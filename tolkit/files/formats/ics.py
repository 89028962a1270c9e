"""Calendars (RFC 5545), parsed by icalendar. Each occurrence of an event becomes a row."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from itertools import islice, takewhile
from typing import Any

from ...core.errors import TolkitError, TooLarge
from ..moments import instant, readings
from ..source import MAX_PARSED_BYTES, Source, quote
from ..spans import zone
from ..table import Grid, Table

MAX_EVENTS = 100_000
"""The rows that a calendar may come to, once its recurring events are expanded."""


def read(source: Source) -> Table:
    """Return the events that meet the caller's window, but for those that are cancelled."""
    import icalendar

    source.check_size(len(source.data), MAX_PARSED_BYTES, " for a calendar")
    source.options["whole_days"] = False  # A calendar's end date is the first day that is free.
    try:
        calendars = icalendar.Calendar.from_ical(source.utf8, multiple=True)
        events = [event for calendar in calendars for event in calendar.walk("VEVENT")]
        if not events:
            raise source.error("the calendar has no events, or is cut off.")
        rows = list(islice(_rows(source, events), MAX_EVENTS + 1))
    except TolkitError:
        raise
    except Exception as error:  # Both libraries raise all kinds.
        raise source.error(f"this is not a valid calendar: {str(error)[:150]}.") from error
    if len(rows) > MAX_EVENTS:
        raise TooLarge(f"{source.name} has over {MAX_EVENTS:,} events; pass a shorter window=.")
    zones = [row[1].tzinfo for row in rows if getattr(row[1], "tzinfo", None)]
    if zones and len(zones) < len(rows):
        home = zone(calendars[0].get("X-WR-TIMEZONE")) or zones[0]
        source.note(f"whole days and times without a zone were read in {home}.")
        for row in rows:
            row[1:3] = [
                instant(end).replace(tzinfo=getattr(end, "tzinfo", None) or home)
                for end in row[1:3]
            ]
    grid = Grid(lambda: enumerate(rows, 1))
    return Table.of(source, ["summary", "start", "end", "location"], grid)


def _local(when: date, like: date) -> datetime:
    """Return what the clocks show at `when`, in the zone of `like`."""
    home, moment = getattr(like, "tzinfo", None), instant(when)
    return (moment.astimezone(home) if home and moment.tzinfo else moment).replace(tzinfo=None)


def _window(source: Source) -> tuple[datetime, datetime]:
    given = source.options.get("window", (date.min, date.max))
    days = [readings(day)[0] for day in given] if isinstance(given, list | tuple) else []
    if len(days) != 2 or not all(isinstance(day, date) for day in days) or days[0] > days[1]:
        cause = "the window is a first and a last day"
        raise source.error(cause, None, "window", ("2025-09-01", "2025-12-19"))
    return datetime.combine(days[0], time.min), datetime.combine(days[1], time.max)


def _rows(source: Source, events: list[Any]) -> Iterator[list[Any]]:
    first, last = _window(source)
    moved: dict[Any, list[date]] = {}
    for event in events:
        if instance := event.get("RECURRENCE-ID"):
            moved.setdefault(event.get("UID"), []).append(instance.dt)
    kept = [event for event in events if event.get("STATUS", "").upper() != "CANCELLED"]
    if len(kept) < len(events):
        source.note(f"cancelled events were left out: {len(events) - len(kept)} of {len(events)}.")
    for event in kept:
        name, start, end = str(event.get("SUMMARY", "")).strip(), event.start, event.end
        if faults := _faults(event):
            raise source.error(f"the event {quote(name)} has {faults[0]}; export it again without.")
        home, length = getattr(start, "tzinfo", None), _local(end, start) - _local(start, start)
        skipped = [] if "RECURRENCE-ID" in event else moved.get(event.get("UID"), [])
        for begins in _occurrences(source, event, skipped, last):
            if begins + length > first or begins >= first:
                ends = [each.replace(tzinfo=home) for each in (begins, begins + length)]
                days = ends if isinstance(start, datetime) else [each.date() for each in ends]
                yield [name, *days, str(event.get("LOCATION", "")).strip() or "nowhere"]


def _listed(event: Any, name: str) -> list[Any]:
    found = event.get(name, [])
    return found if isinstance(found, list) else [found]


def _faults(event: Any) -> list[str]:
    """Return what an event has that would be passed over, and so misread."""
    rules, named = _listed(event, "RRULE"), event["DTSTART"].params.get("TZID")
    faults = {
        f"the unknown time zone {quote(named)}": named and not instant(event.start).tzinfo,
        "a rule that changes or excludes a series": "EXRULE" in event
        or any("RANGE" in each.params for each in _listed(event, "RECURRENCE-ID")),
        "an extra date with a length of its own": any(
            isinstance(day.dt, tuple) for each in _listed(event, "RDATE") for day in each.dts
        ),
        "a rule that repeats within a day": any(
            rule["FREQ"][0] in ("SECONDLY", "MINUTELY", "HOURLY") or rule.get("INTERVAL") == [0]
            for rule in rules
        ),
        "a date that cannot be read": any(
            n and n[-4:] in ("DATE", "TEND") for n, _ in event.errors
        ),
    }
    return [fault for fault, found in faults.items() if found]


def _occurrences(
    source: Source, event: Any, skipped: list[date], last: datetime
) -> Iterator[datetime]:
    """Yield the starts up to `last`, by the event's own clocks: 9:00 stays 9:00 in summer."""
    from dateutil.rrule import rruleset, rrulestr
    from icalendar import vRecur

    start, series = event.start, rruleset()
    extra, excluded = (
        [d.dt for each in _listed(event, n) for d in each.dts] for n in ("RDATE", "EXDATE")
    )
    for when in (start, *extra):
        series.rdate(_local(when, start))
    for rule in _listed(event, "RRULE"):
        if not {"COUNT", "UNTIL"} & set(rule) and "window" not in source.options:
            cause = f"the event {quote(event.get('SUMMARY', ''))} recurs for ever"
            days = (instant(start).date() + timedelta(days) for days in (0, 90))
            raise source.error(cause, None, "window", tuple(map(str, days)))
        parts = dict(rule)
        for until in rule.get("UNTIL", []):
            whole = until if isinstance(until, datetime) else datetime.combine(until, time.max)
            parts["UNTIL"] = [_local(whole, start)]
        local: Any = vRecur(parts)
        series.rrule(rrulestr(local.to_ical().decode(), dtstart=_local(start, start)))
    gone = {
        _local(when, start) if isinstance(when, datetime) else when for when in excluded + skipped
    }
    starts = takewhile(last.__ge__, series)
    return (each for each in starts if each not in gone and each.date() not in gone)
