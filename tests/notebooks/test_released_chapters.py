"""A learner's copy of an earlier release runs on today's library, its solutions included."""

import nbformat
import pytest

from tests.released import RELEASES, chapters, course_copy


@pytest.mark.parametrize(
    ("release", "chapter"), [(release, name) for release in RELEASES for name in chapters(release)]
)
def test_a_released_chapter_runs(release, chapter, tmp_path, monkeypatch):
    monkeypatch.chdir(course_copy(tmp_path, release))
    cells = [cell for cell in nbformat.read(chapter, 4).cells if cell.cell_type == "code"]
    assert any("assert check(" in cell.source for cell in cells)
    names = {"__name__": "__main__"}
    for cell in cells:
        exec(compile(cell.source, f"{chapter}, {cell.id}", "exec"), names)
