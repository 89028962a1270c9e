import random
import subprocess
from fractions import Fraction

import networkx as nx
import pytest
import scipy.optimize

import tolkit
from tests.independent_sets import graph_cases as cases
from tolkit.independent_sets import highs


def ring(*weights):
    graph = nx.cycle_graph(len(weights))
    nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
    return graph


@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        ("MANN_a9.clq", 135),
        ("johnson8-2-4.clq", 182),
        ("Grids_12.mwvc", Fraction("4424.9280791")),
        ("simple.graph", 3),
        ("simpleweighted.graph", 23),
    ],
)
def test_public_graphs_give_their_listed_optima(data, name, optimum):
    graph = tolkit.read_graph(data / "graphs" / name)
    solution = tolkit.mwis(graph)
    assert solution.value == optimum
    assert cases.independent(graph, solution.chosen)


def test_near_ties_at_the_limit_are_exact():
    rng, base = random.Random(0), highs.MAX_UNITS // 19
    for _ in range(10):
        graph = nx.gnp_random_graph(18, 0.3, seed=rng.randrange(999))
        cases.weighted(graph, rng, lambda rng: base + rng.randint(0, 3))
        assert tolkit.mwis(graph, method="milp").value == tolkit.branch_and_bound(graph).value


@pytest.mark.parametrize("unit", [10**30, Fraction(1, 7**40), 1e-200, 1e200])
def test_a_common_factor_costs_no_precision(unit):
    graph = ring(*(unit * weight for weight in (3, 1, 4, 1, 5)))
    assert tolkit.mwis(graph).chosen == {2, 4}


def test_weights_beyond_floating_point_are_refused():
    with pytest.raises(tolkit.TooLarge, match=f"{highs.MAX_UNITS:,}"):
        tolkit.mwis(ring(*(10**17 + extra for extra in range(5))))


def test_too_many_edges_are_refused(monkeypatch):
    monkeypatch.setattr(highs, "MAX_EDGES", 4)
    with pytest.raises(tolkit.TooLarge, match="at most 4 edges"):
        tolkit.mwis(nx.cycle_graph(5))


@pytest.mark.parametrize("answer", [[1, 0, 0, 0, 0], [1, 1, 0, 0, 0]])
def test_an_answer_that_is_short_or_clashes_is_refused(monkeypatch, answer):
    solve = scipy.optimize.milp

    def mistaken(**program):
        result = solve(**program)
        result.x[:] = answer
        return result

    monkeypatch.setattr(scipy.optimize, "milp", mistaken)
    with pytest.raises(tolkit.TooLarge, match="did not prove"):
        tolkit.mwis(nx.cycle_graph(5))


def test_each_tolerance_costs_one_solve_on_first_use(monkeypatch):
    calls, solve = [], scipy.optimize.milp
    monkeypatch.setattr(scipy.optimize, "milp", lambda **given: calls.append(1) or solve(**given))
    solution = tolkit.mwis(ring(3, 1, 4, 1, 5))
    assert len(calls) == 1
    assert solution.tolerances[4] == solution.value - solution.rival(4).value == 2
    assert len(calls) == 2


def test_a_slow_solve_moves_to_its_own_process(monkeypatch):
    expected = tolkit.mwis(nx.petersen_graph())
    monkeypatch.setattr(highs, "PATIENCE", 0)
    solution = tolkit.mwis(nx.petersen_graph())
    assert solution._optimum.solved[0][1].slow
    assert solution.chosen == expected.chosen


def test_an_interruption_ends_that_process(monkeypatch):
    children, start = [], subprocess.Popen

    def interrupted(*_):
        raise KeyboardInterrupt

    def watched(*command, **options):
        children.append(start(*command, **options))
        return children[-1]

    monkeypatch.setattr(highs, "PATIENCE", 0)
    monkeypatch.setattr(highs, "progress", interrupted)
    monkeypatch.setattr(subprocess, "Popen", watched)
    with pytest.raises(KeyboardInterrupt):
        tolkit.mwis(nx.petersen_graph())
    assert children[-1].poll() not in (None, 0)
