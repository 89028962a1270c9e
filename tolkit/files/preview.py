"""A first look at a file: what it seems to hold, and which columns a person should confirm.

The readers refuse to guess. Here guessing is safe, because every guess is shown to someone.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ..core.errors import TolkitError
from ..core.titles import (
    CAPACITY,
    END,
    GROUP,
    NAME,
    SIZE,
    SOURCE,
    START,
    TARGET,
    VALUE,
    WEIGHT,
    Role,
    words,
)
from .amounts import is_amount
from .columns import Choice, titled
from .graph_texts import read_dimacs, read_metis
from .graphs import edge_columns, edge_table, graph_reader
from .intervals import interval_columns, interval_table, unused_day
from .knapsack import benchmark_in, is_benchmark
from .layout import find_table
from .moments import is_moment
from .source import Source, quote
from .table import Table

ROLES = {
    "timetable": (START, END, WEIGHT, GROUP, NAME),
    "budget": (SIZE, VALUE, NAME),
    "network": (SOURCE, TARGET, CAPACITY),
    "conflicts": (SOURCE, TARGET),
}

_COUNTERS = {"id", "no", "nr", "number", "index", "row"}


@dataclass
class Survey:
    """A table, the `options` with which to read it, and the `places` that those lead to."""

    table: Table
    options: dict[str, Choice]
    places: dict[str, int] = field(default_factory=dict)
    guesses: list[str] = field(default_factory=list)

    def choice(self, place: int) -> Choice:
        """Name a column as a reader's option: by its title, wherever that is enough."""
        title = self.table.header[place]
        clear = self.table.headed and title and titled(self.table.header, title) == [place]
        return title if clear else place


def guess_kind(source: Source, sheet: str | None = None) -> str:
    """Return the key of `ROLES` that fits the file best: by its format, titles or cells."""
    if is_benchmark(source) and source.suffix not in (".graph", ".metis", ".edges", ".edgelist"):
        with suppress(TolkitError):
            benchmark_in(source, None, None)
            return "budget"
    if reader := graph_reader(source):
        return "conflicts" if reader in (read_dimacs, read_metis) else "network"
    ratings = {}
    for kind in ("timetable", "budget", "network"):
        with suppress(TolkitError):
            ratings[kind] = _rating(_table(source, kind, {}, sheet), kind)
    return max(ratings, key=ratings.__getitem__, default="timetable")


def _rating(table: Table, kind: str) -> tuple[bool, bool, int]:
    """Cells count before titles: From and To head both timetables and networks."""
    named = [role.matches(table.header)[:1] for role in ROLES[kind] if role is not NAME]
    places = [*named[0], *named[1]]
    titles = len(set(places)) == 2
    places = places if titles else _by_content(table, kind)[:2]
    if len(places) < 2:
        return False, False, 0
    first, second = map(table.peek, places)
    dated, numeric = (_all(test, first + second) for test in (_is_timed, is_amount))
    if kind == "timetable":
        fits = dated or (numeric and titles) or (titles and any(map(_is_timed, first)))
    elif kind == "budget":
        fits = titles or (numeric and table.headed)
    else:
        fits = not dated and (titles or bool({*first} & {*second}))
    return fits, titles, 3 * dated + sum(map(len, named))


def _is_timed(cell: Any) -> bool:
    return is_moment(cell) and not is_amount(cell)


def _all(test: Any, cells: list[Any]) -> bool:
    """Whether nearly all the cells pass. One slip should be reported, and not change the guess."""
    return bool(cells) and 4 * sum(map(test, cells[:40])) >= 3 * len(cells[:40])


def _by_content(table: Table, kind: str) -> list[int]:
    """Return the columns whose cells would do for the two that `kind` requires."""
    places = [place for place in range(min(len(table.header), 100)) if table.peek(place)]
    timed = [place for place in places if _all(_is_timed, table.peek(place))]
    numeric = [place for place in places if _all(is_amount, table.peek(place))]
    numbers = [place for place in numeric if not _COUNTERS & {*words(table.header[place])}]
    if kind == "timetable":
        clocks = [place for place in timed if ":" in str(table.peek(place)[0])]
        return clocks if len(clocks) > 1 else timed or numbers
    if kind == "budget":
        return numbers
    texts = [place for place in places if place not in timed + numeric]
    return texts if len(texts) > 1 else numbers


def _choices(kind: str, options: Mapping[str, Choice]) -> dict[Role, Choice]:
    choices = {role: options.get(role.option) for role in ROLES[kind]}
    return choices | ({CAPACITY: False} if kind == "conflicts" else {})


def _table(source: Source, kind: str, options: Mapping[str, Choice], sheet: str | None) -> Table:
    find = {"timetable": interval_table, "budget": find_table}.get(kind, edge_table)
    return find(source, _choices(kind, options), sheet)


def survey(
    source: Source, kind: str, chosen: Mapping[str, Choice], sheet: str | None = None
) -> Survey | None:
    """Add guesses to the columns already `chosen`. Return None if the format has no columns."""
    if is_benchmark(source) if kind == "budget" else kind != "timetable" and graph_reader(source):
        return None
    found = Survey(_table(source, kind, chosen, sheet), dict(chosen))
    if not _recognise(found, kind):
        _guess(found, kind)
        _recognise(found, kind)
    if kind == "timetable" and "group" not in {*chosen, *found.places}:
        _keep_days_apart(found)
    return found


def _recognise(found: Survey, kind: str) -> bool:
    """Choose as the reader will, and say whether it can."""
    choose: Any = {"timetable": interval_columns, "budget": Table.choose}.get(kind, edge_columns)
    try:
        found.places = choose(found.table, _choices(kind, found.options))
    except TolkitError:
        return False
    return True


def _guess(found: Survey, kind: str) -> None:
    """Take the first of several fitting titles; with none, go by what the cells hold."""
    table, choices = found.table, _choices(kind, found.options)
    found.places = table.choose({role: c for role, c in choices.items() if c is not None})
    pending = [role for role, choice in choices.items() if choice is None]
    for role in sorted(pending, key=lambda role: not role.matches(table.header)):
        titles = role.matches(table.header, found.places.values())
        cells = [place for place in _by_content(table, kind) if place not in found.places.values()]
        if fitting := titles or (cells if role.required else []):
            found.places[role.option] = fitting[0]
            if len(titles) != 1 and role is not NAME:
                found.options[role.option] = found.choice(fitting[0])
                title = quote(table.header[fitting[0]]) if table.headed else fitting[0] + 1
                found.guesses.append(f"Column {title} is only a guess for the {role.option}.")


def _keep_days_apart(found: Survey) -> None:
    """Monday 9:00 does not clash with Tuesday 9:00."""
    table = found.table
    if "start" in found.places and (place := unused_day(table, found.places)) is not None:
        found.options["group"], found.places["group"] = found.choice(place), place
        found.guesses.append(f"Rows with a different {quote(table.header[place])} never clash.")
