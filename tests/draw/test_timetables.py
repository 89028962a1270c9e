import io
from datetime import date, datetime, time, timedelta

import pytest
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from tolkit import TolkitError, draw, examples, interval_mwis
from tolkit.draw.timetables.lanes import SHOWN

BEST = interval_mwis(examples.festival(), record=True)


def bars(picture):
    return [each for each in picture.figure.axes[0].patches if isinstance(each, Rectangle)]


def words(picture):
    return [text.get_text() for text in picture.figure.axes[0].texts]


def test_each_bar_spans_its_interval_and_no_two_touch():
    acts = examples.festival()
    boxes = [bar.get_bbox() for bar in bars(draw.intervals(acts))]
    assert [(box.x0, box.x1) for box in boxes] == [row[:2] for row in acts.values()]
    for place, box in enumerate(boxes):
        assert not any(box.fully_overlaps(other) for other in boxes[:place])


def test_the_rival_is_hatched():
    hatched = [bool(bar.get_hatch()) for bar in bars(draw.solution(BEST, "Jazz"))]
    assert hatched == [key in BEST.rival("Jazz") for key in examples.festival()]


def test_a_long_instance_shows_the_neighbourhood():
    best = interval_mwis([(at, at + 3, 1 + at % 4) for at in range(5_000)])
    picture = draw.solution(best, 2_500)
    assert "#2500" in words(picture)
    assert len(bars(picture)) == SHOWN
    assert all(abs(bar.get_x() - 2_500) < 30 for bar in bars(picture))


@pytest.mark.parametrize(
    "ends",
    [
        (date(2025, 3, 1), date(2025, 3, 9)),
        (datetime(2025, 3, 1, 9), datetime(2025, 3, 1, 10)),
        (time(9), time(10, 30)),
        (timedelta(hours=1), timedelta(hours=30)),
        (0.5, 0.5),
    ],
)
def test_ends_of_every_kind(ends):
    picture = draw.solution(interval_mwis({"talk": (*ends, 2)}), "talk")
    picture.save(io.BytesIO(), dpi=30)
    assert bars(picture)[0].get_width() > 0


@pytest.mark.parametrize("drawing", [draw.solution, draw.problem, draw.stable_ranges])
def test_drawing_on_the_callers_axes(drawing):
    ax = Figure().add_subplot()
    assert drawing(BEST, ax=ax).figure is ax.figure
    assert ax.has_data() or ax.patches


def test_an_unsolved_problem_is_refused():
    with pytest.raises(TolkitError, match="solve the problem first"):
        draw.solution(examples.festival())
