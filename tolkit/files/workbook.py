"""The sheets of an xlsx file, as rows of text, exact numbers, dates and times."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from datetime import datetime, time
from decimal import Decimal
from functools import partial
from typing import Any

from ..core.errors import TolkitError
from .source import Source, quote

_DAMAGED = (
    "this is not an xlsx workbook, or it is cut off or damaged; save it again as xlsx or CSV."
)


def sheets(
    source: Source, only: str | None
) -> dict[str, Callable[[], Iterator[tuple[int, list[Any]]]]]:
    """Map the name of each visible sheet, or of the `only` one, to a function that reads it."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        source.check_size(size, state=" once unzipped")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which are not read.
            book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
    except TolkitError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise.
        raise source.error(_DAMAGED) from error
    if only is not None and only not in book.sheetnames:
        names = ", ".join(map(quote, book.sheetnames))
        raise source.error(f"there is no sheet {only!r}. The sheets are {names}.")
    return {
        sheet.title: partial(_rows, source, sheet)
        for sheet in book.worksheets
        if sheet.title == only or (only is None and sheet.sheet_state == "visible")
    }


def _rows(source: Source, sheet: Any) -> Iterator[tuple[int, list[Any]]]:
    sheet.reset_dimensions()  # Some programs state too few rows, and the rest would be lost.
    try:
        for line, cells in enumerate(sheet.iter_rows(), 1):
            source.check_count(line, "rows")
            yield line, [_content(cell) for cell in cells]
    except TolkitError:
        raise
    except Exception as error:
        raise source.error(_DAMAGED) from error


def _content(cell: Any) -> Any:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str | bool):
        return str(value).strip()
    if isinstance(value, float):
        return Decimal(f"{value:.15g}")  # A spreadsheet shows 15 digits; the rest is rounding.
    timeless = isinstance(value, datetime) and value.time() == time()
    return value.date() if timeless and "h" not in cell.number_format.lower() else value
