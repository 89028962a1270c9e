"""Copies of the course for learners. A file that is already there is never touched."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from ..core.errors import TolkitError


class Copied(NamedTuple):
    """The files that were written, and those that were there already and differ from ours."""

    written: list[str]
    kept: list[str]


def course_folder() -> Path:
    """Return where the chapters are: inside an installed package, or else beside a checkout."""
    package = Path(__file__).resolve().parents[1]
    for folder in (package / "course", package.parent / "notebooks"):
        if any(folder.glob("*.ipynb")):
            return folder
    raise TolkitError("This installation has no notebooks; install tolkit again.")


def course_files(*, solutions: bool = True) -> Iterator[tuple[str, bytes]]:
    """Yield each notebook and data file with its relative path.

    The paired scripts stay behind: beside an edited notebook, a fresh one would undo the edits.
    """
    folder = course_folder()
    for path in sorted(folder.glob("*.ipynb")):
        yield path.name, path.read_bytes() if solutions else without_solutions(path.read_bytes())
    for path in sorted(folder.glob("data/*")):
        if path.is_file():
            yield f"data/{path.name}", path.read_bytes()


def without_solutions(notebook: bytes) -> bytes:
    """Drop the cells tagged "solution". Hints and checkers stay."""
    content = json.loads(notebook)
    content["cells"] = [
        cell for cell in content["cells"] if "solution" not in cell["metadata"].get("tags", [])
    ]
    return (json.dumps(content, indent=1, ensure_ascii=False) + "\n").encode()


def write_new(folder: Path, files: Mapping[str, bytes]) -> Copied:
    """Write those of `files` that `folder` lacks."""
    copied = Copied([], [])
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            file = path.open("xb")
        except FileExistsError:
            if not path.is_file() or path.read_bytes() != content:
                copied.kept.append(name)
            continue
        try:
            with file:
                file.write(content)
        except BaseException:
            path.unlink()  # Half a file would pass for the learner's own next time.
            raise
        copied.written.append(name)
    return copied


def write_all(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write a set of files that belong together, or none if a different one is in the way."""
    for name, content in files.items():
        path = folder / name
        if path.exists() and not (path.is_file() and path.read_bytes() == content):
            raise TolkitError(f"{path} exists and differs; nothing was written. Use a new folder.")
    write_new(folder, files)
