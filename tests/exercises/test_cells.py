"""Each exercise's cell works alone, as after a restart."""

import jupytext
import pytest

from tests.notebooks.chapters import CHAPTERS, FOLDER
from tolkit.teaching.cells import checked, is_solution, sections


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_an_exercise_cell_needs_no_other_and_has_its_solution_under_its_heading(chapter):
    for section in sections(jupytext.read(FOLDER / f"{chapter}.py").cells):
        for cell in filter(checked, section):
            before, _, last = cell.source.rpartition("\ncheck(")
            variables = {}
            exec(before, variables)
            assert not eval(f"check({last}", variables).attempted
            [name] = checked(cell)
            assert any(is_solution(each) and f'"{name}"' in each.source for each in section)
