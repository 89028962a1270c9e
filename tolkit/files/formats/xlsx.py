"""The sheets of an xlsx file, as rows of text, exact numbers, dates and times."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import partial
from typing import Any

from ...core.errors import TolkitError
from ..source import Source, quote
from ..table import UNCALCULATED, Grid, Row

_DAMAGED = "the workbook is cut off or damaged; save it again as xlsx or CSV."
_HIDDEN = re.compile(rb'<(?:\w+:)?row (?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d+)"')
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"')
_FORMULA = re.compile(
    rb'<c r="([A-Z]+)(\d+)"([^>]*)>\s*<f(?:[^>]*/>|[^>]*>[^<]*</f>)\s*(?:<v>([^<]*))?'
)


def sheets(source: Source) -> list[Grid]:
    """Return each visible sheet, or only the one that was asked for."""
    from openpyxl.reader.excel import ExcelReader

    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            members = {member.filename: member.file_size for member in archive.infolist()}
        source.check_size(sum(members.values()), state=" once unzipped")
        if not any(re.fullmatch(r"xl/workbook\d*\.xml", name) for name in members):
            raise source.error(
                "this is a zip archive, an OpenDocument sheet or another packed document; "
                "unpack it, or save its table as xlsx or CSV."
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which are not read.
            reader = ExcelReader(io.BytesIO(source.data), read_only=True, data_only=True)
            reader.read()
        parts = {sheet.name: part.target for sheet, part in reader.parser.find_sheets()}
        stale = b'fullCalcOnLoad="1"' in reader.archive.read(reader.parser.workbook_part_name)
        book, only = reader.wb, source.options.get("sheet")
        source.sheets = [page.title for page in book.worksheets if page.sheet_state == "visible"]
        if only is not None and only not in book.sheetnames:
            names = ", ".join(map(quote, book.sheetnames[:12]))
            raise source.error(
                f"there is no sheet {only!r}. The sheets are {names}.", None, "sheet"
            )
        return [
            _grid(source, sheet, reader.archive.read(parts[sheet.title]), stale)
            for sheet in book.worksheets
            if sheet.title == only or (only is None and sheet.title in source.sheets)
        ]
    except TolkitError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise.
        raise source.error(_DAMAGED) from error


def _grid(source: Source, sheet: Any, xml: bytes, stale: bool) -> Grid:
    """Take from the XML what openpyxl leaves out when it reads a row at a time."""
    from openpyxl.utils import column_index_from_string

    def place(letters: bytes) -> int:
        return int(column_index_from_string(letters.decode())) - 1

    merged = {(int(top), place(at)): int(bottom) for at, top, bottom in _MERGED.findall(xml)}
    formulas = _FORMULA.findall(xml)
    # A program that cannot calculate leaves its formulas empty, or writes 0 for every one.
    zeros = stale and all(value == b"0" for *_, value in formulas)
    pending = {
        (int(line), place(at))
        for at, line, kind, value in formulas
        if zeros or not (value or b'"str"' in kind)
    }
    flags = {"a hidden row was read like the rest": set(map(int, _HIDDEN.findall(xml)))}
    rows = partial(_rows, source, sheet, merged, pending, flags)
    return Grid(rows, name=sheet.title, flags=flags, epoch=sheet.parent.epoch)


def _rows(
    source: Source,
    sheet: Any,
    merged: dict[tuple[int, int], int],
    pending: set[tuple[int, int]],
    flags: dict[str, set[int]],
) -> Iterator[Row]:
    """A cell that is merged down a column stands in each of its rows."""
    sheet.reset_dimensions()  # Some programs state too few rows, and the rest would be lost.
    carried: dict[int, tuple[int, Any]] = {}
    try:
        for line, found in enumerate(sheet.iter_rows(), 1):
            source.check_count(line, "rows")
            cells = [_content(cell, sheet.parent.epoch) for cell in found]
            carried = {place: each for place, each in carried.items() if each[0] >= line}
            for place, (_, cell) in carried.items():
                cells += [""] * (place + 1 - len(cells))
                cells[place] = cell
                if isinstance(cell, int | Decimal):
                    flags.setdefault("a merged number counts in each of its rows", set()).add(line)
            for place in range(len(cells) if merged or pending else 0):
                if (line, place) in pending:
                    cells[place] = UNCALCULATED
                if (line, place) in merged:
                    carried[place] = merged[line, place], cells[place]
            yield line, cells
    except TolkitError:
        raise
    except Exception as error:
        raise source.error(_DAMAGED) from error


def _content(cell: Any, epoch: datetime) -> Any:
    """The format says whether a midnight is a date, a moment or the clock's 24:00."""
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str | bool):
        return str(value).strip()
    if isinstance(value, float):
        return Decimal(f"{value:.15g}")  # A spreadsheet shows 15 digits; the rest is rounding.
    if not isinstance(value, datetime):
        return value
    shown = re.sub(r'\[.*?\]|".*?"|\\.', "", cell.number_format).lower()
    if value - epoch < timedelta(days=60) and not re.search("[dy]", shown):
        return value - max(epoch, datetime(1899, 12, 31))
    return value.date() if value.time() == time() and "h" not in shown else value
