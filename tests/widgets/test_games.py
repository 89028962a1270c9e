"""The multiflow widgets: do what the chapters ask, and play the games on other networks too."""

import random
import re
from fractions import Fraction

import networkx as nx
import pytest

import tolkit
from tests.draw.readable import faults
from tests.multiflows.validate import program_value
from tests.widgets.hands import act, click, region, shown
from tolkit import examples, widgets
from tolkit.draw.marks import marks
from tolkit.draw.palette import FOCUS
from tolkit.widgets.recording import EFFORT, along, nearest


@pytest.fixture(scope="module")
def railway():
    return tolkit.max_multiflow(*examples.railway())


def drawn(widget, kind):
    return marks(widget._activity.frame(widget._state).picture.figure, kind)


def flags(widget):
    return [each["words"] for each in widget._frame["pins"]]


def scaled(instance, factor):
    graph, pairs = instance
    for _, _, data in graph.edges(data=True):
        data["capacity"] *= factor
    return graph, pairs


def named(instance):
    graph, pairs = instance
    towns = dict(
        zip(graph, ["Aberdeen", 1, "1", ("x", 2), "St Ives", "a=b", "Ürümqi"], strict=False)
    )
    return nx.relabel_nodes(graph, towns), [(towns[s], towns[t]) for s, t in pairs]


OTHERS = {
    "odd hub": examples.hub(),
    "wheel": examples.wheel(),
    "siding": examples.siding(),
    "floats": scaled(examples.railway(), 0.25),
    "thousands": scaled(examples.branch_line(), 1001),
    "names": named(examples.railway()),
    "random": examples.random_network(10, seed=3),
}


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
    act(switches, "Clear")
    click(switches, *(f"{end}: " for end in pairs.replace(" ", "")))
    assert words in switches.sentence
    assert {frozenset(each.key) for each in drawn(switches, "pair")} == {
        *map(frozenset, pairs.split())
    }


def test_halves_come_and_go_with_parity(railway):
    slider = widgets.parity_slider(railway, ("u", "v"))
    for size, words in [(1, "6.5, which"), (3, "7.5, which"), (4, "8, in whole units")]:
        assert words in act(slider, f"capacity={size}")
    assert click(slider, "a–w").startswith("a–w is 4. No inner node is odd. The value is 7,")
    assert "Odd at w. The value is 7, in whole units" in act(slider, "capacity=5")


def test_the_family_game_starts_from_the_chapters_family_and_shows_progress(railway):
    game = widgets.family_game(railway)
    assert "X(ac) = {c}, X(ad) = {a, d}, X(bd) = {b}" in game._frame["alt"]
    first = game.sentence
    assert first.endswith("a gap of 1.")
    start, actions = game._state, game._activity.actions(game._state)
    assert not any(
        "gap is closed" in game._activity.scene(to).sentence for to in {*actions.values()} - {start}
    )
    assert "widens to 2 at first. It pays once you move w too" in act(game, "Hint")
    assert flags(game) == ["to X(ad)"]
    assert click(game, "u: ", "u: ").endswith(
        "a gap of 2. You can close it by moving just one node."
    )
    assert click(game, "w: ", "w: ").startswith("The gap is closed")
    assert not shown(game, "Hint")["enabled"]
    assert act(game, "Reset") == first


@pytest.mark.parametrize("instance", OTHERS.values(), ids=OTHERS)
def test_hints_close_the_gap_on_other_networks(instance):
    flow = tolkit.max_multiflow(*instance)
    game = widgets.family_game(flow)
    assert "a gap of" in game.sentence
    activity, rng = game._activity, random.Random(1)
    for _ in range(4):
        game._state = rng.choice([*activity.actions(game._state).values()])
    game._show(game._state)
    for _ in instance[0]:
        if shown(game, "Hint")["enabled"]:
            node, home = re.match(
                r"Move (.+?) to (no set|X\(.*?\)(?: \[\d\])?)\.", act(game, "Hint")
            ).groups()
            act(game, f"{node} in={home}")
    bound = re.match(r"The gap is closed.* passes ([\d.,]+), so", game.sentence)[1]
    assert float(bound.replace(",", "")) == pytest.approx(program_value(*instance))


def test_the_lemma_opens_on_the_lengths_and_a_click_finds_a_nodes_set(railway):
    player = widgets.lemma_player(railway)
    assert not drawn(player, "set")
    assert click(player, "u: ").endswith("X(ad) = {a, d, u, w}.")
    assert click(player, "v: ").endswith("No set takes v.")


def test_the_three_slopes(railway):
    slider = widgets.fork_slider(railway, ("a", "w", "u"))
    for amount, words in [(2, "This is α"), (2.5, "0.5 is lost"), (4, "3 is lost"), (1, "still 7")]:
        assert words in act(slider, f"split={amount}")
        numbers = {"".join(each.key): each.artist.get_text() for each in drawn(slider, "number")}
        assert [*map(Fraction, map(numbers.get, ["aw", "uw", "au"]))] == [
            4 - amount,
            4 - amount,
            2 + amount,
        ]
    assert region(slider, "a–w–u")["drags"] == [{"slider": "split"}]


def test_a_prediction_hides_alpha_until_the_value_falls(railway):
    slider = widgets.fork_slider(railway, ("a", "w", "u"), predict=True)
    for action in ("guess=1", "Mark my guess", "split=2", "split=2.2"):
        assert not drawn(slider, "curve")
        assert "α" not in slider.sentence + slider._frame["alt"]
        act(slider, action)
    assert "α of a–w–u is 2" in slider.sentence
    assert "You guessed 1" in slider.sentence
    assert drawn(slider, "curve")


@pytest.mark.parametrize("fork", ["awb", "wuw", "bwv", "aub"])
def test_the_slider_ends_at_beta_for_any_kind_of_fork(railway, fork):
    slider, (graph, pairs) = widgets.fork_slider(railway, fork), examples.railway()
    if fork == "aub":
        assert "its β is 0" in slider.sentence
        return
    last = shown(slider, "split")["options"][-1]
    value = program_value(tolkit.split_fork(graph, fork, Fraction(last)), pairs)
    assert re.search(rf"value is (still )?{value:g}\b", act(slider, f"split={last}"))


def test_a_good_split_gets_a_word_and_a_second_press_splits_nothing(railway):
    game = widgets.fork_game(railway)
    assert {"".join(each.key) for each in drawn(game, "pair")} == {"ab", "bc", "cd"}
    assert not shown(game, "Split")["enabled"]
    assert "1 off a–w–b gives it to the wanted pair a–b" in click(game, "b–w", "a–w")
    assert flags(game) == ["+1?"]
    assert act(game, "amount=3", "Split").startswith("Good: the value is still 7. Splitting 3 off")
    assert "Now 3 of 7" in game.sentence
    assert flags(game) == ["+3"]
    assert not shown(game, "Split")["enabled"]
    assert shown(game, "fork")["value"] == "choose one"


def test_an_edge_is_let_go_or_replaced_unless_it_meets_the_held_one(railway):
    game = widgets.fork_game(railway)
    first = game.sentence
    assert click(game, "a–w", "a–w") == first
    assert "meets c–v" in click(game, "a–w", "c–v")


def test_a_bad_fork_is_named_marked_and_undone(railway):
    game = widgets.fork_game(railway)
    first = game.sentence
    click(game, "b–w", "v–w")
    assert act(game, "Split").startswith(
        "Splitting 1 off b–w–v loses 1. This family separates w from both b and v"
    )
    assert "X(ad): 6 → 4" in game._frame["alt"]
    rimmed = [each.key for each in drawn(game, "pipe") if each.artist.get_color() == FOCUS]
    assert sorted(rimmed) == [("b", "w"), ("v", "w")]
    assert faults(game._activity.frame(game._state).picture) == []
    assert [shown(game, label)["enabled"] for label in ("Split", "Hint")] == [False, False]
    assert act(game, "Undo") == first
    assert "α is 1" in act(game, "fork=b–v–c", "amount=2", "Split")


@pytest.mark.parametrize("instance", OTHERS.values(), ids=OTHERS)
def test_hints_win_after_any_safe_splits(instance):

    game = widgets.fork_game(tolkit.max_multiflow(*instance, method="real"))
    activity, rng, state = game._activity, random.Random(2), game._state
    for _ in range(3):
        forks = [to for action, to in activity.actions(state).items() if "fork=" in action][1:]
        tried = activity.actions(rng.choice(forks))["Split"] if forks else state
        state = state if activity.scene(tried).mood == "bad" else tried
    while "Hint" in activity.actions(state):
        *_, state = along(activity, state, ["Hint", "Split"])
    end = activity.scene(state)
    assert end.sentence.startswith("Done")
    sent = re.match(r"A multiflow of ([\d.,]+):", end.picture.alt)[1]
    assert float(sent.replace(",", "")) == pytest.approx(program_value(*instance))


def test_a_network_that_needs_no_split_and_a_loop():
    graph = nx.Graph([(0, 1), (1, 1)])
    flow = tolkit.max_multiflow(graph, [(0, 1)], capacity=None)
    assert widgets.fork_game(flow).sentence.startswith("Nothing needs splitting")
    with pytest.raises(tolkit.TolkitError, match="is a loop"):
        widgets.parity_slider(flow, (1, 1))


def test_the_replay_says_why_an_edge_stays_empty_and_which_path_moves():
    player = widgets.fork_player(tolkit.max_multiflow(*examples.railway(), method="integer"))
    assert click(player, "v: ").startswith("Split 5 of 9 takes 2 off w–v–b")
    assert act(player, "step=10").endswith("a–d stays empty, because nobody wants that pair.")
    assert act(player, "step=18").endswith("goes round: 1 along a–u–w–b.")
    assert act(player, "Next ▶").endswith("This is the original network.")


@pytest.mark.parametrize(
    ("make", "route"),
    [
        (widgets.fork_game, ["edge v–w", "edge b–w", "Split", "Undo", "Hint", "Split"]),
        (widgets.fork_game, ["edge a–w", "edge b–w", "Split", *["Hint", "Split"] * 9, "Reset"]),
        (widgets.fork_game, ["edge c–v", "edge b–v", "amount=2", "Split", "Undo"]),
        (widgets.family_game, ["w in=X(ac)", "w in=X(ad)", "Hint", "u in=X(ac)", "u in=X(ad)"]),
        (
            lambda flow: widgets.fork_slider(flow, "awu", predict=True),
            ["guess=3.4", "Mark my guess", "split=1", "split=4", "split=2"],
        ),
        (
            lambda flow: widgets.pair_switches(flow.scheme.pairs, spare="ef"),
            ["Pairs: b–c", "Join or part two: f", "Join or part two: e", "Reset", "Pairs: b–d"],
        ),
    ],
)
def test_a_recording_holds_what_the_chapters_suggest(railway, make, route):
    activity = make(railway)._activity
    required = [activity.start]
    for each in activity.routes():
        required += along(activity, activity.start, each)
    assert len(set(map(activity.pose, required))) <= 300
    recorded, _ = nearest(activity, required, EFFORT)
    assert set(along(activity, activity.start, route)) <= set(recorded)
