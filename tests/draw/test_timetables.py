"""What the timetables and the sweeps claim, against the rows and against enumeration."""

from datetime import date, datetime, time, timedelta, timezone
from itertools import combinations

import pytest

from tests.draw.awkward import lessons
from tests.draw.readable import words
from tests.draw.reading import (
    artists,
    bars_that,
    heading,
    is_filled,
    is_hatched,
    is_studied,
    said,
    spans,
)
from tolkit import TolkitError, draw, examples, interval_mwis
from tolkit.draw.timetables.lanes import SHOWN

ACTS = examples.festival()
BEST = interval_mwis(ACTS)


def best_of(keys):
    def apart(subset):
        return all(a[1] <= b[0] for a, b in combinations(sorted(ACTS[key] for key in subset), 2))

    subsets = (each for size in range(len(keys) + 1) for each in combinations(keys, size))
    return max(sum(ACTS[key][2] for key in each) for each in subsets if apart(each))


def band_of(picture, key):
    """Return the heading between the same two rules as the bar."""
    rules = [line.get_ydata()[0] for line in picture.figure.axes[0].lines]
    y = artists(picture, "bar")[key].get_center()[1]
    for band, text in artists(picture, "band").items():
        if all((rule < y) == (rule < text.get_position()[1]) for rule in rules):
            return band


def test_each_bar_spans_its_interval_and_carries_its_name_and_weight():
    picture = draw.intervals(ACTS, ["Jazz", "Disco"])
    bars = artists(picture, "bar")
    assert spans(picture) == {key: row[:2] for key, row in ACTS.items()}
    assert said(picture, "name") == {key: key for key in ACTS}
    assert said(picture, "number") == {key: str(row[2]) for key, row in ACTS.items()}
    for kind in ("name", "number"):
        for key, text in artists(picture, kind).items():
            assert bars[key].get_window_extent().contains(*text.get_window_extent().min)
    assert not any(
        a.get_bbox().fully_overlaps(b.get_bbox()) for a, b in combinations(bars.values(), 2)
    )
    assert bars_that(picture, is_filled) == {"Jazz", "Disco"}
    assert "chosen, 15 in all" in words(picture)


def test_solution_rival_and_tolerances():
    picture = draw.solution(BEST, "Rock", tolerances=True)
    assert bars_that(picture, is_filled) == {"Choir", "Jazz", "Rock"}
    assert bars_that(picture, is_hatched) == {"Choir", "Jazz", "Disco"}
    assert bars_that(picture, is_studied) == {"Rock"}
    assert heading(picture) == "Optimum 20; the best without Rock weighs 18"
    assert said(picture, "number")["Jazz"] == "9 ↓4"
    assert said(picture, "number")["Folk"] == "3 ↑5"


def test_the_problem_gives_nothing_away():
    picture = draw.problem(BEST)
    assert len(spans(picture)) == len(ACTS)
    assert not bars_that(picture, is_filled) | bars_that(picture, is_hatched)


def test_each_day_has_a_band_and_the_axis_marks_the_hours_in_use():
    rows = lessons(3, "abcdefg", days=3)
    picture = draw.intervals(rows)
    for key, (start, end, _) in rows.items():
        assert band_of(picture, key) == f"{start:%a} {start.day} Mar"
        assert spans(picture)[key] == tuple(at.hour + at.minute / 60 for at in (start, end))
    hours = {f"{at.hour}:{at.minute:02}" for row in rows.values() for at in row[:2]}
    assert {each for each in words(picture) if ":" in each} == hours


def test_each_room_has_one_lane():
    best = interval_mwis(ACTS, rooms=2)
    picture, rooms = draw.solution(best), best.problem.assign_rooms(best.chosen)
    assert {key: band_of(picture, key) for key in ACTS} == {
        key: f"room {rooms[key]}" if key in rooms else "left out" for key in ACTS
    }
    assert len({artists(picture, "bar")[key].get_y() for key in rooms}) == 2


def test_a_long_instance_shows_the_neighbourhood():
    best = interval_mwis([(at, at + 3, 1 + at % 4) for at in range(5_000)])
    shown = spans(draw.solution(best, 2_500))
    assert len(shown) == SHOWN
    assert 2_500 in shown
    assert all(abs(start - 2_500) < 40 for start, _ in shown.values())


TOKYO = timezone(timedelta(hours=9))


@pytest.mark.parametrize(
    ("ends", "marked"),
    [
        ((date(2025, 3, 1), date(2025, 3, 9)), {"1 Mar", "9 Mar", "date in 2025"}),
        ((date(2025, 3, 1), date.max), {"1 Mar 2025", "31 Dec 9999"}),
        ((datetime(2025, 3, 1, 22), datetime(2025, 3, 2, 6)), {"22:00 1 Mar", "6:00 2 Mar"}),
        (
            [datetime(2025, 3, 1, at, tzinfo=TOKYO) for at in (7, 10)],
            {"7:00", "time on 1 Mar 2025"},
        ),
        ((time(9, 10), time(10, 30, 5)), {"9:10", "10:30:05"}),
        ((timedelta(hours=1), timedelta(hours=30)), {"1:00", "30:00"}),
        ((10**17, 10**17 + 1), {"100,000,000,000,000,001"}),
        ((0.5, 0.5), {"0.5"}),
    ],
)
def test_ends_of_every_kind(ends, marked):
    picture = draw.solution(interval_mwis({"talk": (*ends, 2)}), "talk")
    assert artists(picture, "bar")["talk"].get_width() > 0
    assert marked <= set(words(picture))


def test_the_staircases_are_the_best_weights_left_and_right_of_each_hour():
    picture = draw.sweeps(BEST)
    lines, stairs = artists(picture, "staircase"), said(picture, "stair")
    for direction, line in lines.items():
        for x, y in line.get_xydata():
            within = [
                k for k, (a, b, _) in ACTS.items() if (b <= x if direction == "forward" else a >= x)
            ]
            assert y == best_of(within)
            assert stairs.get((direction, x), str(int(y))) == str(int(y))
    assert [len(line.get_xdata()) for line in lines.values()] == [10, 10]
    assert len(stairs) == 10


def test_a_step_shows_what_is_met_and_what_taking_would_give():
    picture = draw.sweep_step(BEST, 5)
    assert bars_that(picture, is_studied) == {"Folk"}
    assert bars_that(picture, is_filled) == {"Choir", "Jazz"}
    assert bars_that(picture, lambda bar: bar.get_linestyle() == ":") == {"Rock", "Opera", "Disco"}
    tail, *_, head = artists(picture, "take")["Folk"].get_path().vertices[:3]
    assert (*tail, *head) == pytest.approx((17, 6, 20, 9), abs=0.2)
    assert picture.alt == "Folk: skipping it keeps 12; taking it gives 3 + 6 = 9. Skip it."


def test_the_split_adds_up():
    picture = draw.split(BEST, "Folk")
    assert bars_that(picture, is_hatched) == {"Brass", "Folk", "Disco"}
    assert heading(picture).endswith("= 6 + 3 + 6 = 15")


def test_what_cannot_be_drawn_is_refused():
    with pytest.raises(TolkitError, match="solve the problem first"):
        draw.solution(ACTS)
    with pytest.raises(TolkitError, match="one room"):
        draw.sweeps(interval_mwis(ACTS, rooms=2))
