"""A lecturer's own exercises, their student copies, and the real nbgrader."""

import csv
import os
import shutil
import subprocess
import sys

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tests.notebooks.chapters import CHAPTERS, FOLDER
from tolkit import cli
from tolkit.exercises import against, by_hand, check, exercise, marking, names
from tolkit.teaching.cells import checked


@pytest.fixture(autouse=True)
def forgotten_afterwards():
    yield
    marking.OWN.clear()


def test_defining_an_exercise_again_replaces_it_even_under_a_name_of_the_course():
    for right in (3, 4):

        @exercise("radius")
        def _(answer, right=right):
            by_hand(
                answer, {"n": right, "cast": {"Jazz", "Folk Trio"}, "way": ["s", "t"]}, "Count."
            )

        assert check("radius", {"n": str(right), "cast": "folk trio, jazz", "way": "s-t"})
        assert "It is not 5. Count." in check("radius", {"n": 5}).message
    assert names().count("radius") == 1


def test_a_checker_may_assert_or_return_false():
    @exercise("even")
    def _(answer):
        assert answer > 0, "Stay positive."
        return answer % 2 == 0

    assert [bool(check("even", n)) for n in (-2, 1, 2)] == [False, False, True]
    assert "Stay positive." in check("even", -2).message
    exercise("top")(lambda answer: against(answer, max, [[0, 3, 1], [1, 2, 5]]))
    assert check("top", lambda numbers: sorted(numbers)[-1])
    assert "([3, 1])" in check("top", lambda numbers: numbers[-1]).message


@pytest.mark.parametrize(
    ("expected", "right", "wrong"),
    [
        ({("a", "b"), ("b", "c")}, [["b", "c"], ["a", "b"]], [("b", "a"), ("b", "c")]),
        ({frozenset("ab")}, [("b", "a")], [("a", "c")]),
        ([(1, 2), (3, 4)], "[[1, 2], [3, 4]]", [(3, 4), (1, 2)]),
        ({-1, 2}, "2, -1", 2),
        (2**0.5, 1.414, 1.4),
        (np.array([1, 2]), "1 2", [2, 1]),
        ({"a": 0.3}, {"a": 0.1 * 3}, {"a": 0.3, "b": 0}),
    ],
)
def test_a_lecturers_value_of_any_shape_may_be_written_otherwise(expected, right, wrong):
    exercise("mine")(lambda answer: by_hand(answer, {"it": expected}))
    assert check("mine", {"it": right})
    assert "It is not" in check("mine", {"it": wrong}).message


def test_a_reference_may_yield_arrays():
    exercise("mine")(lambda answer: against(answer, lambda n: iter([np.arange(n)]), [1, 2]))
    assert check("mine", lambda n: [range(n)])


@pytest.mark.parametrize(
    "checker",
    [
        lambda answer: eval("undefined"),
        lambda answer: by_hand({"a": 1}, {"a": 1, "b": 2}, ["One hint for two."]),
        lambda answer: against(answer, max, [[]]),
    ],
)
def test_a_fault_in_the_exercise_is_not_blamed_on_the_learner(checker):
    exercise("mine")(checker)
    assert repr(check("mine", len)).startswith("✗ Not yet. The exercise is at fault")


def test_a_lecturers_notebook_is_copied_without_its_solutions(tmp_path, capsys):
    cells = [
        new_markdown_cell("## Double it"),
        new_code_cell("import week1\nfrom tolkit.exercises import check"),
        new_code_cell("%time pass\ncheck('double', {'é': ...})  # Your turn."),
        new_code_cell("import secret\nassert check('double', {'é': 42})"),
    ]
    cells[-1].metadata.tags = ["solution"]
    nbformat.write(new_notebook(cells=cells), tmp_path / "mine.ipynb")
    for module in ("week1", "secret", "mine"):
        (tmp_path / f"{module}.py").write_text("")
    assert cli.main(["student-copy", str(tmp_path / "out"), str(tmp_path / "mine.ipynb")]) == 0
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["mine.ipynb", "week1.py"]
    assert nbformat.read(tmp_path / "out" / "mine.ipynb", 4).cells == cells[:-1]

    assert cli.main(["student-copy", str(tmp_path / "nb"), "--nbgrader", str(tmp_path)]) == 0
    *_, answer, test = nbformat.read(tmp_path / "nb/source/mine/mine.ipynb", 4).cells
    template, model = answer.source.split("### BEGIN SOLUTION")
    assert "answer = {'é': ...}  # Your turn." in template and "answer = {'é': 42}" in model
    assert 'check("double", answer)' in test.source and test.metadata.nbgrader.points == 2

    assert cli.main(["student-copy", str(tmp_path / "2"), str(tmp_path / "out")]) == 0
    assert 'no cell tagged "solution"' in capsys.readouterr().out


def test_nbgrader_generates_and_autogrades_a_chapter(tmp_path):
    def nbgrader(*words):
        command = [sys.executable, "-m", "nbgrader", *words]
        folder = {"JUPYTER_DATA_DIR": str(tmp_path / "jupyter")}
        done = subprocess.run(command, cwd=tmp_path, env=os.environ | folder, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()

    assert cli.main(["student-copy", str(tmp_path), "--nbgrader"]) == 0
    for chapter in CHAPTERS:
        whole = nbformat.read(FOLDER / f"{chapter}.ipynb", 4).cells
        source = nbformat.read(tmp_path / "source" / chapter / f"{chapter}.ipynb", 4).cells
        graded = [cell.metadata.nbgrader.grade_id for cell in source if "nbgrader" in cell.metadata]
        assert {f"{name}-test" for cell in whole for name in checked(cell)} <= set(graded)
        assert len(set(graded)) == len(graded)

    chapter = "07_segment_cover"
    nbgrader("generate_assignment", chapter)
    work = shutil.copytree(tmp_path / "release" / chapter, tmp_path / "submitted/ann" / chapter)
    notebook = nbformat.read(work / f"{chapter}.ipynb", 4)
    assert not [cell for cell in notebook.cells if "Solution" in cell.source]
    source = nbformat.read(tmp_path / "source" / chapter / f"{chapter}.ipynb", 4)
    ours, theirs = (
        {cell.metadata.get("nbgrader", {}).get("grade_id"): cell for cell in each.cells}
        for each in (source, notebook)
    )
    theirs["least_cover"].source = ours["least_cover"].source
    theirs["cover_by_hand"].source = ours["cover_by_hand"].source
    segments = theirs["most_new_ground"]
    segments.source = segments.source.replace("[...]", "[(0, 6), (6, 12), (1, 11)]")
    theirs["indispensable-test"].source = "pass"
    nbformat.write(notebook, work / f"{chapter}.ipynb")
    nbgrader("autograde", chapter)
    nbgrader("export")
    with (tmp_path / "grades.csv").open() as file:
        [row] = csv.DictReader(file)
    points = sum(cell.metadata.get("nbgrader", {}).get("points", 0) for cell in source.cells)
    assert (row["student_id"], float(row["score"]), float(row["max_score"])) == ("ann", 6, points)
    assert points >= 4 * 2 + 4
