"""Setting homework into a folder that may hold some of it already. No paper is ever replaced."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..copies import replace_file, write_all
from ..roster import Roster
from .sheets import RECORD, homework_files

FIRST_RELEASE = range(1, 11)
"""Its chapters with homework. It wrote other questions for a seed, and only sheets and keys."""


def _set_by_first_release(folder: Path, chapters: Sequence[int], seed: int) -> bool:
    about = rf"\nChapters {', '.join(map(str, chapters))}\. \d+ marks\. Made with seed {seed}\."
    keys = (path.read_text("utf-8", "replace") for path in folder.glob("keys/variant-*.md"))
    return not (folder / "notebooks").exists() and any(re.search(about, key) for key in keys)


def _extend_first_release(
    folder: Path, chapters: Sequence[int], variants: int, seed: int
) -> list[str]:
    """Keep its papers, which may have been handed out, and add sheets and keys for any others."""
    known = {path.name[:11] for path in folder.glob("*/variant-*")}
    files = {
        name: content
        for name, content in homework_files(chapters, variants, seed).items()
        if name.startswith(("sheets/", "keys/")) and name != RECORD
        if Path(name).name[:11] not in known
    }
    write_all(folder, files)
    added = " The variants that it lacked have today's questions and marks." * bool(files)
    return [
        f"{folder} holds this homework from an earlier tolkit, and those papers are kept.{added}",
        "For notebooks that `tolkit mark` can read, use a new folder.",
    ]


def set_homework(
    folder: Path, chapters: Sequence[int] | None, variants: int, seed: int, roster: Roster | None
) -> list[str]:
    """Write the papers that `folder` lacks, or none if it holds other homework. Say what to do."""
    earlier = sorted(set(chapters or FIRST_RELEASE))
    if not roster and _set_by_first_release(folder, earlier, seed):
        return _extend_first_release(folder, earlier, variants, seed)
    before = []
    with suppress(OSError, ValueError, LookupError, TypeError):
        before = list(json.loads((folder / RECORD).read_bytes())["students"])
    files = homework_files(chapters, variants, seed, roster, printed=len(before))
    students = json.loads(files[RECORD])["students"]
    agree = before and all(old == new for old, new in zip(before, students, strict=False))
    record = files.pop(RECORD) if agree else b""
    write_all(folder, files)
    if agree and len(students) > len(before):
        replace_file(folder / RECORD, record)
    (folder / "returned").mkdir(exist_ok=True)
    names = roster.names if roster else []
    return [
        *([f"{len(names)} students, from {names[0]} to {names[-1]}."] if names else []),
        *(f"Print {folder / name}." for name in files if "/" not in name),
        f"Hand out {folder / 'sheets'} and {folder / 'notebooks'}, and keep {folder / 'keys'} to "
        f"yourself. Put the notebooks that come back into {folder / 'returned'}.",
    ]
