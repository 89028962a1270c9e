"""What the charts of any Solution claim, for weights and for costs, against enumeration."""

import math
from itertools import combinations, product

import numpy as np
import pytest
from matplotlib.patches import Rectangle

from tests.draw.readable import words
from tests.draw.reading import (
    artists,
    bars_that,
    heading,
    is_filled,
    is_hatched,
    said,
    spans,
    spots,
)
from tolkit import draw, solve_with
from tolkit.draw.canvas import Picture, axes
from tolkit.draw.race import race
from tolkit.draw.scene import View, look, scene

WEIGHTS = {"a": 5, "b": 2, "c": 9, "d": 13, "e": 23}
PAIRS = [set(pair) for pair in combinations(WEIGHTS, 2)]


def total(keys, **changes):
    return sum((WEIGHTS | changes)[key] for key in keys)


@pytest.fixture(params=[False, True], ids=["weights", "costs"])
def best(request):
    least = request.param
    return solve_with(
        lambda w: sorted(w, key=w.get, reverse=not least)[:2], WEIGHTS, minimize=least
    )


def ranked(best, **changes):
    return sorted(PAIRS, key=lambda pair: total(pair, **changes), reverse=not best.minimize)


def rival(best, key):
    return next(pair for pair in ranked(best) if (key in pair) != (key in best.chosen))


def tie(best, key):
    """The weight at which the solution and its rival are level."""
    gap = total(rival(best, key)) - total(best.chosen)
    return WEIGHTS[key] + (gap if key in best.chosen else -gap)


def test_a_problem_without_a_graph_gets_tiles(best):
    picture = draw.solution(best, "c", tolerances=True)
    assert bars_that(picture, is_filled) == ranked(best)[0]
    assert bars_that(picture, is_hatched) == rival(best, "c")
    moves = {key: tie(best, key) - weight for key, weight in WEIGHTS.items()}
    assert said(picture, "number") == {
        key: f"{WEIGHTS[key]} {'↑' if move > 0 else '↓'}{abs(move)}" for key, move in moves.items()
    }
    assert heading(picture) == (
        "Least cost 7; the best with c costs 11"
        if best.minimize
        else "Optimum 36; the best with c weighs 32"
    )


def test_stable_ranges_end_at_the_ties(best):
    picture = draw.stable_ranges(best)
    for key, weight in WEIGHTS.items():
        assert spots(picture)[key][0] == weight
        assert spots(picture, "tie")[key][0] == tie(best, key) == int(said(picture, "number")[key])
        assert spans(picture)[key][tie(best, key) > weight] == pytest.approx(tie(best, key))
        assert artists(picture, "name")[key].get_position()[1] == spots(picture)[key][1]
        assert (artists(picture, "point")[key].get_mfc() != "white") == (key in best.chosen)
    assert ("cost" if best.minimize else "weight") in words(picture)


def test_the_ranking_is_the_best_few_and_then_the_rival(best):
    key = "e" if best.minimize else "b"
    picture, rows = draw.ranking(best, key, top=3), [*ranked(best)[:3], rival(best, key)]
    assert [set(row.split(", ")) for row in said(picture, "name").values()] == rows
    assert list(spans(picture).values()) == [(0, total(row)) for row in rows]
    assert list(said(picture, "number").values()) == [str(total(row)) for row in rows]
    assert (bars_that(picture, is_filled), bars_that(picture, is_hatched)) == ({0}, {3})
    assert heading(draw.ranking(best, top=10)) == "All 10 solutions"


def test_each_region_holds_the_weights_at_which_its_solution_wins(best):
    picture = draw.stability_region(best, "a", "d", at={"a": 4, "d": 11})
    regions, ax = artists(picture, "region"), picture.figure.axes[0]
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    for x, y in product(range(math.ceil(left), int(right)), range(math.ceil(bottom), int(top))):
        x, y = x + 0.3, y + 0.6
        winner = ranked(best, a=x, d=y)[0]
        inside = [way for way, shape in regions.items() if shape.get_path().contains_point((x, y))]
        assert inside == [("a" in winner, "d" in winner)]
    shaded = [way for way, shape in regions.items() if shape.get_facecolor()[3]]
    assert shaded == [("a" in best.chosen, "d" in best.chosen)]
    assert spots(picture) == {"today": (5, 13), "moved": (4, 11)}
    assert said(picture, "name")[True, False] == "takes only a"


@pytest.mark.parametrize("key", "ad")
def test_the_race_crosses_at_the_tie(best, key):
    ax = axes(None)
    race(ax, best, key, [-10, 30]).move(7)
    for who, keys in (("solution", best.chosen), ("rival", rival(best, key))):
        assert list(artists(ax, "line")[who].get_ydata()) == [
            total(keys, **{key: x}) for x in (-10, 30)
        ]
        assert spots(ax, "dot")[who] == (7, total(keys, **{key: 7}))
    assert spots(ax, "tie")[key][0] == tie(best, key)
    assert spans(ax, "range")[key] == (
        (-10, tie(best, key)) if tie(best, key) > WEIGHTS[key] else (tie(best, key), 30)
    )
    assert said(ax, "tolerance")[key] == f"tolerance {abs(tie(best, key) - WEIGHTS[key])}"


def test_a_hidden_rival_leaves_no_trace(best):
    ax, chart, view = axes(None), axes(None), View.of(best, "c", hidden=True)
    scene(best.problem, view, ax)
    race(chart, best, "c", [-10, 30], hidden=True)
    assert not bars_that(ax, is_hatched)
    assert not {"rival", "both"} & set(view.legend())
    assert list(artists(chart, "line")) == ["solution"]
    assert not chart.patches
    assert not [each for each in words(Picture(chart, "")) if each[:3] in ("riv", "tie", "tol")]


@pytest.mark.parametrize("beaten", [False, True])
def test_both_is_told_from_the_other_fills_at_a_distance(beaten):
    def average(role):
        ax = axes(None, 1, 1)
        ax.set_axis_off()
        ax.figure.add_artist(Rectangle((-1, -1), 3, 3, **look(*role, beaten=beaten)))
        ax.figure.canvas.draw()
        return np.asarray(ax.figure.canvas.buffer_rgba()).mean((0, 1))

    *others, both = map(average, product((False, True), repeat=2))
    assert min(np.linalg.norm(both - other) for other in others) > 45


def test_curves():
    picture = draw.curves(
        [1, 10], {"n": [1, 10], "n⁶": [1, 10**6]}, xlabel="n", ylabel="steps", log=True
    )
    lines = {key: line.get_xydata().tolist() for key, line in artists(picture, "line").items()}
    assert lines == {"n": [[1, 1], [10, 10]], "n⁶": [[1, 1], [10, 10**6]]}
    assert "1,000,000" in words(picture)
