"""Bringing a learner's copy up to date, with their work.

Each copied notebook is stamped with the fingerprints of its cells and of the data files. So its
edition is known, and a cell with any other fingerprint is the learner's work. The first release
had no stamps, and its fingerprints are in first_edition.json.
"""

import hashlib
import json
import shutil
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..core.errors import TolkitError
from .cells import Cell, Notebook, checked, dump, heading, is_solution, load, new_cell, sections
from .copies import notebook_files, numbered, write_new

IMPORT = "from tolkit.exercises import check"
STRAYS = "## Your cells from the earlier edition"


def fingerprint(content: str | bytes) -> str:
    """Return eight digits that tell one text from another, whatever its line ends."""
    data = content if isinstance(content, bytes) else content.encode(errors="replace")
    return hashlib.sha256(data.replace(b"\r\n", b"\n").strip()).hexdigest()[:8]


def stamped(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Return the course's `files`, with a stamp in each notebook."""
    data = [fingerprint(files[name]) for name in files if not name.endswith(".ipynb")]
    copies = dict(files)
    for name in filter(lambda name: name.endswith(".ipynb"), files):
        notebook = load(files[name], name)
        cells = " ".join(fingerprint(cell["source"]) for cell in notebook["cells"])
        notebook["metadata"]["tolkit"] = {"cells": cells, "data": " ".join(data)}
        copies[name] = dump(notebook)
    return copies


def _stamp(notebook: Notebook, name: str) -> dict[str, str]:
    first = json.loads(Path(__file__).with_name("first_edition.json").read_bytes())
    stamp = notebook["metadata"].get("tolkit")
    return {"cells": "", "data": ""} | (stamp if isinstance(stamp, dict) else first.get(name, {}))


def outdated(folder: Path, course: Mapping[str, bytes]) -> dict[str, Notebook]:
    """Return the learner's notebooks that come from another edition than the stamped `course`."""
    found = {}
    for name in filter(lambda name: name.endswith(".ipynb"), course):
        with suppress(OSError, TolkitError):
            theirs, ours = load((folder / name).read_bytes(), name), load(course[name], name)
            edition = ours["metadata"]["tolkit"]
            if "tolkit" in theirs["metadata"]:
                current = theirs["metadata"]["tolkit"] == edition
            else:  # Taken straight from the repository, perhaps, and then worked on.
                cells = {fingerprint(cell["source"]) for cell in theirs["cells"]}
                new = set(edition["cells"].split()) - set(_stamp(theirs, name)["cells"].split())
                current = 2 * len(new & cells) >= len(new)
            if not current:
                found[name] = theirs
    return found


class Work(NamedTuple):
    """A learner's cells from one section, `before` and `after` the exercise that they surround."""

    title: str
    exercise: str
    before: list[Cell]
    answer: Cell | None
    after: list[Cell]


def _work(notebook: Notebook, name: str) -> Iterator[Work]:
    """Yield what the learner wrote. A changed example or solution is not theirs to carry on."""
    given = set(_stamp(notebook, name)["cells"].split())

    def written(cell: Cell) -> bool:
        return bool(cell["source"].strip()) and fingerprint(cell["source"]) not in given

    def ours(cell: Cell) -> bool:
        return str(cell.get("id")).startswith("cell-")

    for section in sections(notebook["cells"]):
        asking = [cell for cell in section if checked(cell)]
        answer = next(filter(ours, asking), None) or next(iter(asking), None)
        practice = bool(answer) or any(map(is_solution, section))
        before: list[Cell] = []
        after: list[Cell] = []
        side = before
        for cell in section:
            example = ours(cell) and cell["cell_type"] == "code" and not practice
            if cell is answer:
                side = after
            elif written(cell) and not example and not (ours(cell) and is_solution(cell)):
                side.append(cell | {"id": f"own-{fingerprint(cell['source'])}"})
        exercise = checked(answer)[0] if answer else ""
        answer = answer if answer and written(answer) else None
        if before or answer or after:
            yield Work(heading(section[0]), exercise, before, answer, after)


def carry_over(old: Notebook, new: Notebook, name: str) -> int:
    """Put the learner's work into `new`, by exercise name or else by heading. Count the answers."""
    groups, answers = sections(new["cells"]), 0
    by_title = {heading(group[0]).lstrip("0123456789. "): group for group in groups}
    by_name = {each: (g, cell) for g in groups for cell in g for each in checked(cell)}
    strays = []
    for title, exercise, before, answer, after in _work(old, name):
        if exercise in by_name:
            group, cell = by_name.pop(exercise)
            at = group.index(cell)
            if answer:
                code = answer["source"]
                cell = answer | {"id": cell["id"], "metadata": cell["metadata"]}
                cell["source"] = code if IMPORT in code else f"{IMPORT}\n\n{code}"
                answers += 1
            group[at : at + 1] = [*before, cell, *after]
        elif not exercise and (home := by_title.get(title.lstrip("0123456789. "))):
            at = next((at for at, cell in enumerate(home) if is_solution(cell)), len(home))
            home[at:at] = before
        else:
            strays += [*before, *([answer | {"id": None}] if answer else []), *after]
    if strays and not strays[0]["source"].startswith(STRAYS):
        strays.insert(0, new_cell("markdown", STRAYS))
    cells = [cell for group in groups for cell in group]
    handout = not any(map(is_solution, old["cells"]))
    new["cells"] = [cell for cell in cells + strays if not (handout and is_solution(cell))]
    return answers


def update(folder: Path) -> list[str]:
    """Replace the chapters of other editions, after copying the folder. Say what was done."""
    course = stamped(notebook_files())
    old = outdated(folder, course)
    if not old:
        return ["Your chapters are of the newest edition."]
    data = {mark for name in old for mark in _stamp(old[name], name)["data"].split()}
    fresh, report = {}, []
    for name, content in course.items():
        if name in old:
            notebook = load(content, name)
            answers = carry_over(old[name], notebook, name)
            fresh[name] = dump(notebook)
            report.append(f"Updated {name}" + f", with {answers} of your answers" * bool(answers))
        elif (folder / name).is_file() and fingerprint((folder / name).read_bytes()) in data:
            fresh[name] = content
    place = folder.resolve()
    backup = next(p for p in numbered(place.with_name(f"{place.name}-old")) if not p.exists())
    shutil.copytree(place, backup, symlinks=True)
    for name, content in fresh.items():  # A file is either whole and old, or whole and new.
        draft = folder / f"{name}.new"
        draft.write_bytes(content)
        draft.replace(folder / name)
    return [*report, f"Every old file is in {backup}, with any changes to examples."]


def copy_course(folder: Path) -> list[str]:
    """Write the files that `folder` lacks, and touch no other. Say what was found."""
    course = stamped(notebook_files())
    written, old = write_new(folder, course), outdated(folder, course)
    report = [f"The course is in {folder}: {len(written)} files copied."]
    kept = [name for name in course if name not in old and (folder / name).is_file()]
    if kept := [name for name in kept if (folder / name).read_bytes() != course[name]]:
        report.append(f"Kept your own {', '.join(kept)}. Rename one to get it afresh.")
    if old:
        report.append(
            f"There is a newer edition of {len(old)} of your chapters. Add --update to this "
            "command to get it: your answers are carried over, and the old files are kept."
        )
    return report
