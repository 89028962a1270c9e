from itertools import combinations
from random import Random

import pytest

from tests.oracle import assert_matches_enumeration
from tolkit.teaching.homework.sheets import chapters_with_questions, draw_questions
from tolkit.teaching.homework.timetables import clashing_projects, six_talks


@pytest.mark.parametrize("chapter", chapters_with_questions())
def test_every_chapter_has_varied_work_and_a_proof_with_marking_notes(chapter):
    variants = [[each for _, each in draw_questions([chapter], variant, 0)] for variant in range(4)]
    assert len({questions[0].text for questions in variants}) > 2
    for questions in variants:
        assert any("Prove" in each.text or "Show that" in each.text for each in questions)
        assert all(each.answer and each.marking for each in questions)


def test_a_question_does_not_depend_on_the_other_chapters():
    assert draw_questions([1, 2], 3, 5)[2][1].text == draw_questions([2], 3, 5)[0][1].text


@pytest.mark.parametrize("seed", range(10))
def test_the_keys_of_the_first_chapters_are_right_and_unique(seed):
    weights, clashes, best = clashing_projects(Random(seed))
    assert_matches_enumeration(best, weights, lambda s: not any({*c} <= s for c in clashes))
    assert min(best.tolerances.values()) > 0

    talks, best = six_talks(Random(seed))

    def disjoint(keys):
        return all(a[1] <= b[0] for a, b in combinations(sorted(talks[key] for key in keys), 2))

    assert_matches_enumeration(best, {key: row[2] for key, row in talks.items()}, disjoint)
    assert min(best.tolerances.values()) > 0
