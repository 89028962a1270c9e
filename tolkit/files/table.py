"""A table whose header has been found: choosing its columns, and reading them."""

import re
from array import array
from bisect import bisect
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property, lru_cache
from itertools import dropwhile, islice
from textwrap import shorten
from typing import Any, Self, TypeAlias

from ..core.errors import TolkitError
from ..core.progress import progress
from ..core.titles import NAME, Role, words
from .amounts import is_amount
from .columns import Choice, Column, distinct, titled
from .source import Source, quote

Row: TypeAlias = tuple[int, list[Any]]
"""A line's number, and its cells."""

SAMPLE = 200
"""The rows that are looked at to find the header."""

NO = ("0", "no", "No", "false", "False", "FALSE")

UNCALCULATED = "=?"
"""Stands for a formula whose result the workbook does not hold."""

_SUM = "(?:sub|grand )?totals?|sum|(?:zwischen)?summe|(?:ins)?gesamt|totale|итого|всего"
_SUMMARY = "all|average|mean|budget|capacity|remaining|left over"
_TOTAL = re.compile(rf"(?:(?:{_SUM})\b.{{0,30}}|.{{1,30}}\b(?:{_SUM})|{_SUMMARY}):?", re.I)
_RATE = re.compile(r"(?i)(\bp(er|ro|[ao]r) |/ ?)(h|hr|hour|day|night|kg|lb)\b|(hour|dai|night)ly")


@lru_cache(maxsize=1024)
def is_data(cell: object) -> bool:
    """Tell a number, a date or a time from a title."""
    if not isinstance(cell, str):
        return True
    return is_amount(cell) or bool(re.search(r"\d[-/.:]\d|^\d+[ -]\w+[ -]\d|\d, \d{4}$", cell))


def is_total(cell: object) -> bool:
    """Whether a row of this name may hold the sums of others, as Total and Parks subtotal do."""
    return isinstance(cell, str) and bool(_TOTAL.fullmatch(cell))


def is_comment(cells: list[Any]) -> bool:
    """Whether the row is one remark, marked as such."""
    return str(cells[0]).startswith(("#", "%", "```")) and not count_filled(cells[1:])


def is_rule(cells: list[Any]) -> bool:
    """Whether the row is a line of dashes, as under the header of a printed table."""
    return bool(re.fullmatch(r"[ :]*---[-:+ ]*", "".join(map(str, cells))))


def count_filled(cells: list[Any]) -> int:
    """Count the cells that are not empty."""
    return len(cells) - cells.count("")


@dataclass
class Grid:
    """Rows of cells: a sheet, or a text split at a `separator`. `rows()` starts from the top.

    `flags` maps a doubt to the lines that it concerns. Day numbers count from the `epoch`.
    """

    rows: Callable[[], Iterator[Row]]
    separator: str = ""
    name: str = ""
    flags: dict[str, set[int]] = field(default_factory=dict)
    epoch: datetime = datetime(1899, 12, 30)


@dataclass
class Table:
    """A `header` at `line`, the rows `above` it and a `sample` of those below."""

    source: Source
    grid: Grid
    header: list[str]
    line: int
    above: list[Row]
    sample: list[Row]
    headed: bool = True
    usual: dict[str, Choice] = field(default_factory=dict)
    """The columns that the format prescribes, unless the caller chooses others."""
    places: dict[str, int] = field(default_factory=dict)
    """The columns that have been chosen so far, by option."""
    below: list[Row] = field(default_factory=list)
    """The totals and footnotes, once the rows have been read."""
    last: Sequence[Any] = ()
    headings: Collection[int] = ()
    """The lines that name a day for the rows below them."""

    @classmethod
    def of(cls, source: Source, header: Sequence[str], grid: Grid, /, **usual: Choice) -> Self:
        """Return the table of a format that fixes its columns. All of the `grid` is data."""
        sample = list(islice(grid.rows(), SAMPLE))
        return cls(source, grid, list(header), 0, [], sample, usual=usual)

    def without_header(self) -> Self:
        """Return the table whose first row is what was taken for the header."""
        first = next(row for row in self.grid.rows() if row[0] == self.line)
        first = self.line, self.stripped(first[1])
        header = [str(place) for place in range(len(self.header))]
        sample = [first, *self.sample]
        return replace(self, header=header, line=self.line - 1, sample=sample, headed=False)

    def error(self, cause: str, option: str, *values: Any) -> TolkitError:
        """Build an error that lists the columns."""
        titles = shorten(", ".join(quote(title) for title in self.header if title), 300)
        if not self.headed:
            cause += f" There is no header, so the columns are 0 to {len(self.header) - 1}."
        elif len(sheets := self.source.sheets) > 1:
            cause += f" The sheets are {shorten(', '.join(map(quote, sheets)), 150)}, and "
            cause += f"the columns of {quote(self.grid.name)} are {titles}."
        else:
            cause += f" The columns are {titles}."
        return self.source.error(cause, self.line + (not self.headed), option, *values)

    def choice(self, place: int) -> Choice:
        """Name a column as a reader's option: by its title, wherever that is enough."""
        title = self.header[place]
        return title if self.headed and title and titled(self.header, title) == [place] else place

    def choose(self, roles: Sequence[Role]) -> None:
        """Add the roles to `places`. The caller's choices come first, and then the clear cases."""
        choices = {
            role: self.source.options.get(role.option, self.usual.get(role.option))
            for role in roles
        }
        for role, choice in choices.items():
            if choice is not None and (choice is not False or role.required):
                several = role.option == "group" and isinstance(choice, list | tuple)
                for count, each in enumerate(choice if several else [choice]):
                    option = f"{role.option} {count}" if count else role.option
                    self.places[option] = self._given(role.option, each)
        pending = [role for role, choice in choices.items() if choice is None]
        pending.sort(key=lambda role: role is NAME or len(role.matches(self.header)) != 1)
        for role in pending:
            found = self._names() if role is NAME else role.matches(self.header, self.taken)
            if len(found) > 1:
                raise self.undecided(role.option, found)
            if found:
                self.places[role.option] = found[0]
            elif role.required:
                raise self.error(f"no column looks like the {role.option}.", role.option)

    def undecided(self, option: str, places: list[int]) -> TolkitError:
        """Build the error for several columns that could serve."""
        titles = " or ".join(quote(self.header[place]) for place in sorted(places)[:4])
        cause = f"the {option} could be {titles}"
        return self.source.error(cause, self.line, option, *map(self.choice, places[:2]))

    def _given(self, option: str, choice: Choice) -> int:
        if type(choice) is int and 0 <= choice < len(self.header):
            return choice
        found = titled(self.header, choice) if isinstance(choice, str) else []
        if len(found) > 1:
            raise self.error(f"{option}={choice!r} fits several columns.", option, *found[:2])
        if not found:
            raise self.error(f"{option}={choice!r} is not a column.", option)
        return found[0]

    def _names(self) -> list[int]:
        """Prefer the names that tell most rows apart. An id serves only if no name does."""
        frame = self.source.frame
        if frame is not None and frame.index.dtype.kind not in "iu" and not any(frame.index.names):
            return []
        usual, rare, hinted = NAME.ranked(self.header, self.taken)
        best = sorted(usual + hinted, key=self.variety, reverse=True)[:1]
        if not best or self.variety(best[0]) <= 0.5:
            best = sorted(best + rare, key=self.variety, reverse=True)[:1]
        return [place for place in best if self.peek(place) or not self.sample]

    @property
    def taken(self) -> Collection[int]:
        """The positions of the columns in use."""
        return self.places.values()

    def spare(self) -> list[int]:
        """Return the positions of the other columns that hold something."""
        return [
            p for p in range(min(len(self.header), 200)) if p not in self.taken and self.peek(p)
        ]

    @cached_property
    def _body(self) -> list[list[Any]]:
        rows = [cells for _, cells in self.sample]
        proper = [cells for cells in rows if count_filled(cells) > 1]
        return [cells for cells in proper if not any(map(is_total, cells[:2]))] or rows

    def peek(self, place: int) -> list[Any]:
        """Return the filled cells of a column in the sample, without totals and footnotes."""
        return [cells[place] for cells in self._body if cells[place:] and cells[place] != ""]

    def holds(self, place: int, test: Callable[[Any], object]) -> bool:
        """Whether most of a column passes. One slip should be reported, and not change a guess."""
        cells = self.peek(place)[:40]
        return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)

    def variety(self, place: int) -> float:
        """Return the share of the sample's rows that this column tells apart."""
        return len(set(self.peek(place))) / max(len(self._body), 1)

    def note_numbers(self, role: Role, consequence: str = "") -> None:
        """Name the numeric columns that could serve for `role`, unless that has been settled."""
        option, header = role.option, self.header
        if option in self.source.options.keys() | self.usual.keys():
            return
        place, found = self.places.get(option), self.spare()
        if place is not None and _RATE.search(header[place]):
            cause = f"{quote(header[place])} looks like a rate, but was read as a row's whole"
            self.source.note(f"{cause} {option}.", option, self.choice(place))
        known = [p for rank in role.ranked(header) for p in rank]
        if place in known:  # Beside a vague title, any other may be the one that is meant.
            found = [p for p in known if p in found]
        found = [p for p in found if self.holds(p, is_amount)]
        titles = shorten(", ".join(quote(header[p]) for p in found), 150)
        if found and place is None:
            cause = f"no column looks like a {option}{consequence}. Numbers are in {titles}."
            self.source.note(cause, option, self.choice(found[0]), False)
        elif found and place is not None and words(header[place]) != (option,):
            cause = f"the {option} was read from {quote(header[place])}, and not from {titles}."
            self.source.note(cause, option, self.choice(place), self.choice(found[0]))

    def note_unused(self, role: Role, consequence: str, harmless: Collection[str] = ()) -> None:
        """Name a column of this `role`, unless its cells are all the same, or all `harmless`."""
        for place in role.matches(self.header, self.taken):
            cells = set(map(str, self.peek(place)))
            if cells.difference(harmless) if harmless else len(cells) > 1:
                self.source.note(f"the column {quote(self.header[place])} is unused: {consequence}")

    def read(self, places: Mapping[str, int], lax: Collection[str] = ()) -> dict[str, Column]:
        """Read these columns to the end. Every row is used, refused or remarked on.

        Only the name and the `lax` columns may have empty cells.
        """
        self._check_title()
        lines = array("l")
        columns = {o: Column(self.source, self.header[p], [], lines) for o, p in places.items()}
        needed = {o: place for o, place in places.items() if o not in ("name", *lax)}
        rows = dropwhile(lambda row: row[0] <= self.line, self.grid.rows())
        for batch in progress(iter(lambda: list(islice(rows, 1000)), []), "thousands of rows"):
            found = self._regular(batch, places, needed)
            if found is None:
                batch = list(self._sifted(batch, needed))
                found = {o: [cells[place] for _, cells in batch] for o, place in places.items()}
            lines.extend([line for line, _ in batch])
            for option, cells in found.items():
                columns[option].cells.extend(cells)
            self.last = batch[-1][1] if batch else self.last
        self._leave_out(lines, needed)
        for cause, flagged in self.grid.flags.items():
            self.source.note_lines(cause, sorted(flagged.intersection(lines)) if flagged else [])
        for column in columns.values():
            if UNCALCULATED in column.cells:
                line = lines[column.cells.index(UNCALCULATED)]
                cause = f"the formula in column {quote(column.title)} was never calculated"
                raise self.source.error(f"{cause}; open the workbook, and save it again.", line)
        return columns

    def keys(self, names: Column | None, lines: Sequence[int]) -> Sequence[Any]:
        """Return a key for each row: its name, a DataFrame's label for it, or its position."""
        if names is None and self.source.frame is not None:
            labels = self.source.frame.index.tolist()
            return distinct(labels[line - 2] for line in lines)
        if names is None:
            return range(len(lines))
        texts = names.texts()
        if total := next(filter(_TOTAL.fullmatch, texts), None):
            place = self.source.place(lines[texts.index(total)])
            self.source.note(f"{place} is called {total!r} and was read as an item like the rest.")
        if "" in texts:
            bare = [line for line, text in zip(lines, texts, strict=True) if not text]
            self.source.note_lines("a row with no name is called by its place", bare)
            texts = [text or self.source.place(n) for n, text in zip(lines, texts, strict=True)]
        return distinct(texts)

    def note_totals(self, lines: list[int]) -> None:
        """Say that these rows were left out."""
        if len(lines) == 1:
            self.source.note(f"{self.source.place(lines[0])} is a total, and was left out.")
        else:
            self.source.note_lines("the rows of totals were left out", lines)

    def _check_title(self) -> None:
        """Refuse to skip, as a title, what looks like a row of the table."""
        places = [p for option, p in self.places.items() if option in ("start", "size", "value")]
        places += [self.places["end"]] if "end" in self.places else []
        for line, cells in self.above:
            if self.headed:
                lost = bool(places) and all(cells[p:] and is_data(cells[p]) for p in places)
            else:
                lost = count_filled(cells) > 1 or is_data(cells[0])
            if lost and not str(cells[0]).startswith(("#", "%")):
                raise self.source.error("this row does not fit the table that follows it.", line)

    @cached_property
    def _width(self) -> int:
        """Allow for a separator at the end of every row."""
        width = len(self.header)
        lengths = {len(cells) for _, cells in self.sample}
        padded = len(lengths) == 1 and not any(any(cells[width:]) for _, cells in self.sample)
        return max(width, *lengths) if padded else width

    def stripped(self, cells: list[Any]) -> list[Any]:
        """Return the cells of a text without the spaces around them."""
        return [cell.strip() for cell in cells] if self.grid.separator else cells

    def _regular(
        self, batch: list[Row], places: Mapping[str, int], needed: Mapping[str, int]
    ) -> dict[str, list[Any]] | None:
        """Return the columns of a batch in which no row needs a second look."""
        if {len(cells) for _, cells in batch} != {self._width} or "--" in str(batch[0][1]):
            return None
        found = {o: self.stripped([cells[p] for _, cells in batch]) for o, p in places.items()}
        odd = [("", UNCALCULATED, self.header[place]) for place in needed.values()]
        if any(cell in found[o] for o, cells in zip(needed, odd, strict=True) for cell in cells):
            return None
        return found

    def _sifted(self, batch: list[Row], needed: Mapping[str, int]) -> Iterator[Row]:
        """Yield the rows of data. Set aside what may be a total or a footnote."""
        for line, cells in batch:
            cells = self.stripped(cells)
            if (
                not count_filled(cells)
                or is_comment(cells)
                or is_rule(cells)
                or line in self.headings
            ):
                continue
            if self.headed and cells == self.header:  # As on each page of a printed table.
                continue
            fault = self._fault(line, cells, needed)
            total = (fault or UNCALCULATED in cells) and self._is_sum(cells)
            if total or (fault and self._is_remark(cells)):
                self.below.append((line, cells))
            elif fault:
                raise self.source.error(fault, line)
            else:
                yield line, cells + [""] * (self._width - len(cells))

    def _is_sum(self, cells: list[Any]) -> bool:
        """A row that has a start or an end is no total, even a talk that is called Budget."""
        ends = [cells[p] for o, p in self.places.items() if o in ("start", "end") and cells[p:]]
        return any(map(is_total, ends if any(map(is_data, ends)) else cells))

    def _is_remark(self, cells: list[Any]) -> bool:
        """Whether a row that does not fit has no start or size, and so may be no row at all."""
        places = [self.places[o] for o in ("start", "size") if o in self.places]
        if not places:
            return count_filled(cells) == 1 or not any(map(is_data, cells))
        return not any(map(is_data, cells[places[0] : places[0] + 1]))

    def _fault(self, line: int, cells: list[Any], needed: Mapping[str, int]) -> str | None:
        """Say what is wrong with a row. It may lack remarks at its end, but nothing else."""
        width, separator = self._width, self.grid.separator
        counts = f"the row has {len(cells)} cells where {len(self.header)} are expected"
        if separator and len(cells) > width and (any(cells[width:]) or width - 1 not in self.taken):
            return f"{counts}; put quotes around a cell that contains {separator!r}."
        missing = range(len(cells), width if separator else 0)
        if missing and (
            self._breaks_off(line)
            or any(p in needed.values() or self.holds(p, is_data) for p in missing)
        ):
            return f"{counts}; it is cut off or lacks a cell."
        for place in needed.values():
            if cells[place : place + 1] in ([], [""]):
                title = quote(self.header[place])
                return f"the cell in column {title} is empty; fill it in or delete the row."
        return None

    def _breaks_off(self, line: int) -> bool:
        source = self.source
        return source.textual and line == source.last_line and not source.utf8.endswith(b"\n")

    def _leave_out(self, lines: Sequence[int], needed: Mapping[str, int]) -> None:
        """A total may stand anywhere, and so may a heading in a budget. A footnote comes last."""
        footnotes = []
        for line, cells in self.below:
            if not self._is_sum(cells):
                marked = str(cells[0]).startswith(("*", "†", "Note", "Source"))
                lone = marked or count_filled(cells) == 1
                follows = bool(lines) and bisect(lines, line) == len(lines)
                apart = follows and line > lines[-1] + 1
                whole = marked or re.match(r"(?i)(budget|capacity) ?[:=]", str(cells[0]))
                cut = len(cells) < self._width and self._breaks_off(line) and not whole
                if not (apart or (lone and not cut and (follows or "size" in needed))):
                    raise self.source.error(str(self._fault(line, cells, needed)), line)
                footnotes.append(line)
        self.note_totals([line for line, cells in self.below if self._is_sum(cells)])
        self.source.note_lines("a heading or a footnote was left out", footnotes)
