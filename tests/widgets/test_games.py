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
    "best",
    [
        tolkit.mwis(examples.street_fair()),
        tolkit.mwis(examples.office()),
        tolkit.mwis(examples.clash_list()),
        tolkit.mwis(examples.stalls()),
        tolkit.solve_knapsack(*examples.telescope()),
    ],
    ids=lambda best: best.method,
)
def test_the_explorer_turns_just_past_the_tolerance(best):
    explorer = tolkit.explore(best)
    for key in (next(iter(best.chosen)), next(k for k in best.tolerances if k not in best.chosen)):
        explorer.select(key)
        explorer.slider.value = best.stable_range(key)[key not in best.chosen]
        assert explorer.sentence.startswith("Tied")
        explorer.slider.index += -1 if key in best.chosen else 1
        assert not explorer.still_optimal


def test_the_value_holds_until_the_slack_is_spent(railway):
    explorer = tolkit.explore(railway, ("w", "a"))
    explorer.slider.value = 3
    assert explorer.still_optimal
    explorer.slider.index -= 1
    assert not explorer.still_optimal


def test_building_the_cheapest_cut():
    best = tolkit.mwis(examples.street_fair())
    builder = widgets.cut_builder(best)
    assert "There is a cheaper cut" in builder.sentence
    for node in "ABCDEFGH":
        control(builder, node).value = (node in "ABCD") == (node in best.chosen)
    assert "No cut is cheaper" in builder.sentence


@pytest.mark.parametrize(("edge", "words"), [("AB", "chord"), ("CF", "asteroidal")])
def test_removing_a_clash_gives_an_obstruction(edge, words):
    switches = widgets.edge_switches(examples.clash_list())
    first = switches.sentence
    control(switches, edge).value = False
    assert words in switches.sentence
    press(switches, "Reset")
    assert switches.sentence == first


def test_discarding_a_covered_segment_costs_one_more():
    editor = widgets.segment_editor(*examples.towers(), "Cedar")
    first = editor.sentence
    control(editor, "discard it").value = True
    assert "4" in editor.sentence
    assert "Birch" in editor.sentence
    press(editor, "Reset")
    assert editor.sentence == first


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
