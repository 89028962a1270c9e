"""Wrong answers. The right ones are the chapters' folded solutions, which nbval runs."""

from bisect import bisect_left

import pytest

from tolkit import TolkitError
from tolkit.exercises import check, names


@pytest.mark.parametrize("name", names())
def test_no_exercise_accepts_a_placeholder_or_raises_on_nonsense(name):
    assert not check(name, ...).attempted
    for nonsense in (object(), "no idea", lambda *_: 1 / 0):
        assert not check(name, nonsense)


def test_an_unwritten_function_is_not_attempted():
    assert not check("best_weight", lambda rows: ...).attempted


def test_a_wrong_function_gets_its_smallest_failure():
    def touching_clashes(rows):
        rows, table = sorted(rows, key=lambda row: row[1]), [0]
        for start, _, weight in rows:
            earlier = bisect_left([row[1] for row in rows], start)
            table.append(max(table[-1], weight + table[earlier]))
        return table[-1]

    call = check("best_weight", touching_clashes).message.split("\n")[1]
    one, other = sorted(eval(call.removeprefix("touching_clashes")))
    assert one[1] == other[0]


def test_an_exception_is_reported_with_its_input():
    assert "([])\nraises IndexError" in check("best_weight", lambda rows: rows[0][2]).message


def test_a_wrong_entry_is_named_and_not_corrected():
    message = check("tolerances_by_hand", {"D": 1, "F": 1, "A": 3, "E": 4}).message
    assert "'E'" in message
    assert "5" not in message


@pytest.mark.parametrize(
    ("name", "answer", "advice"),
    [
        ("first_tie", 7, "still strictly best"),
        ("first_tie", 9, "past the tie"),
        ("small_radius", [(0, 2, 3), (1, 3, 2)], "differ in more places"),
        ("small_radius", [(0, 2, 3), (1, 3, 3)], "unique"),
        ("hidden_error", [(0, 10, 3), (1, 2, 2), (3, 4, 2)], "Keep its optimum right"),
        ("hidden_error", [(0, 2, 3), (1, 3, 2)], "inside another"),
    ],
)
def test_a_near_miss_gets_advice(name, answer, advice):
    verdict = check(name, answer)
    assert not verdict
    assert advice in verdict.message


def test_an_unknown_exercise_lists_the_known():
    with pytest.raises(TolkitError, match="best_weight"):
        check("best_wait", 1)
