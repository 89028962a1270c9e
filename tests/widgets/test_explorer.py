import io
import random
from fractions import Fraction

import numpy as np
import pytest
from PIL import Image

from tolkit import TolkitError, examples, explore, interval_mwis, read_intervals
from tolkit import solve_by_enumeration as enumerate_subsets
from tolkit.widgets.blitting import render
from tolkit.widgets.experiment import experiment


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png))).astype(int)


@pytest.fixture
def jazz():
    return explore(interval_mwis(examples.festival()), "Jazz")


@pytest.mark.parametrize("scale", [1, Fraction(1, 7), 0.1, 10**20 + 1])
def test_every_slider_passes_through_the_tie_and_turns_just_past_it(scale):
    rng = random.Random(2)
    for seed in range(6):
        rows = examples.random_intervals(5, seed=seed, span=7)
        best = interval_mwis([(*row[:2], rng.randint(-2, 5) * scale) for row in rows])
        for key in best.tolerances:
            trial, (low, high) = experiment(best).trial(key), best.stable_range(key)
            tie = low if key in best.chosen else high
            assert trial.grid[0] < tie < trial.grid[-1]
            assert {tie, best.weight(key)} <= set(trial.grid)
            assert trial.test(tie).mood == "tied"
            for weight in trial.grid:
                assert trial.test(weight).holds == (low <= weight <= high)


def test_the_three_verdicts(jazz):
    for weight, holds, words in [
        (Fraction(11, 2), True, "Still optimal."),
        (5, True, "Tied, so still optimal."),
        (Fraction(9, 2), False, "Beaten by 0.5."),
    ]:
        before, jazz.slider.value = jazz.picture.value, weight
        assert (jazz.still_optimal, jazz.sentence[: len(words)]) == (holds, words)
        assert jazz.picture.value != before


def test_the_verdict_does_not_come_from_the_tolerance(monkeypatch):
    best = interval_mwis(examples.festival())
    monkeypatch.setattr(best._optimum, "tolerance", lambda position: 100)
    explorer = explore(best, "Jazz")
    explorer.set_weight(4)
    assert not explorer.still_optimal


def test_selecting_restores_the_previous_weight(jazz):
    jazz.set_weight(-100)
    assert (jazz.still_optimal, jazz.slider.value) == (False, -100)
    jazz.select("Rock")
    assert (jazz.key, jazz.slider.value, jazz.still_optimal) == ("Rock", 8, True)
    assert "weighs 20" in jazz.sentence


@pytest.mark.parametrize("weight", [7, 3])
def test_a_blitted_frame_equals_a_full_render(jazz, weight):
    jazz.set_weight(weight + 1)
    jazz.set_weight(weight)
    stage = jazz._stages[jazz.still_optimal]
    for artist in stage.moving.artists:
        artist.set_animated(False)
    different = (pixels(render(stage.figure)) != pixels(jazz.picture.value)).any(axis=2)
    assert different.sum() < 100  # A marker may lie over a label in one and under it in the other.


def test_bad_input_leaves_the_explorer_as_it_was(jazz):
    before = jazz.key, jazz.sentence, jazz.picture.value
    with pytest.raises(KeyError):
        jazz.select("Blues")
    with pytest.raises(TolkitError, match="Jazz"):
        jazz.set_weight(float("nan"))
    assert (jazz.key, jazz.sentence, jazz.picture.value) == before
    with pytest.raises(TolkitError, match="solve the problem first"):
        explore(examples.festival())


def test_nothing_to_move_and_nothing_to_lose():
    assert "empty" in explore(interval_mwis([])).sentence
    explorer = explore(enumerate_subsets({"only": 3}, bool))
    explorer.set_weight(-50)
    assert explorer.still_optimal
    assert "no solution decides it the other way" in explorer.sentence


@pytest.mark.filterwarnings("ignore:.*weight")
@pytest.mark.parametrize(
    ("pattern", "options", "closed", "optimum"),
    [
        ("aorta*.bed", {}, False, 15),
        ("lamina*.bed", {}, False, Fraction("1204.205499345")),
        ("*talk-times.csv", {"group": "day"}, False, 36),
        ("*talk-times.csv", {"group": "day"}, True, 22),
    ],
)
def test_real_files_open(data, pattern, options, closed, optimum):
    [path] = (data / "intervals").glob(pattern)
    best = interval_mwis(read_intervals(path, **options), closed=closed)
    assert round(best.value, 9) == optimum  # Lamina's is listed to nine places.
    explorer = explore(best, list(best.chosen)[-1])
    tie = best.stable_range(explorer.key)[0]
    explorer.slider.value = tie
    assert explorer.still_optimal
    explorer.slider.index -= 1
    assert not explorer.still_optimal
