"""Do what each chapter asks the learner to do, and find what it says they will notice."""

from fractions import Fraction

import pytest

import tolkit
from tests.widgets.controls import choose, control, press
from tolkit import examples, widgets


@pytest.fixture
def railway():
    return tolkit.max_multiflow(*examples.railway())


@pytest.mark.parametrize(
    ("pairs", "words"),
    [
        ("ab ac ad bc bd cd", "Theorem 1"),
        ("ab cd", "Theorem 1"),
        ("ab bc cd de ae", "Theorem 2"),
        ("ab cd ef", "promises nothing"),
    ],
)
def test_switching_pairs(pairs, words):
    switches = widgets.pair_switches(examples.railway()[1], spare="ef")
    press(switches, "Clear")
    for pair in pairs.split():
        control(switches, "–".join(pair)).value = True
    assert words in switches.sentence


def test_halves_come_and_go_with_parity(railway):
    panel = widgets.parity_slider(railway, ("u", "v"))
    for size, words in [(1, "6.5, which"), (3, "7.5, which"), (4, "8, in whole units")]:
        control(panel, "capacity of u–v").value = size
        assert words in panel.sentence


def test_closing_the_gap(railway):
    game = widgets.family_game(railway)
    for node in "aduw":
        assert "a gap of" in game.sentence
        choose(game, f"{node} in", "X(ad)")
    assert "The gap is closed" in game.sentence


def test_the_three_slopes(railway):
    panel = widgets.fork_slider(railway, ("a", "w", "u"))
    for amount, words in [(2, "This is α"), (Fraction(5, 2), "0.5 is lost"), (4, "3 is lost")]:
        control(panel, "amount").value = amount
        assert words in panel.sentence


def test_a_bad_fork_is_explained_and_undone_and_hints_win(railway):
    game = widgets.fork_game(railway)
    choose(game, "fork", "b–w–v")
    press(game, "Split 1")
    assert "keeps w apart from b and v" in game.sentence
    press(game, "Undo")
    assert game.sentence.startswith("The value is 7")
    for _ in range(sum(railway.capacities.values())):
        press(game, "Hint")
        press(game, "Split 1")
        if game.sentence.startswith("Done"):
            break
    assert "all 7 is on direct edges" in game.sentence


def test_the_replay_ends_in_the_original_network(railway):
    player = widgets.fork_player(railway)
    player.go(1000)
    assert player.sentence.endswith("This is the original network.")
