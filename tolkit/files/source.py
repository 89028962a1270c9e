"""A file's bytes and text: unzipped, decoded, within the limits, and named in every message."""

import codecs
import gc
import gzip
import io
import os
import re
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import IO, Any, TypeAlias

from ..core.errors import TolkitError, TooLarge

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

MAX_BYTES = 100_000_000
"""The size of a file, before and after unzipping."""

MAX_ROWS = 1_200_000
"""The lines of a text, the rows of a sheet, and the nodes and edges of a graph together."""

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}

# A code page is plausible if it spells the file in the letters of one language.
_ALPHABETS = {
    "cp1252": "äöüßé àâæçéèêëîïôùûüÿœ áéíóúüñºª áàâãçéêíóôõúºª àèéìòù åäöé æøåé",
    "cp1250": "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ",
    "cp1254": "çğıi̇öşüâî",
}


class Source:
    """The content of one file, and the `notes` that its reader has for the user."""

    def __init__(self, file: File, encoding: str | None = None) -> None:
        self.notes: list[str] = []
        self._encoding = encoding
        if isinstance(file, str | os.PathLike):
            self.name = Path(file).name
            with Path(file).expanduser().open("rb") as stream:
                self.check_size(os.fstat(stream.fileno()).st_size)
                data: Any = stream.read(MAX_BYTES + 1)
        elif hasattr(file, "read"):
            self.name = Path(str(getattr(file, "name", "The file"))).name
            data = file.read(MAX_BYTES + 1)
            if isinstance(data, str):
                data, self._encoding = data.encode(), "utf-8"
        else:
            raise TolkitError(f"Expected a path or an open file, not {type(file).__name__}.")
        self.check_size(len(data))
        self.data: bytes = self._unzip(data) if data.startswith(b"\x1f\x8b") else data
        self.suffix = Path(self.name.lower().removesuffix(".gz")).suffix

    def error(self, cause: str, line: int | None = None) -> TolkitError:
        """Build the error for `cause`, which says where it is."""
        if line is None:
            return TolkitError(f"{self.name}: {cause}")
        return TolkitError(f"{self.name}, {'row' if self.workbook else 'line'} {line}: {cause}")

    def note(self, remark: str) -> None:
        """Keep a remark for the user."""
        self.notes.append(f"{self.name}: {remark}")

    def check_size(self, size: int, limit: int | None = None, state: str = "") -> None:
        """Refuse more than `limit` bytes."""
        limit = limit or MAX_BYTES
        if size > limit:
            raise TooLarge(f"{self.name} is over the limit of {limit / 1e6:g} MB{state}; split it.")

    def check_count(self, count: int, what: str) -> None:
        """Refuse too many lines, rows or nodes."""
        if count > MAX_ROWS:
            raise TooLarge(f"{self.name} is over the limit of {MAX_ROWS:,} {what}; split it.")

    def _unzip(self, packed: bytes) -> bytes:
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(packed)).read(MAX_BYTES + 1)
        except (EOFError, OSError, zlib.error):
            raise self.error("the gzip data is cut off or damaged; copy the file again.") from None
        self.check_size(len(data), state=" once unzipped")
        return data

    @property
    def workbook(self) -> bool:
        """Whether this is a zip archive, as an xlsx file is."""
        return self.data.startswith(b"PK\x03\x04")

    @cached_property
    def utf8(self) -> bytes:
        """The text with plain line ends. As bytes, one emoji cannot quadruple its size."""
        if self.data.startswith(b"\xd0\xcf\x11\xe0"):
            raise self.error("this is an old or encrypted Excel file; save it as xlsx or CSV.")
        text = self._decode().encode().replace(codecs.BOM_UTF8, b"").removesuffix(b"\x1a")
        if b"\0" in text:
            raise self.error("this is not a text file; save it as CSV or xlsx.")
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        self.check_count(text.count(b"\n"), "lines")
        if not text or text.isspace():
            raise self.error("the file is empty.")
        return text

    @cached_property
    def last_line(self) -> int:
        """The number of the last line."""
        return self.utf8.count(b"\n") + (not self.utf8.endswith(b"\n"))

    def lines(self) -> Iterator[str]:
        """Iterate over the lines, with their ends."""
        return io.TextIOWrapper(io.BytesIO(self.utf8), encoding="utf-8", newline="")

    def _decode(self) -> str:
        data = self.data
        marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
        encoding = self._encoding or marked or _wide(data[:2000])
        try:
            return data.decode(encoding or "utf-8")
        except LookupError:
            raise self.error(f'there is no encoding {encoding!r}; try "cp1252".') from None
        except UnicodeDecodeError as error:
            before = data[: error.start].decode(encoding or "utf-8", "replace")
        if encoding or not before.isascii():
            raise self.error(
                f"the text is not valid {encoding or 'utf-8'}. It is cut off or damaged here, "
                "or needs another encoding=.",
                before.count("\n") + 1,
            )
        encoding, plausible = _code_page(data)
        if encoding != "cp1252" or not plausible:
            self.note(f"read as {encoding}. If the names look wrong, pass encoding=.")
        return data.decode(encoding)


def _wide(start: bytes) -> str | None:
    """Recognise UTF-16 without a byte order mark: every other byte of a digit is zero."""
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(data: bytes) -> tuple[str, bool]:
    """Guess the Windows code page, and say whether it spells a known alphabet."""
    high = data.translate(None, bytes(range(128)))
    used = bytes(set(high))
    words = re.findall(rb"[A-Za-z\xc0-\xff]*[\xc0-\xff][A-Za-z\xc0-\xff]*", data[:20_000])
    whole = sum(len(word) for word in words if len(word) > 1 and min(word) > 127)
    if 2 * whole > sum(map(len, words)) and 0x98 not in used:
        return "cp1251", True
    inside = bytes(set(b"".join(re.findall(rb"(?<=[a-z])[\xa1-\xbf](?=[a-z])", data[:20_000]))))
    for encoding, alphabets in _ALPHABETS.items():
        text = used.decode(encoding, "replace")
        letters = {*"".join(filter(str.isalpha, text)).lower(), *inside.decode(encoding)} - {
            *"\xb4µ"
        }
        if "\ufffd" not in text and any(letters <= set(each) for each in alphabets.split()):
            return encoding, True
    return ("latin-1" if "\ufffd" in used.decode("cp1252", "replace") else "cp1252"), False


@contextmanager
def reading(file: File, encoding: str | None) -> Iterator[Source]:
    """Open `file` for a public reader, and turn its notes into warnings once it has been read."""
    source = Source(file, encoding)
    collecting = gc.isenabled()
    gc.disable()  # Millions of new rows make no garbage, but set off search after search.
    try:
        yield source
    finally:
        if collecting:
            gc.enable()
    for note in source.notes:
        warnings.warn(note, stacklevel=4)


def quote(cell: object) -> str:
    """Show a cell in a message, however long it is."""
    text = str(cell)
    return repr(text if len(text) <= 40 else text[:39] + "…")
