import numpy as np
import pandas as pd

from tolkit import cover_segment, pareto_layers, reduce_knapsack, solve_knapsack


def test_the_titles_of_a_knapsack_decide_its_columns():
    items = pd.DataFrame({"value": [60, 100, 120], "size": [10, 20, 30]})
    assert solve_knapsack(items, 50).value == 220
    assert reduce_knapsack(items, 25).excluded == {2}


def test_float32_sizes_fit_as_they_print():
    items = np.array([(0.1, 1), (0.2, 1)], dtype=np.float32)
    assert solve_knapsack(items, 0.3).value == solve_knapsack(pd.DataFrame(items), 0.3).value == 2


def test_layers_are_named_by_the_index():
    points = pd.DataFrame({"y": [1, 2], "x": [1, 1]}, index=["low", "high"])
    assert pareto_layers(points, maximize=(False, True)) == [["high"], ["low"]]
    assert pareto_layers(pd.Series({"far": (2, 2), "near": (1, 1)})) == [["near"], ["far"]]


def test_the_titles_of_segments_decide_their_columns():
    segments = pd.DataFrame({"name": [*"abc"], "end": [5, 10, 4], "start": [0, 5, 1]}, [7, 8, 9])
    assert cover_segment(segments, 0, 10).chosen == [7, 8]
