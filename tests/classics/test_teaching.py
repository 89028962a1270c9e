"""The exercises refuse tempting answers, and the printed keys agree with plain enumeration."""

import math
import re
from itertools import combinations, pairwise, permutations

import networkx as nx
import pytest

from tests.homework.keys import columns, printed_keys, tables
from tolkit import assignment
from tolkit.exercises import check


def any_other_edge(costs, tree, edge):
    others = [other for other in costs if (other in tree) != (edge in tree)]
    return min((abs(costs[edge] - costs[other]) for other in others), default=math.inf)


def swap_only(table, row, column):
    return table[row][column] + table[column][row] - table[row][row] - table[column][column]


def every_other_day(profits):
    sides = [{day for day in profits if day % 2 == odd and profits[day] > 0} for odd in (0, 1)]
    return max(sides, key=lambda days: sum(map(profits.get, days)))


def chosen_arcs_too(costs, known):
    plan = assignment(costs)
    return {arc for arc in costs if plan.value + plan.tolerances[arc] > known}


@pytest.mark.parametrize(
    ("name", "answer", "hint"),
    [
        ("roads_by_hand", {"tree: JL": 9}, "Some solution with JL comes closer"),
        ("moves_by_hand", {"row 2, column 2": 7}, "two of them or three"),
        ("tree_tolerance", any_other_edge, "smallest failure"),
        ("cell_tolerance", swap_only, "smallest failure"),
        ("swaps_mislead", [[0, 1, 9], [1, 0, 9], [9, 9, 0]], "A swap gives the right tolerance, 2"),
        ("swaps_mislead", [1, 2, 3], "square table"),
        ("bound_by_hand", {"bound": 58}, "do not add them up"),
        ("bound_by_hand", {"arc": (4, 2)}, "not at costs"),
        ("best_days", every_other_day, "smallest failure"),
        ("useless_arcs", chosen_arcs_too, "smallest failure"),
        (
            "dearest_stays",
            [[None, 1, 30, 30], [9, 0, 9, 30], [30, 30, 0, 1], [9, 30, 9, 0]],
            "unique|without",
        ),
    ],
)
def test_a_tempting_answer_is_refused(name, answer, hint):
    verdict = check(name, answer)
    assert not verdict and re.search(hint, verdict.message), verdict


def cells(text):
    (_, *heads), *rows = tables(text)[0]
    return {
        row[0] + head: cost
        for row in rows
        for head, cost in zip(heads, row[1:], strict=True)
        if cost != "–"
    }


def matchings(costs):
    rows, heads = (sorted({pair[side] for pair in costs}) for side in (0, 1))
    found = ({*map(str.__add__, rows, order)} for order in permutations(heads))
    return in_order([each for each in found if each <= {*costs}], costs)


def in_order(family, costs):
    return sorted(((sum(map(costs.get, each)), each) for each in family), key=lambda row: row[0])


def assert_tolerances(key, ranked, suffix=""):
    asked = [re.fullmatch(rf"tolerance of (\w\w){suffix}", label) for label in key.answers]
    assert sum(map(bool, asked)) == 2
    for label in filter(None, asked):
        rival = next(cost for cost, each in ranked if label[1] in each ^ ranked[0][1])
        assert int(key.answers[label[0]]) == rival - ranked[0][0]


def pairs(text):
    return {"".join(each) for each in re.findall(r"\{(\w), (\w)\}", text)}


def test_the_keys_of_chapter_12():
    keys = printed_keys(12)
    assert len(keys) == 12
    for key in keys:
        if "assignment" in key.answers:
            assert pairs(key.answers["assignment"]) == matchings(cells(key.text))[0][1]
            assert_tolerances(key, matchings(cells(key.text)))
            continue
        lengths = {road: length for road, (length,) in columns(key.text).items()}
        trees = [{*each} for each in combinations(lengths, 5) if nx.is_forest(nx.Graph([*each]))]
        walks = nx.all_simple_edge_paths(nx.Graph([*lengths]), "A", "F")
        paths = in_order([{"".join(sorted(edge)) for edge in walk} for walk in walks], lengths)
        assert pairs(key.answers["tree"]) == in_order(trees, lengths)[0][1]
        assert {"".join(sorted(e)) for e in pairwise(key.answers["path"][::2])} == paths[0][1]
        assert_tolerances(key, in_order(trees, lengths), " in the tree")
        assert_tolerances(key, paths, " on the path")


def test_the_keys_of_chapter_13():
    keys = printed_keys(13)
    assert len(keys) == 18
    for key in keys:
        answers = {label: int(x) if x.isdigit() else x for label, x in key.answers.items()}
        if "bound" in answers:
            arcs = columns(key.text)
            cycles = nx.simple_cycles(nx.DiGraph([*arcs]))
            cycles = sorted(([u + v for u, v in pairwise([*c, c[0]])] for c in cycles), key=len)
            cheapest = [min((arcs[arc][1], arc) for arc in cycle) for cycle in cycles]
            value = sum(cost for cost, _ in arcs.values())
            assert answers["bound"] == value + max(cheapest)[0]
            assert (answers["without it"] - value, answers["arc"][::2]) == cheapest[0]
            continue
        ranked = matchings(cells(key.text))
        if "tour" in answers:
            assert_tolerances(key, ranked)
            tour = {u + v for u, v in pairwise(answers["tour"][:9:2])}
            single = (row for row in ranked if nx.is_connected(nx.Graph([*row[1]])))
            assert (answers["length"], tour) == next(single)
        else:
            cell = re.search(r"second best with (\w\w)", str(answers))[1]
            halves = ([cost for cost, each in ranked if (cell in each) == on] for on in (1, 0))
            first, second, third = (cost for cost, _ in ranked[:3])
            expected = [second - first, second, *(half[1] for half in halves), third]
            assert list(answers.values()) == expected
