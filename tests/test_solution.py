"""Solution's members, on arbitrary families of subsets, against the independent validator."""

import csv
import math
import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from tests.oracle import assert_matches_enumeration
from tolkit import TolkitError, TooLarge, interval_mwis, solve_by_enumeration

KINDS = {
    "integers": lambda rng: rng.randint(-2, 4),
    "fractions": lambda rng: Fraction(rng.randint(-4, 9), rng.randint(1, 4)),
    "floats": lambda rng: rng.randint(-3, 9) / 10,
    "huge": lambda rng: 10**30 + rng.randint(-3, 3),
}


def one_of(**weights):
    return solve_by_enumeration(weights, lambda subset: len(subset) == 1)


@pytest.mark.parametrize("kind", KINDS)
def test_any_family_of_subsets(kind):
    rng = random.Random(kind)
    for _ in range(120):
        weights = {key: KINDS[kind](rng) for key in "edcba"[: rng.randint(0, 5)]}
        subsets = [frozenset(each) for size in range(6) for each in combinations(weights, size)]
        family = set(rng.sample(subsets, rng.randint(1, len(subsets))))

        def feasible(subset, family=family):
            return frozenset(subset) in family

        assert_matches_enumeration(solve_by_enumeration(weights, feasible), weights, feasible)


def test_a_stable_range_ends_exactly_where_the_solution_loses():
    best = one_of(a=5, b=Fraction(7, 2))
    assert best.stable_range("a") == (Fraction(7, 2), math.inf)
    assert best.stable_range("b") == (-math.inf, 5)
    assert best.with_weights({"b": 5}).value == 5
    assert best.with_weights({"b": 5 + Fraction(1, 10**40)}).chosen == {"b"}


def test_an_element_with_no_rival_has_no_limit():
    best = one_of(a=1)
    assert (best.rival("a"), best.tolerances["a"]) == (None, math.inf)
    assert best.stable_range("a") == (-math.inf, math.inf)
    assert best.stability_radius() == best.stability_radius(norm=1) == math.inf


def test_exact_kinds_stay_exact_and_one_float_makes_floats():
    assert one_of(a=Decimal("0.3"), b=Decimal("0.1")).tolerances["a"] == Fraction(1, 5)
    both = solve_by_enumeration(np.array([2**62, 2**62]), lambda subset: True)
    assert (both.value, type(both.value)) == (2**63, int)
    assert type(one_of(a=3, b=1.0).value) is float


def test_a_rounding_error_is_a_tie():
    best = interval_mwis([(0, 1, 0.1), (1, 2, 0.2), (0, 2, 0.3)])
    assert list(best.tolerances.values()) == [0, 0, 0]


def test_results_are_read_only_and_inputs_are_left_alone():
    weights = {"z": 2, "a": 1}
    best = solve_by_enumeration(weights, lambda subset: True)
    best.with_weights({"z": -1})
    assert weights == {"z": 2, "a": 1}
    weights["z"] = 7
    assert (best.value, repr(best.chosen), best.weight("z")) == (3, "{'z', 'a'}", 2)
    with pytest.raises(TypeError):
        best.tolerances["a"] = 0
    with pytest.raises(AttributeError):
        best.value = 0
    with pytest.raises(AttributeError):
        best.chosen.add("b")


@pytest.mark.parametrize("bad", [math.nan, math.inf, "3", None, 1j, Decimal("NaN")])
def test_a_bad_weight_is_named(bad):
    with pytest.raises(TolkitError, match="weight of 'b'"):
        one_of(a=1, b=bad)
    with pytest.raises(TolkitError, match="weight of 'b'"):
        one_of(a=1, b=2).with_weights({"b": bad})


def test_other_mistakes():
    best = one_of(a=1)
    for ask in (best.rival, best.stable_range, best.tolerances.__getitem__):
        with pytest.raises(KeyError):
            ask("b")
    with pytest.raises(TolkitError, match="norm"):
        best.stability_radius(norm=2)
    with pytest.raises(TolkitError, match="No subset"):
        solve_by_enumeration([1], lambda subset: False)
    with pytest.raises(TooLarge, match="20"):
        solve_by_enumeration([1] * 21, lambda subset: True)


def test_the_report_as_a_frame_and_as_a_file(tmp_path):
    best = one_of(a=Fraction(5, 2), b=Fraction(1, 3))
    expected = [Fraction(5, 2), True, Fraction(13, 6), Fraction(1, 3), math.inf]
    assert best.to_frame().loc["a"].tolist() == expected
    best.to_csv(tmp_path / "report.csv")
    with (tmp_path / "report.csv").open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file)) == [
            ["key", "weight", "chosen", "tolerance", "low", "high"],
            ["a", "2.5", "True", "13/6", "1/3", "inf"],
            ["b", "1/3", "False", "13/6", "-inf", "2.5"],
        ]


def test_a_display_computes_only_its_rows(monkeypatch):
    best, asked = interval_mwis([(at, at + 2, 1) for at in range(100)]), []
    monkeypatch.setattr(best._optimum, "tolerance", lambda position: asked.append(position) or 0)
    assert "80 more" in best._repr_html_()
    assert asked == list(range(20))
