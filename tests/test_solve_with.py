"""A lecturer's own solver, right or wrong."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linear_sum_assignment

from tolkit import TolkitError, assignment, solve_with, spanning_tree

ROADS = nx.Graph()
ROADS.add_weighted_edges_from([("c", "a", 4), ("a", "b", 2), ("b", "c", 3), ("d", "b", 9)])
COSTS = nx.get_edge_attributes(ROADS, "weight")


def kruskal(costs):
    graph = nx.Graph()
    graph.add_weighted_edges_from((*edge, costs[edge]) for edge in reversed(costs))
    return nx.minimum_spanning_tree(graph)


def test_five_lines_round_networkx():
    best = solve_with(kruskal, COSTS, minimize=True, graph=ROADS)
    assert best.to_frame().equals(spanning_tree(ROADS).to_frame())
    assert [each.value for each in best.ranked(9)] == [14, 15, 16]
    with pytest.raises(TolkitError, match="Pass an undirected graph="):
        solve_with(kruskal, COSTS, minimize=True)


def test_five_lines_round_scipy():
    table = np.random.default_rng(0).integers(1, 30, (5, 5))

    def hungarian(costs):
        return zip(*linear_sum_assignment(np.reshape(list(costs.values()), (5, 5))), strict=True)

    best = solve_with(hungarian, dict(np.ndenumerate(table)), minimize=True)
    assert dict(best.tolerances) == dict(assignment(table).tolerances)
    assert best.stability_radius() == assignment(table).stability_radius()


def test_a_rounding_error_near_zero_is_no_contradiction():
    weights = {"a": 0.1, "b": 0.2, "c": -0.3}

    def all_or_nothing(given):
        return list(given) if round(sum(given.values()), 9) > 0 else []

    best = solve_with(all_or_nothing, weights)
    assert (list(best.tolerances.values()), best.stability_radius()) == ([0, 0, 0], 0)


def test_each_tolerance_costs_one_call_and_only_when_asked():
    calls = []
    best = solve_with(lambda weights: calls.append(0) or [max(weights, key=weights.get)], [3, 8, 5])
    assert len(calls) == 1
    assert (list(best.tolerances.values()), best.rival(1), len(calls)) == ([5, 3, 3], {2}, 4)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (["Jaz"], "unknown key.*Did you mean 'Jazz'"),
        (None, "returned None"),
        (7, "returned 7"),
        ("Jazz", "list of the chosen keys"),
        ([["Jazz"]], "keys alone"),
        ([1, 0, 1], "zeros and ones"),
        (np.array([True, False]), "True and False"),
    ],
)
def test_an_answer_that_is_not_keys(answer, message):
    with pytest.raises(TolkitError, match=message):
        solve_with(lambda weights: answer, {"Jazz": 1, 0: 1, 1: 1})


def greedy(weights):
    """On the path a - b - c, wrongly."""
    return ["b"] if weights["b"] >= max(weights["a"], weights["c"]) else ["a", "c"]


@pytest.mark.parametrize(
    "ask",
    [
        lambda b: b.tolerances["a"],
        lambda b: b.rival("b"),
        lambda b: b.ranked(2),
        lambda b: b.stability_radius(),
    ],
)
def test_a_rival_that_beats_the_optimum(ask):
    with pytest.raises(TolkitError, match=r"not exact.* weighs 3, and later .* weighs 4"):
        ask(solve_with(greedy, {"a": 2, "b": 3, "c": 2}))


def test_the_wrong_direction_is_caught():
    with pytest.raises(TolkitError, match="minimize=False what you meant"):
        solve_with(kruskal, COSTS, graph=ROADS).to_frame()


@pytest.mark.filterwarnings("ignore:The solver gives one answer")
@pytest.mark.parametrize("order", ["abc", "cba"])
def test_a_solver_that_ignores_the_sign_of_a_weight(order):
    best = solve_with(lambda w: [max(w, key=lambda key: abs(w[key]))], {"a": 5, "b": 3, "c": 1})
    with pytest.raises(TolkitError, match="no solution without 'a'"):
        [best.tolerances[key] for key in order]


def test_a_solver_that_fails_on_forcing_weights_is_told_why():
    best = solve_with(lambda w: [key for key in w if int(w[key] ** 0.5)], {"a": 4})
    with pytest.raises(TypeError, match="very negative weight"):
        best.rival("a")


def triangle(costs):
    return nx.Graph((*edge, {"weight": cost}) for edge, cost in costs.items())


SIDES = {("a", "b"): 2, ("b", "c"): 3, ("a", "c"): 7}


def test_edges_may_come_with_their_attributes():
    def kruskal(costs):
        return nx.minimum_spanning_edges(triangle(costs))

    best = solve_with(kruskal, SIDES, minimize=True, graph=triangle(SIDES))
    assert list(best.tolerances.values()) == [5, 4, 4]


def test_a_solver_that_ignores_its_argument_is_noticed():
    graph = triangle(SIDES)
    best = solve_with(lambda _: nx.minimum_spanning_tree(graph), SIDES, minimize=True, graph=graph)
    with pytest.warns(UserWarning, match="does not use the weights"):
        best.tolerances["a", "b"]


def test_flags_and_series_are_not_taken_for_keys():
    for solver in (lambda _: {0: 0, 1: 1}, lambda given: pd.Series(given).nlargest(1)):
        with pytest.raises(TolkitError, match="list of the chosen keys"):
            solve_with(solver, [1, 0])


def test_an_array_is_keyed_by_row_and_column():
    best = solve_with(lambda given: [max(given, key=given.get)], np.array([[4, 1], [6, 5]]))
    assert (best.chosen, best.tolerances[1, 0]) == ({(1, 0)}, 1)
