"""Pisinger's instances and ten small classics, with their published optima."""

import csv
from fractions import Fraction

import pytest

from tolkit import read_knapsack, reduce_knapsack, solve_knapsack


def published(data):
    with (data / "knapsack" / "optima.csv").open() as file:
        optima = {row["file"]: Fraction(row["optimum"]) for row in csv.DictReader(file)}
    assert optima["f5_l-d_kp_15_375"] == round(Fraction("481.069368"), 4)
    return optima | {"f5_l-d_kp_15_375": Fraction("481.069368")}


def test_all_31_optima(data):
    optima = published(data)
    assert len(optima) == 31
    for name, optimum in optima.items():
        items, capacity = read_knapsack(data / "knapsack" / name)
        solution = solve_knapsack(items, capacity)
        assert solution.value == optimum, name
        assert sum(items[key].size for key in solution.chosen) <= capacity, name


def test_substitution_on_the_small_classics(data):
    for name, optimum in published(data).items():
        if name.startswith("f"):
            instance = read_knapsack(data / "knapsack" / name)
            assert solve_knapsack(*instance, method="substitution").value == optimum, name


@pytest.mark.parametrize(("kind", "kept"), [(1, 1_832), (2, 4_198), (3, 10_000)])
def test_the_reduction_of_10_000_items(data, kind, kept):
    name = f"knapPI_{kind}_10000_1000_1"
    items, capacity = read_knapsack(data / "knapsack" / name)
    reduction = reduce_knapsack(items, capacity)
    assert len(reduction.kept) == kept
    taken = sum(items[key].value for key in reduction.forced)
    assert taken + solve_knapsack(*reduction.remaining).value == published(data)[name]
