"""Every chart can be read on other people's data, and says so where it leaves something out."""

import io
import random
from datetime import date, datetime
from fractions import Fraction

import pytest
from matplotlib.figure import Figure

from tests.draw.awkward import JAPANESE, NAMES, lessons, pairs, stretches
from tests.draw.readable import faults, words
from tolkit import (
    assignment,
    cover_segment,
    draw,
    examples,
    interval_mwis,
    reduce_knapsack,
    solve_knapsack,
    solve_with,
)
from tolkit.draw.canvas import narrow
from tolkit.draw.marks import marks

LONG, LONGER = NAMES[0], NAMES[13]
ROOMS = "Lecture Theatre 1", "Seminar room of the Institute of Mathematics"


def cheapest(names, seed):
    costs = {name: value for name, (_, value) in pairs(seed, names, scale=31_100_000).items()}
    return solve_with(lambda w: sorted(w, key=w.get)[:3], costs, minimize=True)


def search(names, seed):
    """The largest tree for items of which none dominates another."""
    sizes = sorted(random.Random(seed).sample(range(3, 30), len(names)))
    items = {
        name: (size, size + at) for at, (name, size) in enumerate(zip(names, sizes, strict=True))
    }
    best = solve_knapsack(items, 50, method="substitution", record=True)
    return best, max(range(len(best.steps)), key=lambda at: len(best.steps[at].tree))


def loads(items):
    best = solve_knapsack(items, 50)
    return draw.packings(items, 50, {"the best": best.chosen, LONGER: best.rival(LONG)}, LONG)


NAMED = {
    "a day": lambda s: draw.solution(interval_mwis(lessons(s)), LONG, tolerances=True),
    "a week": lambda s: draw.solution(interval_mwis(lessons(s, days=5)), LONGER),
    "nights": lambda s: draw.intervals(lessons(s, days=4, hours=(2, 9, 20))),
    "groups": lambda s: draw.solution(interval_mwis(lessons(s, days=2, rooms=ROOMS))),
    "rooms": lambda s: draw.solution(interval_mwis(lessons(s), rooms=3), LONG),
    "sweeps": lambda s: draw.sweeps(interval_mwis(lessons(s, scale=1250))),
    "a step": lambda s: draw.sweep_step(interval_mwis(lessons(s, days=3)), 9),
    "split": lambda s: draw.split(interval_mwis(lessons(s)), LONGER),
    "ranges": lambda s: draw.stable_ranges(cheapest(NAMES, s)),
    "tiles": lambda s: draw.solution(cheapest(NAMES, s), LONGER, tolerances=True),
    "layers": lambda s: draw.layers(pairs(s), LONGER, labels=("price in euros", "hours")),
    "a cluster": lambda s: draw.layers(pairs(s, most=3) | {"far": (90, 90)}),
    "reduction": lambda s: draw.reduction(reduce_knapsack(pairs(s, scale=31_100_000), 30), LONG),
    "knapsack": lambda s: draw.solution(solve_knapsack(pairs(s), 50), LONG, tolerances=True),
    "cover": lambda s: draw.cover(cover_segment(stretches(s), 0, 20), LONGER),
    "segments": lambda s: draw.segments(stretches(s), 0, 20, LONG),
}
OTHERS = {
    "ranking": lambda s: draw.ranking(cheapest(NAMES, s), LONGER),
    "region": lambda s: draw.stability_region(cheapest(NAMES, s), LONG, LONGER),
    "packings": lambda s: loads(pairs(s)),
    "tree": lambda s: draw.search_tree(*search(NAMES[:9], s)),
    "table": lambda s: draw.knapsack_table(solve_knapsack(pairs(s, NAMES[:5]), 50), LONG),
    "two tables": lambda s: draw.knapsack_split(solve_knapsack(pairs(s), 50), LONGER),
    "thirds": lambda s: draw.stable_ranges(interval_mwis(lessons(s, scale=Fraction(10**6, 7)))),
    "curves": lambda _: draw.curves(
        range(1, 40),
        {name: [(at + 1) * x**5 for x in range(1, 40)] for at, name in enumerate(NAMES[:5])},
        xlabel=LONG,
        ylabel=LONGER,
        log=True,
    ),
    "an open end": lambda _: draw.intervals(
        {LONG: (date(2025, 1, 1), date.max, 2), "Art": (date(2025, 1, 5), date(2025, 2, 1), 1)}
    ),
    "instants": lambda _: draw.intervals(
        [(datetime(2025, 1, 1, 9, at),) * 2 + (1,) for at in (1, 2)]
    ),
    "dates among times": lambda _: draw.intervals(
        [
            (date(2025, 1, 2), datetime(2025, 1, 2, 9), 1),
            (datetime(2025, 1, 1, 8), date(2025, 1, 2), 1),
        ]
    ),
    "no name or an endless one": lambda _: draw.intervals({"": (0, 2, 1), "x" * 150: (0, 1, 1)}),
    "beyond floats": lambda _: draw.stable_ranges(
        interval_mwis([(0, 2, 10**30), (1, 3, 10**30 + 1)])
    ),
    "nothing": lambda _: draw.solution(interval_mwis([])),
    "sizes": lambda s: draw.size_ranges(solve_knapsack(crowd(s, 30), 900)),
    "16 parts": lambda s: draw.merge_graph(reduce_knapsack(crowd(s, 2_000), 90_000, parts=16)),
}
LARGE = {
    "250 segments": (lambda s: draw.cover(many_segments(s, 248)), "too many to name"),
    "segments": (lambda s: draw.cover(many_segments(s, 308)), "of the 310 bars"),
    "intervals": (lambda s: draw.intervals(examples.random_intervals(90, seed=s)), "24 of the 90"),
    "points": (lambda s: draw.layers(crowd(s, 2_000)), "The first 40 of"),
    "items": (lambda s: draw.solution(solve_knapsack(crowd(s, 60), 3_000), 7), "20 of the 60"),
    "table": (lambda s: draw.knapsack_table(solve_knapsack(crowd(s, 2), 900)), "of the 901 col"),
    "tiles": (lambda s: draw.problem(cheapest(range(70), s)), "40 of the 70"),
    "parts": (lambda s: draw.merge_graph(reduce_knapsack(crowd(s, 99), 9, parts=40)), "left out"),
    "tree": (lambda s: draw.search_tree(*search(NAMES[:12], s)), "Leaves"),
}


def crowd(seed, count):
    return examples.correlated_items(count, 0, seed=seed)


def many_segments(seed, count):
    rows = examples.random_segments(count, seed=seed, span=1_000)
    return cover_segment([*rows, (0, 40), (960, 1_000)], 0, 1_000)


def squeezed(text):
    return "".join(text.split())


@pytest.mark.parametrize("case", NAMED)
def test_fifteen_long_names_are_all_there_and_can_be_read(case):
    picture = NAMED[case](len(case))
    assert faults(picture) == []
    said = squeezed("|".join(words(picture)))
    assert [name for name in NAMES if squeezed(name) not in said] == []


@pytest.mark.parametrize("case", OTHERS)
def test_other_awkward_instances_can_be_read(case):
    assert faults(OTHERS[case](len(case))) == []


@pytest.mark.parametrize("case", LARGE)
def test_a_larger_instance_says_what_it_leaves_out(case):
    drawing, admission = LARGE[case]
    picture = drawing(1)
    assert faults(picture) == []
    assert admission in " ".join(words(picture))


@pytest.mark.parametrize("case", ["a week", "cover", "reduction"])
def test_a_narrow_screen(case):
    with narrow():
        picture = NAMED[case](0)
    assert faults(picture) == []
    assert picture.figure.get_figwidth() < 6.5


def test_japanese_names_can_be_read():
    assert faults(draw.solution(interval_mwis(lessons(0, JAPANESE)), JAPANESE[1])) == []
    assert faults(draw.cover(cover_segment(stretches(0, JAPANESE), 0, 20))) == []


@pytest.mark.parametrize("drawing", [draw.solution, draw.problem, draw.stable_ranges, draw.ranking])
def test_the_callers_axes_are_used_and_keep_their_size(drawing):
    ax = Figure((5, 3)).add_subplot()
    picture = drawing(interval_mwis(examples.random_intervals(30)), ax=ax)
    picture.save(io.BytesIO(), dpi=30)
    assert picture.figure is ax.figure
    assert ax.patches
    assert tuple(ax.figure.get_size_inches()) == (5, 3)


@pytest.mark.parametrize("layout", [None, "constrained", "tight"])
def test_legends_and_keys_find_room_on_the_callers_figure(layout):
    upper, lower = Figure((10, 7), layout=layout).subplots(2)
    picture = draw.search_tree(*search(NAMES[:7], 4), ax=[upper, lower])
    assert faults(picture) == []
    assert {"pruned", "OR = Operations Research"} <= set(words(picture))
    ax = Figure((10, 6), layout=layout).add_subplot()
    assert faults(draw.solution(interval_mwis(lessons(1)), LONG, ax=ax)) == []
    assert ax.get_legend().get_window_extent().y1 < ax.xaxis.label.get_window_extent().y0


def test_a_timetable_counts_the_ends_that_its_axis_has_no_room_for():
    rows = [(1000 + at, 1100 + at, 1) for at in range(10)]
    said = words(draw.intervals(rows))
    marked = sum(str(end) in said for row in rows for end in row[:2])
    assert 4 <= marked < 20
    assert f"Of the 20 starts and ends, the {marked} that fit are on the axis." in said
    assert not [each for each in words(draw.intervals(rows[:1])) if "that fit" in each]


def test_an_assignment_of_fifteen_rows_shows_them_all():
    costs = {(row, at): size for at in range(9) for row, (size, _) in pairs(at).items()}
    picture = draw.solution(assignment(costs), (LONG, 0))
    assert faults(picture) == []
    assert {each.key for each in marks(picture.figure, "bar")} == set(costs)
    assert words(draw.problem(assignment([[4, 5], [6, 7]]))).count("#1") == 2
