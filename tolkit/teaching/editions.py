"""Bringing a learner's copy up to date, with their work.

Each copied notebook is stamped with the fingerprints of its cells and of the data files. So its
edition is known, and a cell with any other fingerprint is the learner's work. The first release
had no stamps, and its fingerprints are in first_edition.json.
"""

import json
import shutil
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..core.errors import TolkitError
from .cells import Cell, Notebook, checked, dump, heading, is_solution, load, new_cell, sections
from .copies import course_files, fingerprint, numbered, write_new

IMPORT = "from tolkit.exercises import check"
STRAYS = "## Your cells from the earlier edition"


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
    cells, given = notebook["cells"], set(_stamp(notebook, name)["cells"].split())

    def written(cell: Cell) -> bool:
        return bool(cell["source"].strip()) and fingerprint(cell["source"]) not in given

    def ours(cell: Cell) -> bool:
        return str(cell.get("id")).startswith("cell-") or not written(cell)

    course = [cell for cell in cells if ours(cell) and not checked(cell)]
    if 2 * sum(map(written, course)) > len(course):  # An unknown edition: its text is not theirs.
        given |= {fingerprint(cell["source"]) for cell in course}
    for section in sections(cells, lambda cell: ours(cell) and heading(cell)):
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
    course = course_files()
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
    course = course_files()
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
