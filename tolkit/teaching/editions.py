"""Bringing a learner's copy up to date, with their work.

Each copied notebook is stamped with the fingerprints of its cells and of the data files. So its
edition is known, and a cell with any other fingerprint is the learner's work. The first release
had no stamps, and its fingerprints are in first_edition.json.
"""

import ast
import json
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ..core.errors import TolkitError
from .cells import (
    Cell,
    Notebook,
    checked,
    dump,
    heading,
    is_solution,
    load,
    new_cell,
    parse,
    sections,
)
from .copies import course_files, fingerprint, replace_file, student_files, write_all, write_new

IMPORT = "from tolkit.exercises import check"
STRAYS = "## Your cells from the earlier edition"


def _stamp(notebook: Notebook, name: str, part: str) -> set[str]:
    """Return the fingerprints that a notebook came with, of its "cells" or of the "data"."""
    stamp = notebook["metadata"].get("tolkit")
    if not isinstance(stamp, dict):
        stamp = json.loads(Path(__file__).with_name("first_edition.json").read_bytes()).get(
            name, {}
        )
    return set(stamp.get(part, "").split())


def _chapters(folder: Path, course: Mapping[str, bytes]) -> dict[str, Notebook]:
    """Return those of the course's notebooks that can be read in `folder`."""
    found = {}
    for name in filter(lambda name: name.endswith(".ipynb"), course):
        with suppress(OSError, TolkitError):
            found[name] = load((folder / name).read_bytes(), name)
    return found


def _outdated(chapters: Mapping[str, Notebook], course: Mapping[str, bytes]) -> dict[str, Notebook]:
    """Return the learner's notebooks that come from another edition than the stamped `course`."""

    def current(name: str) -> bool:
        theirs, ours = chapters[name], load(course[name], name)
        if "tolkit" in theirs["metadata"]:
            return bool(theirs["metadata"]["tolkit"] == ours["metadata"]["tolkit"])
        # Of the first release; or taken straight from the repository, and then worked on.
        new = _stamp(ours, name, "cells") - _stamp(theirs, name, "cells")
        return 2 * len(new & {fingerprint(cell["source"]) for cell in theirs["cells"]}) >= len(new)

    return {name: chapters[name] for name in chapters if not current(name)}


def _given_data(folder: Path, chapters: Mapping[str, Notebook], names: Iterable[str]) -> list[str]:
    """Return those of `names` that are data files, just as they came with `chapters`."""
    given = {mark for name in chapters for mark in _stamp(chapters[name], name, "data")}
    files = (name for name in names if name not in chapters and (folder / name).is_file())
    return [name for name in files if fingerprint((folder / name).read_bytes()) in given]


class Work(NamedTuple):
    """A learner's cells from one section, `before` and `after` the exercise that they surround."""

    title: str
    exercise: str
    before: list[Cell]
    answer: Cell | None
    after: list[Cell]


def _work(notebook: Notebook, name: str) -> Iterator[Work]:
    """Yield what the learner wrote. A changed example or solution is not theirs to carry on."""
    cells, given = notebook["cells"], _stamp(notebook, name, "cells")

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


def _syntax(cell: Cell) -> list[ast.AST]:
    with suppress(SyntaxError, ValueError):
        return list(ast.walk(parse(cell["source"]))) if cell["cell_type"] == "code" else []
    return []


def _imports(cells: Iterable[Cell]) -> dict[str, str]:
    """Return each name that the cells import, with a line that imports it alone."""
    lines = {}
    for node in (node for cell in cells for node in _syntax(cell)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            opening = ast.unparse(node).partition("import ")[0]
            for alias in node.names:
                name = alias.asname or alias.name.partition(".")[0]
                lines[name] = f"{opening}import {ast.unparse(alias)}"
    return lines


def _importing(cell: Cell, lines: Mapping[str, str]) -> Cell:
    """Begin the cell with those of the import `lines` that it relies on."""
    used = {node.id for node in _syntax(cell) if isinstance(node, ast.Name)}
    used |= {"check"} if checked(cell) and IMPORT not in cell["source"] else set()  # If unfinished.
    needed = "\n".join(lines[name] for name in sorted(used & set(lines) - set(_imports([cell]))))
    if not needed or cell["source"].startswith("%%"):  # A cell magic has to stay in front.
        return cell
    return cell | {"source": f"{needed}\n\n{cell['source']}"}


def carry_over(old: Notebook, new: Notebook, name: str) -> str:
    """Put the learner's work into `new`, by exercise name or else by heading. Say what it was."""
    groups, answers = sections(new["cells"]), 0
    by_title = {heading(group[0]).lstrip("0123456789. "): group for group in groups}
    by_name = {each: (g, cell) for g in groups for cell in g for each in checked(cell)}
    # Their code may rely on an import that the chapter has lost, or that they added to an example.
    still = _imports(cell for group in groups[:2] for cell in group if not is_solution(cell))
    lost = {key: line for key, line in _imports(old["cells"]).items() if still.get(key) != line}
    strays = []
    for title, exercise, before, answer, after in _work(old, name):
        before, after = ([_importing(cell, lost) for cell in side] for side in (before, after))
        if answer:
            answer, answers = _importing(answer, lost | {"check": IMPORT}), answers + 1
        if exercise in by_name:
            group, cell = by_name.pop(exercise)
            at = group.index(cell)
            cell = answer | {"id": cell["id"], "metadata": cell["metadata"]} if answer else cell
            group[at : at + 1] = [*before, cell, *after]
        elif not exercise and (home := by_title.get(title.lstrip("0123456789. "))):
            at = next((at for at, cell in enumerate(home) if is_solution(cell)), len(home))
            home[at:at] = before
        else:
            strays += [*before, *([answer | {"id": None}] if answer else []), *after]
    if strays and not strays[0]["source"].startswith(STRAYS):
        strays.insert(0, new_cell("markdown", STRAYS))
    cells = [cell for group in groups for cell in group]
    handout = _is_handout([old])
    new["cells"] = [cell for cell in cells + strays if not (handout and is_solution(cell))]
    moved = "; what has no place in it now is at its end" * bool(strays)
    return f", with {answers} of your answers" * bool(answers) + moved


def _is_handout(notebooks: Iterable[Notebook]) -> bool:
    return not any(is_solution(cell) for notebook in notebooks for cell in notebook["cells"])


def update(folder: Path) -> list[str]:
    """Replace the chapters of other editions, after copying the folder. Say what was done."""
    course = course_files()
    chapters = _chapters(folder, course)
    if not (old := _outdated(chapters, course)):
        return ["Your chapters are of the newest edition." if chapters else "Nothing to update."]
    fresh, report = {name: course[name] for name in _given_data(folder, old, course)}, []
    for name in old:
        notebook = load(course[name], name)
        report.append(f"Updated {name}{carry_over(old[name], notebook, name)}")
        fresh[name] = dump(notebook)
    place = folder.resolve()
    spare = (place.with_name(f"{place.name}-old" + f"-{n}" * (n > 1)) for n in count(1))
    backup = shutil.copytree(place, next(p for p in spare if not p.exists()), symlinks=True)
    for name, content in fresh.items():
        replace_file(folder / name, content)
    return [*report, f"Every old file is in {backup}, with any changes to examples."]


def copy_course(folder: Path) -> list[str]:
    """Write the files that `folder` lacks, and touch no other. Say what was found."""
    course = course_files()
    chapters = _chapters(folder, course)
    if chapters and _is_handout(chapters.values()):
        course = student_files()
    written, old = write_new(folder, course), _outdated(chapters, course)
    ours = {*old, *_given_data(folder, old, course)}
    ours |= {
        name for name in chapters if chapters[name]["cells"] == load(course[name], name)["cells"]
    }
    report = [f"The course is in {folder}: {len(written)} files copied."]
    kept = [name for name in course if name not in ours and (folder / name).is_file()]
    if kept := [name for name in kept if (folder / name).read_bytes() != course[name]]:
        report.append(f"Kept your own {', '.join(kept)}. Rename one to get it afresh.")
    if old:
        report.append(
            f"There is a newer edition of {len(old)} of your chapters. Add --update to this "
            "command to get it: your answers are carried over, and the old files are kept."
        )
    return report


def copy_handout(folder: Path) -> list[str]:
    """Write the course without its solutions. An unedited handout of any edition may be there."""
    course = student_files()
    unedited = {
        name: notebook
        for name, notebook in _chapters(folder, course).items()
        if _is_handout([notebook])
        if {fingerprint(c["source"]) for c in notebook["cells"]} <= _stamp(notebook, name, "cells")
    }
    kept = {*unedited, *_given_data(folder, unedited, course)}
    write_all(folder, {name: course[name] for name in course if name not in kept})
    report = [f"The chapters without their solutions are in {folder}."]
    if old := _outdated(unedited, course):
        report.append(
            f"Kept {len(old)} of an earlier edition. For the newest, also without solutions, run "
            f"`tolkit lab {folder} --update --copy-only`."
        )
    return report
