"""Do in the picture what each chapter asks for, and find what it says the learner will notice."""

from itertools import product

import networkx
import pytest

import tolkit
from tests.widgets.hands import act, click, region, shown
from tolkit import examples, widgets


def market():
    graph = examples.stalls()
    rents = dict(graph.nodes(data="weight"))
    return tolkit.solve_by_enumeration(rents, lambda s: not graph.subgraph(s).edges, graph=graph)


@pytest.mark.parametrize("minimize", [False, True])
def test_two_weights_win_tie_and_lose_as_enumeration_says(minimize):
    subsets = [{"a", "b"}, {"a", "c"}, {"c", "d"}, {"b"}]
    weights = {"a": 3, "b": 4, "c": 2, "d": 3}
    best = tolkit.solve_by_enumeration(weights, lambda s: set(s) in subsets, minimize=minimize)
    activity, moods = widgets.two_weights(best, "a", "b")._activity, set()
    for a, b in product(range(1, 7), repeat=2):
        now, sign = weights | {"a": a, "b": b}, -1 if minimize else 1
        ours = sign * sum(now[key] for key in best.chosen)
        other = max(sign * sum(now[key] for key in s) for s in subsets if s != set(best.chosen))
        frame = activity.frame((a, b)).shown
        assert frame["mood"] == ("good" if ours > other else "tied" if ours == other else "bad")
        assert ("the solution costs" in frame["sentence"]) == minimize
        moods.add(frame["mood"])
    assert len(moods) == 3


def test_the_point_of_two_weights_lies_on_the_stops_of_its_drags():
    plane = widgets.two_weights(market(), "B", "C")
    wanted = [shown(plane, label)["options"][at] for label, at in (("B", 3), ("C", -4))]
    act(plane, f"B={wanted[0]}", f"C={wanted[1]}")
    point = region(plane, "Drag the point")
    left, top, width, height = point["box"]
    stops = [
        d["stops"][d["options"].index(at)] for d, at in zip(point["drags"], wanted, strict=True)
    ]
    assert stops == pytest.approx([left + width / 2, top + height / 2], abs=0.2)


def test_a_click_takes_a_sweep_to_its_interval():
    player = widgets.sweep_player(tolkit.interval_mwis(examples.festival()))
    assert click(player, "Jazz").startswith("Jazz: skipping it")
    forward = shown(player, "step")["value"]
    act(player, "sweep=right to left")
    assert click(player, "Jazz").startswith("Jazz: skipping it")
    assert shown(player, "step")["value"] != forward
    act(player, "step=8")
    assert not shown(player, "Next ▶")["enabled"]


def test_building_the_cheapest_cut():
    best = tolkit.mwis(examples.street_fair())
    builder = widgets.cut_builder(best)
    assert "There is a cheaper cut" in builder.sentence
    click(builder, *(node for node in "ABCDEFGH" if (node in "ABCD") == (node in best.chosen)))
    assert "No cut is cheaper" in builder.sentence


def test_forcing_another_node_starts_its_replay():
    player = widgets.flow_player(tolkit.mwis(examples.street_fair()), "B")
    act(player, "Next ▶")
    assert "forces G across" in click(player, "G")


@pytest.mark.parametrize(("edge", "words"), [("A–B", "chord"), ("C–F", "asteroidal")])
def test_removing_a_clash_gives_an_obstruction(edge, words):
    switches = widgets.edge_switches(examples.clash_list())
    first = switches.sentence
    assert words in click(switches, edge)
    assert click(switches, f"{edge[2]}: ", f"{edge[0]}: ") == first
    assert words in act(switches, f"Edges: {edge}")
    assert act(switches, "Reset") == first


def test_a_click_finds_a_points_layer_and_its_verdict():
    targets, night = examples.telescope()
    layers = tolkit.pareto_layers(targets, maximize=(False, True))
    depth = next(at for at, layer in enumerate(layers, 1) if "Pluto" in layer)
    for method, words in [("peel", f"Layer {depth}: "), ("sweep", "Pluto ")]:
        player = widgets.layer_player(targets, maximize=(False, True), method=method)
        assert click(player, "Pluto").startswith(words)
    assert "Pluto" in click(widgets.capacity_slider(targets, night, "Saturn"), "Pluto")


def test_discards_add_up_and_say_so():
    editor = widgets.segment_editor(*examples.towers(), "Cedar")
    first = editor.sentence
    assert "The least cover has 4" in act(editor, "Discard it")
    click(editor, "Birch: choose")
    assert "Discarded: Birch, Cedar. Discards add up" in act(editor, "Discard it")
    act(editor, "Reset", "segment=Cedar")
    assert editor.sentence == first


def test_the_ends_of_a_segment_do_not_cross():
    editor = widgets.segment_editor({"a": (0, 4), "b": (3, 8)}, 0, 8)
    assert "the first gap is from 0 to 3" in act(editor, "right end=0", "left end=6")
    assert shown(editor, "left end")["value"] == "0"


def test_of_many_nodes_a_pair_is_switched_by_its_two_ends():
    switches = widgets.edge_switches(networkx.path_graph(12))
    assert len(switches._frame["controls"]) == 13
    assert "without a chord" in act(switches, "Join or part two: 0", "Join or part two: 11")
    assert "without a chord" not in click(switches, "5–6")


def test_each_of_a_crowd_of_points_can_be_clicked():
    items = {f"item {n}": (1 + n, 1 + n * 37 % 61) for n in range(60)}
    slider = widgets.capacity_slider(items, 200)
    assert "item 41 " in click(slider, "item 41:")
