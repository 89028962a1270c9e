"""Marking a large class."""

import json
import shutil
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.homework.keys import without_pictures
from tolkit.teaching.copies import write_all
from tolkit.teaching.homework.gradebook import mark
from tolkit.teaching.homework.sheets import RECORD, homework_files

from .harness import Note, timed


def marking(count):
    """Every student answers every entry of every chapter, by copying the key."""
    with without_pictures():
        files = homework_files(None, count, 1)
    with TemporaryDirectory() as name:
        folder = Path(name)
        write_all(folder, files)
        returned = shutil.copytree(folder / "notebooks", folder / "returned")
        for student in json.loads(files[RECORD])["students"]:
            path = returned / f"{student['file']}.ipynb"
            text = path.read_text(encoding="utf-8")
            for question in student["questions"]:
                for label, (_, field) in question.get("fields", {}).items():
                    text = text.replace(f'{label}\\": ...', f'{label}\\": {field["right"]!r}')
            path.write_text(text, encoding="utf-8")
        seconds, report = timed(partial(mark, folder, returned))
        pages = [path.read_text(encoding="utf-8") for path in folder.glob("marks/feedback/*")]
    assert len(report) == 1 and len(pages) == count
    assert not any("A right answer is" in page for page in pages)
    return f"{seconds:.1f} s for {len(student['questions'])} questions each"


def rows():
    yield Note("marking 300 students (aim 60 s)", partial(marking, 300))
