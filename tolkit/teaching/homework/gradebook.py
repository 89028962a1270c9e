"""Marking: from returned notebooks to a gradebook, feedback, and the proofs by question."""

import csv
import io
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ...core.errors import TolkitError, quoted
from ...core.exact import Number, plain
from ...core.report import as_cell
from ...exercises.fields import Field
from ...exercises.notation import Unreadable, Wrong, read_number, require
from ..cells import Notebook
from ..copies import in_the_way, write_new
from ..pages import literal, page
from ..roster import readings
from .returns import entries, open_return, proof, returned_files
from .sheets import RECORD


class MarkedEntry(NamedTuple):
    """One entry: what was `written`, the marks `earned` out of `marks`, and a `remark`."""

    label: str
    written: str
    earned: int
    marks: int
    remark: str


@dataclass
class Script:
    """One returned `file`, marked. Questions go by their numbers."""

    file: str
    lines: dict[int, list[MarkedEntry]] = field(default_factory=dict)
    proofs: dict[int, tuple[str, list[str]]] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)

    def earned(self, *numbers: int) -> int:
        return sum(line.earned for n in numbers or self.lines for line in self.lines[n])


@dataclass
class Student:
    """A paper as it was set, the `scripts` that came back with the best claim last, and `notes`."""

    variant: int
    name: str
    file: str
    row: list[str]
    questions: list[dict[str, Any]]
    scripts: list[tuple[tuple[float, ...], Script]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    by_hand: dict[int, Number] = field(default_factory=dict)

    @property
    def script(self) -> Script | None:
        return max(self.scripts, key=lambda pair: pair[0])[1] if self.scripts else None

    @property
    def called(self) -> str:
        return self.name or f"Variant {self.variant}"


def _marked(notebook: Notebook, student: Student, file: str) -> Script:
    script = Script(file)
    given = entries(notebook, [label for q in student.questions for label in q.get("fields", ())])
    for number, question in enumerate(student.questions, 1):
        if "fields" not in question:
            script.proofs[number] = proof(notebook, number, question["text"])
        for label, (marks, data) in question.get("fields", {}).items():
            answer, earned, remark = given.get(label, ""), 0, "No answer."
            try:
                if label in given:
                    Field(**data).judge(answer)
                    earned, remark = marks, "Right."
            except (Unreadable, TypeError, ValueError, OverflowError) as fault:
                remark = str(fault) if isinstance(fault, Wrong) else "That cannot be read."
                script.unread.append(f"{label} = {quoted(answer, 40)}")
            except Wrong as fault:
                remark = str(fault)
            remark += f" A right answer is {data['right']}." * (not earned)
            written = answer if isinstance(answer, str) else quoted(answer)
            script.lines.setdefault(number, []).append(
                MarkedEntry(label, written, earned, marks, remark)
            )
    return script


def _collect(folder: Path, code: str, students: list[Student]) -> Iterator[str]:
    """Give each file to its student, and yield a remark on each that is nobody's."""
    by_sheet = {f"{code}-{student.variant}": student for student in students}
    for path in returned_files(folder):
        file = path.relative_to(folder).as_posix()
        named = next((each for each in students if each.file.lower() in path.stem.lower()), None)
        try:
            notebook, sheet = open_return(path)
            student = by_sheet.get(sheet) if sheet else named
            if student is None:
                raise TolkitError("It is not a notebook of this homework.")
            script = _marked(notebook, student, file)
        except Exception as error:  # Whatever is wrong with one file, the others get their marks.
            words = str(error) if isinstance(error, TolkitError) else "It cannot be read."
            if named:
                named.notes.append(f"broken: {file}. {words}")
            else:
                yield f"Not marked: {file}. {words}"
            continue
        borrowed = named is not None and named is not student
        if named and borrowed:
            named.notes.append(f"wrong sheet: {file} holds variant {student.variant}")
        if path.name != f"{student.file}.ipynb":
            student.notes.append(f"renamed: {file}")
        filled = sum(bool(line.written) for lines in script.lines.values() for line in lines)
        student.scripts.append(((not borrowed, filled, path.stat().st_mtime), script))
    for student in students:
        if (best := student.script) is None:
            student.notes = student.notes or ["missing"]
            continue
        if len(student.scripts) > 1:
            scores = ", ".join(f"{each.file} earns {each.earned()}" for _, each in student.scripts)
            student.notes = [note for note in student.notes if not note.startswith("renamed")]
            student.notes.append(f"doubled: {scores}; counted {best.file}")
        student.notes += [f"unreadable: {entry}" for entry in best.unread]


def _titles(student: Student) -> list[str]:
    questions = enumerate(student.questions, 1)
    return [f"Q{n}{' proof' * ('key' in q)} ({q['marks']})" for n, q in questions]


def _read_marks(path: Path, students: list[Student], *, latest: bool) -> None:
    """Take the marks for proofs that the lecturer has typed into an earlier gradebook."""
    needed = {"variant", *(title for title in _titles(students[0]) if "proof" in title)}
    header, *rows = next((rows for rows in readings(path) if needed <= set(rows[0])), [[]])
    if latest and not header:  # An older one may have been cut down, for an upload or the like.
        raise TolkitError(f"{path} has lost one of the columns {sorted(needed)}; put it back.")
    typed = [dict(zip(header, row, strict=False)) for row in rows]
    by_variant = {row.get("variant"): row for row in typed}
    for student in students:
        row = by_variant.get(str(student.variant), {})
        for number, title in enumerate(_titles(student), 1):
            most = student.questions[number - 1]["marks"]
            if "proof" in title and row.get(title):
                try:
                    student.by_hand[number] = read_number(row[title])
                    require(0 <= student.by_hand[number] <= most, "")
                except Wrong:
                    cell = f"{student.called} has {row[title]!r} for {title}"
                    raise TolkitError(f"{path}: {cell}; give from 0 to {most}.") from None


def _read_earlier(folder: Path, students: list[Student]) -> int:
    """Take the marks for proofs from every earlier gradebook, where a later one has none.

    Return the number of the last folder of marks, or 1.
    """
    found = (re.fullmatch(r"marks(?:-(\d+))?", path.name) for path in folder.iterdir())
    earlier = sorted((int(match[1] or 1), match[0]) for match in found if match)
    for number, name in earlier:
        for path in (folder / name / "gradebook.csv", folder / name / "gradebook.xlsx"):
            if path.exists():
                _read_marks(path, students, latest=number == earlier[-1][0])
    return earlier[-1][0] if earlier else 1


def _scores(student: Student) -> list[Number | None]:
    """Return each question's marks, or None where there are none yet."""
    script, numbers = student.script, range(1, len(student.questions) + 1)
    automatic = {number: script.earned(number) for number in script.lines} if script else {}
    return [automatic.get(number, student.by_hand.get(number)) for number in numbers]


def _gradebook(header: list[str], students: list[Student]) -> bytes:
    text = io.StringIO()
    writer, most = csv.writer(text), sum(question["marks"] for question in students[0].questions)
    ours = ["variant", *_titles(students[0]), "total", "out of", "status", "notes"]
    writer.writerow([*map(as_cell, header), *ours])
    for student in students:
        scores = _scores(student)
        given = [score for score in scores if score is not None]
        marks = ["" if score is None else plain(score) for score in scores]
        status = "marked" if student.script else student.notes[0].split(":")[0]
        total, notes = plain(sum(given)) if given else "", " | ".join(student.notes)
        row = [*map(as_cell, student.row), student.variant, *marks, total, most, status, notes]
        writer.writerow(row)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _feedback(student: Student) -> bytes:
    title, script, scores = f"Feedback, variant {student.variant}", student.script, _scores(student)
    total = plain(sum(score or 0 for score in scores))
    most = sum(question["marks"] for question in student.questions)
    parts = [f"# {title}", literal(student.name)]
    if script is None:
        parts.append("No notebook that could be read was handed in.")
    else:
        parts.append(f"{total} of {most} marks{' so far' * (None in scores)}.")
        for number, (question, score) in enumerate(zip(student.questions, scores, strict=True), 1):
            earned = "to be marked by hand, out" if score is None else plain(score)
            parts += [f"## Question {number}: {earned} of {question['marks']}", question["text"]]
            rows = [
                f"| {label} | {literal(written)} | {earned} of {marks} | {literal(remark)} |"
                for label, written, earned, marks, remark in script.lines.get(number, ())
            ]
            head = "| entry | you wrote | marks | |\n|---|---|---|---|"
            parts += ["\n".join([head, *rows])] * bool(rows)
    return page(title, [(student.called, "\n\n".join(parts))])


def _proofs(number: int, students: list[Student]) -> bytes:
    """Gather the answers to one question, each wording's under its model answer."""
    groups: dict[str, list[str]] = defaultdict(list)
    for student in students:
        if student.script:
            question = student.questions[number - 1]
            text, pictures = student.script.proofs[number]
            fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
            shown = [f"{fence}\n{text}\n{fence}"] * bool(text) + [f"![]({u})" for u in pictures]
            group = groups[f"{question['text']}\n\n{question['key']}"]
            group += [
                f"### {student.variant}. {literal(student.called)}",
                *(shown or ["No answer."]),
            ]
    title = f"Question {number}"
    return page(title, [(title, "\n\n".join([f"# {title}", key, *groups[key]])) for key in groups])


def mark(folder: Path, returned: Path) -> list[str]:
    """Mark the notebooks in `returned` for the homework in `folder`, and say what was found.

    An earlier folder of marks is never changed. Its marks for proofs go on into the next one.
    """
    try:
        record = json.loads((folder / RECORD).read_bytes())
        students = [Student(**student) for student in record["students"]]
    except (OSError, ValueError, LookupError, TypeError):
        raise TolkitError(
            f"{folder} has no readable {RECORD}. Name the folder that `tolkit homework` wrote; "
            "one without notebooks is marked by hand, from its keys."
        ) from None
    report = list(_collect(returned, record["code"], students))
    last = _read_earlier(folder, students)
    report += [f"{student.called}: {note}" for student in students for note in student.notes]
    files = {"gradebook.csv": _gradebook(record["header"], students)}
    files["report.txt"] = "".join(f"{line}\n" for line in report).encode(errors="replace")
    files |= {f"feedback/{student.file}.html": _feedback(student) for student in students}
    for number, question in enumerate(students[0].questions, 1):
        if "key" in question:
            files[f"proofs/question-{number}.html"] = _proofs(number, students)
    out = folder / (f"marks-{last}" if last > 1 else "marks")
    out = folder / f"marks-{last + 1}" if in_the_way(out, files) else out
    write_new(out, files)
    count = sum(student.script is not None for student in students)
    return [
        *report,
        f"Marked {count} of {len(students)}. The gradebook, feedback and proofs are in {out}.",
    ]
