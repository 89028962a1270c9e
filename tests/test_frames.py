"""pandas objects given straight to the solvers."""

from itertools import permutations

import pandas as pd
import pytest

from tolkit import TolkitError, interval_mwis, solve_by_enumeration, solve_knapsack, solve_with

pytestmark = pytest.mark.filterwarnings("error")

ITEMS = {"value": [60, 100, 120], "size": [10, 20, 30]}
TALKS = {"start": [9] * 3, "end": [11] * 3, "weight": [5, 4, 3]}


def test_a_series_is_a_mapping_from_its_index():
    weights = pd.Series({"a": 5, "b": 3})
    best = solve_by_enumeration(weights, lambda subset: "a" not in subset)
    assert (best.value, best.chosen) == (3, {"b"})
    assert best.with_weights(pd.Series({"b": 4})).value == 4
    assert solve_with(lambda given: [min(given, key=given.get)], weights, minimize=True).value == 3
    assert solve_knapsack(pd.Series({"a": (1, 5), "b": (1, 7)}), 1).chosen == {"b"}
    with pytest.raises(TolkitError, match="repeats 'a'"):
        solve_by_enumeration(pd.Series([1, 2], ["a", "a"]), bool)


@pytest.mark.parametrize("titles", [("value", "size"), ("Profit (€)", "Weight"), ("v", "w")])
def test_titles_decide_a_knapsacks_columns(titles):
    columns = dict(zip(titles, ITEMS.values(), strict=True)) | {"name": list("xyz")}
    for order in permutations(columns):
        best = solve_knapsack(pd.DataFrame(columns, list("abc"))[list(order)], 50)
        assert (best.value, best.chosen) == (220, {"b", "c"})


def test_a_name_is_no_group_and_a_room_is_no_weight():
    assert interval_mwis(pd.DataFrame(TALKS | {"name": list("abc")})).value == 5
    rooms = {"start": [9] * 3, "end": [11] * 3, "room": [101, 101, 102], "fee": [5, 4, 3]}
    for order in permutations(rooms):
        assert interval_mwis(pd.DataFrame(rooms)[list(order)]).value == 8
    assert interval_mwis(pd.DataFrame(TALKS | {"wing": list("aab")})).value == 8


def test_positions_decide_where_no_title_does():
    assert solve_knapsack(pd.DataFrame([(10, 60), (20, 100), (30, 120)]), 50).value == 220
    for titles in (
        "abcd",
        ["t1", "t2", "w", "g"],
        ["first day", "last day", "fee", "room"],
        ["start", "end", "merit", "room"],
    ):
        frame = pd.DataFrame([(9, 11, 5, 0), (9, 11, 4, 0), (9, 11, 3, 1)], columns=list(titles))
        assert interval_mwis(frame).value == 8


@pytest.mark.parametrize("dtype", ["float32", "Float32"])
def test_a_float32_is_the_number_that_it_prints_as(dtype):
    frame = pd.DataFrame({"size": [0.1, 0.2], "value": [1, 1]}).astype({"size": dtype})
    assert solve_knapsack(frame, 0.3).value == 2


def test_a_column_that_could_matter_is_named():
    with pytest.warns(UserWarning, match="Not using the column 'stock'"):
        assert solve_knapsack(pd.DataFrame(ITEMS | {"stock": [2, 2, 2]}), 50).value == 220
    with pytest.warns(UserWarning, match="'colour' as the group"):
        interval_mwis(pd.DataFrame(TALKS | {"colour": list("abc")}))
    with pytest.raises(TolkitError, match="'room', 'day'"):
        interval_mwis(pd.DataFrame(TALKS | {"room": list("aab"), "day": list("abb")}))
    with pytest.raises(TolkitError, match="which column is the weight"):
        interval_mwis(pd.DataFrame({"start": [9], "end": [11], "room": [101]}))
