"""HiGHS here and apart: the same answer."""

import pytest

from tolkit import TooLarge
from tolkit.core import highs

PROGRAM = {"c": [-3, -2], "A_ub": [[1, 1], [1, 0]], "b_ub": [4, 3]}


def test_a_quick_program_is_solved_here(monkeypatch, capsys):
    monkeypatch.delattr(highs, "apart")
    assert highs.Highs().solve("linprog", **PROGRAM).fun == -11
    assert not capsys.readouterr().err


def test_a_slow_program_moves_apart(monkeypatch):
    monkeypatch.setattr(highs, "SECONDS_HERE", 0)
    runner = highs.Highs()
    result = runner.solve("linprog", **PROGRAM)
    assert runner.slow
    assert (result.fun, list(result.ineqlin.marginals)) == (-11, [-2, -1])


def test_anything_but_an_optimum_is_an_error():
    with pytest.raises(TooLarge, match="could not solve"):
        highs.Highs().solve("linprog", c=[1], A_ub=[[1]], b_ub=[-1])
