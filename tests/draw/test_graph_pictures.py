"""What each picture of a graph claims, against the result that it shows."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest
from matplotlib.figure import Figure

import tolkit
from tests.draw import diagrams as read
from tests.draw.readable import words
from tolkit import draw, examples
from tolkit.draw.graphs.cuts import End
from tolkit.draw.graphs.models import verdict
from tolkit.draw.marks import marks
from tolkit.draw.palette import BROKEN, CHOSEN, FLOW, FOCUS, RIVAL

S, T = End.SOURCE, End.SINK
FAIR, TALKS, OFFICE = examples.street_fair(), examples.clash_list(), examples.office()


def best_weight(graph, within=None, take=(), refuse=()):
    """The heaviest independent set's weight, by enumeration."""
    free = [node for node in within or graph if node not in {*take, *refuse}]
    subsets = ([*take, *rest] for size in range(len(free) + 1) for rest in combinations(free, size))
    return max(
        sum(graph.nodes[node]["weight"] for node in subset)
        for subset in subsets
        if not any(graph.has_edge(*pair) for pair in combinations(subset, 2))
    )


def lead(graph, node, within=None):
    return best_weight(graph, within, take=[node]) - best_weight(graph, within, refuse=[node])


def roads(kind):
    graph = kind()
    graph.add_weighted_edges_from(
        [("s", "a", 2), ("a", "s", 3), ("s", "b", 5), ("a", "b", 1), ("a", "b", 4), ("b", "t", 2)]
    )
    graph.add_weighted_edges_from([("a", "t", 9), ("t", "t", 1), ("b", "c", 1), ("c", "t", 2.5)])
    return graph


def test_a_graph_shows_its_nodes_edges_loops_and_weights():
    graph = examples.random_graph(9, 14, seed=3)
    graph.add_edge(4, 4)
    picture = draw.graph(graph, [1, 5])
    assert read.edges(picture) == read.undirected(graph.edges)
    assert read.texts(picture, "name") == {node: str(node) for node in graph}
    assert read.texts(picture, "number") == {n: str(w) for n, w in graph.nodes(data="weight")}
    assert read.filled(picture, CHOSEN) == {1, 5}


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_arcs_have_arrows_both_ways_and_parallels_lie_apart(kind):
    graph = roads(kind)
    picture = draw.graph(graph)
    assert read.edges(picture, "arc") == Counter(iter(graph.edges()))
    assert read.texts(picture, "number") == {e: str(graph.edges[e]["weight"]) for e in graph.edges}
    for (ends, one), (others, other) in combinations(read.lines(picture, "arc"), 2):
        if set(ends) == set(others):
            assert abs(read.pixels(one).mean(0) - read.pixels(other).mean(0)).max() > 8


@pytest.mark.parametrize("names", [("pos",), ("x", "y"), ("Longitude", "Latitude")])
def test_nodes_keep_their_coordinates(names):
    graph, spots = nx.cycle_graph(4), [(3, 40), (9, 41), (1, 47), (7, 45)]
    for node, spot in enumerate(spots):
        graph.nodes[node].update(zip(names, spot if len(names) == 2 else [spot], strict=True))
    at = read.centres(draw.graph(graph))
    assert sorted(at, key=lambda node: at[node][0]) == [2, 0, 3, 1]
    assert sorted(at, key=lambda node: at[node][1]) == [0, 1, 3, 2]


@pytest.mark.parametrize("pos", [None, "ab", (1,), (float("nan"), 0), (0, 0)])
def test_useless_coordinates_give_the_usual_layout(pos):
    graph = nx.path_graph(4)
    usual = read.centres(draw.graph(graph))
    nx.set_node_attributes(graph, dict.fromkeys(graph, pos), "pos")
    assert all((usual[key] == at).all() for key, at in read.centres(draw.graph(graph)).items())


def test_a_graph_fits_the_callers_own_small_axes():
    ax = Figure((4, 2)).add_subplot()
    draw.graph(nx.florentine_families_graph(), ax=ax)
    assert tuple(ax.figure.get_size_inches()) == (4, 2)
    assert all(ax.bbox.contains(*at) for at in read.centres(ax).values())
    assert read.edges(ax) == read.undirected(nx.florentine_families_graph().edges)


def test_an_independent_set_its_rival_and_its_tolerances():
    picture = draw.solution(tolkit.mwis(OFFICE), "B", tolerances=True)
    leads = {node: lead(OFFICE, node) for node in OFFICE}
    assert read.edges(picture) == read.undirected(OFFICE.edges)
    assert read.filled(picture, CHOSEN) == {node for node in OFFICE if leads[node] > 0}
    assert {key for key, patch in read.nodes(picture).items() if patch.get_hatch()} == set("AEFGH")
    assert read.texts(picture, "number") == {
        node: f"{weight} {'↓' if leads[node] > 0 else '↑'}{abs(leads[node])}"
        for node, weight in OFFICE.nodes(data="weight")
    }


def test_a_spanning_tree_and_its_rival_speak_of_costs():
    graph, chance = nx.wheel_graph(6), random.Random(1)
    costs = dict(zip(graph.edges, chance.sample(range(1, 30), 10), strict=True))
    nx.set_edge_attributes(graph, costs, "weight")
    tree = list(nx.minimum_spanning_tree(graph).edges)
    rival = nx.minimum_spanning_tree(nx.restricted_view(graph, [], tree[:1])).edges
    best = tolkit.spanning_tree(graph)
    assert read.edges(draw.solution(best), colour=CHOSEN) == read.undirected(tree)
    assert not read.edges(draw.problem(best), colour=CHOSEN)
    picture = draw.solution(best, tree[0][::-1], tolerances=True)
    assert read.edges(picture) == read.undirected(graph.edges)
    assert read.edges(picture, colour=RIVAL) == read.undirected(rival)
    assert read.edges(picture, "trail", CHOSEN) == read.undirected(tree[1:])
    extra = sum(costs[tuple(sorted(edge))] for edge in rival) - best.value
    assert read.numbers(picture)[frozenset(tree[0])] == f"{costs[tree[0]]} ↑{extra}"
    assert f"Least cost {best.value}" in " ".join(words(picture))


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_a_shortest_path_runs_from_source_to_target(kind):
    graph = roads(kind)
    graph.add_edge("s", "a", weight=0)
    picture = draw.solution(tolkit.shortest_path(graph, "s", "t"))
    assert read.edges(picture, "arc") == Counter(iter(graph.edges()))
    assert set(read.edges(picture, "arc", CHOSEN)) == {("s", "a"), ("a", "b"), ("b", "t")}
    assert read.texts(picture, "note") == {"s": "source", "t": "target"}


def test_any_solver_gets_its_graph_whether_its_keys_are_nodes_or_edges():
    graph = nx.path_graph("abcd")

    def heaviest(weights):
        return [max(weights, key=weights.get)]

    on_nodes = draw.solution(tolkit.solve_with(heaviest, {"a": 1, "c": 3}, graph=graph))
    assert (read.filled(on_nodes, CHOSEN), read.texts(on_nodes, "number")["c"]) == ({"c"}, "3")
    weights = {("b", "a"): 5, ("c", "d"): 2}
    on_edges = draw.solution(tolkit.solve_with(heaviest, weights, graph=graph))
    assert read.edges(on_edges, colour=CHOSEN) == read.undirected(["ab"])
    assert read.edges(on_nodes) == read.edges(on_edges) == read.undirected(graph.edges)


def test_a_large_graph_shows_the_edges_near_the_one_under_study():
    graph = nx.grid_2d_graph(12, 12)
    nx.set_edge_attributes(graph, 1, "weight")
    picture = draw.solution(tolkit.spanning_tree(graph), ((5, 5), (5, 6)))
    shown = read.nodes(picture)
    assert {(5, 5), (5, 6)} <= set(shown)
    assert read.edges(picture) == read.undirected(graph.subgraph(shown).edges)
    assert "20 of the 144 nodes are shown." in words(picture)


def flows(picture):
    """The flow that is written on each arc, by the direction of its arrow."""
    written = read.texts(picture, "number")
    keys = {each.artist: each.key for each in marks(picture.figure, "arc")}
    return [
        (ends, read.amount(written.get(keys[line], "0").split("/")[0]))
        for ends, line in read.lines(picture, "arc")
    ]


FAIR_ARCS = [*((S, x) for x in "ABCD"), *FAIR.edges, *((y, T) for y in "EFGH")]


def test_the_network_points_from_source_to_sink_with_the_weights_as_capacities():
    picture = draw.flow_network(tolkit.mwis(FAIR), step=0)
    assert read.edges(picture, "arc") == Counter(FAIR_ARCS)
    for (tail, head), written in read.texts(picture, "number").items():
        own = head if tail == S else tail if head == T else None
        assert written == (str(FAIR.nodes[own]["weight"]) if own else "∞")


@pytest.mark.parametrize("key", [None, "A", "B", "E", "G"])
def test_the_flow_is_conserved_and_the_extra_flow_is_the_tolerance(key):
    picture, net = draw.flow_network(tolkit.mwis(FAIR), key), Counter()
    for (tail, head), flow in flows(picture):
        net[tail] -= flow
        net[head] += flow
    value = 46 - best_weight(FAIR) + (abs(lead(FAIR, key)) if key else 0)
    assert {node: flow for node, flow in net.items() if flow} == {S: -value, T: value}
    kept = read.filled(picture, CHOSEN)
    assert sum(FAIR.nodes[node]["weight"] for node in kept) == 46 - value
    cut = {arc for arc in FAIR_ARCS if {S, T} & set(arc) and not kept & set(arc)}
    assert set(read.edges(picture, "arc", BROKEN)) == cut
    assert {each.key for each in marks(picture.figure, "cut")} == cut
    forcing = {None: [], "A": [("A", T)], "B": [(S, "B")], "E": [("E", T)], "G": [(S, "G")]}[key]
    assert list(read.edges(picture, "arc", FOCUS)) == forcing
    assert ("forcing arc" in read.legend(picture)) == bool(key)


def test_a_step_lights_the_arcs_whose_flow_it_changes():
    best = tolkit.mwis(FAIR)
    before, after = (draw.flow_network(best, step=step) for step in (5, 6))
    change = {ends: flow - dict(flows(before))[ends] for ends, flow in flows(after)}
    lit = {ends: line.is_dashed() for ends, line in read.lines(after, "trail")}
    assert lit == {ends: more < 0 for ends, more in change.items() if more}
    assert lit["B", "F"]


def test_the_residual_network_has_what_the_flow_leaves():
    best, expected = tolkit.mwis(FAIR), dict.fromkeys(FAIR.edges, 0)
    for (tail, head), flow in flows(draw.flow_network(best)):
        if tail == S or head == T:
            room = FAIR.nodes[head if tail == S else tail]["weight"] - flow
            expected |= {(tail, head): room} if room else {}
        elif flow:
            expected[head, tail] = flow
    assert dict(flows(draw.residual_network(best))) == expected


def test_any_cut_crosses_the_arcs_that_leave_its_side():
    picture = draw.cut(tolkit.mwis(FAIR), "AEF")
    assert set(read.edges(picture, "arc", BROKEN)) == {*((S, x) for x in "BCD"), ("E", T), ("F", T)}
    assert {each.key[1] for each in marks(picture.figure, "set")} == {S, *"AEF"}
    assert "Capacity 25" in words(picture)


def test_streets_cross_where_the_graph_has_edges():
    figure = draw.streets(FAIR, "CG").figure
    streets = {each.key: each.artist.get_window_extent() for each in marks(figure, "street")}
    spots = [read.pixels(each.artist)[0] for each in marks(figure, "crossing")]
    meeting = [[key for key, box in streets.items() if box.contains(*spot)] for spot in spots]
    assert read.undirected(meeting) == read.undirected(FAIR.edges)
    assert read.filled(figure, CHOSEN) == set("CG")


def test_intervals_overlap_along_the_edges():
    graph, bars = draw.interval_model(TALKS).figure.axes
    spans = {each.key: each.artist.get_window_extent() for each in marks(bars, "bar")}
    meeting = [(u, v) for u, v in combinations(spans, 2) if spans[u].overlaps(_level(spans, u, v))]
    assert read.undirected(meeting) == read.edges(graph) == read.undirected(TALKS.edges)


def _level(spans, one, other):
    return spans[other].translated(0, spans[one].y0 - spans[other].y0)


def test_the_columns_are_the_maximal_cliques_and_lining_up_closes_the_gaps():
    before, after = draw.clique_table(TALKS).figure.axes
    for ax in (before, after):
        columns = {}
        for line, _, key in marks(ax, "member"):
            for x in line.get_xdata():
                columns.setdefault(x, []).append(key)
        assert sorted(columns.values()) == sorted(map(sorted, nx.find_cliques(TALKS)))
        assert [*read.texts(ax, "column").values()] == [
            "".join(columns[x]) for x in sorted(columns)
        ]
    assert marks(before, "gap")
    assert not marks(after, "gap")


def test_a_chordless_cycle_is_marked():
    graph = nx.restricted_view(TALKS, [], [("A", "B")])
    for picture in (draw.obstruction(graph), verdict(graph)[0]):
        cycle = graph.subgraph(read.filled(picture, BROKEN))
        assert nx.is_isomorphic(cycle, nx.cycle_graph(4))
        assert read.edges(picture, colour=BROKEN) == read.undirected(cycle.edges)
        assert read.edges(picture) == read.undirected(graph.edges)


def test_each_path_of_a_triple_keeps_clear_of_the_third():
    graph = nx.restricted_view(TALKS, [], [("C", "F")])
    for ax in draw.obstruction(graph).figure.axes:
        path = nx.Graph(map(tuple, read.edges(ax, colour=BROKEN)))
        ends = {node for node, degree in path.degree if degree == 1}
        (third,) = set("EFG") - ends
        shaded = {key for key, patch in read.nodes(ax).items() if patch.get_linestyle() == "--"}
        assert nx.is_connected(path)
        assert shaded == {third, *graph[third]}
        assert shaded.isdisjoint(path)


def test_switching_edges_moves_no_node():
    graph, chance = nx.empty_graph(12), random.Random(0)
    nx.set_node_attributes(graph, nx.circular_layout(graph), "pos")
    first = verdict(graph)[0]
    for _ in range(4):
        graph.add_edges_from(chance.sample(range(12), 2) for _ in range(7))
        picture = verdict(graph)[0]
        assert read.edges(picture.figure.axes[0]) == read.undirected(graph.edges)
        for key, at in read.centres(picture).items():
            assert at == pytest.approx(read.centres(first)[key], abs=1)


def test_lex_bfs_sorts_the_waiting_nodes_by_their_visited_neighbours():
    picture = draw.lex_bfs_step(TALKS, 2)
    assert read.filled(picture, FLOW) == {"A", "B"}
    assert [*read.texts(picture, "row").values()] == [
        *("{C, D} next to A, B", "{F} next to A", "{E, G} next to no visited node"),
        "Visited: A, B",
    ]


def assert_gains(ax, root):
    hung, at = nx.bfs_tree(OFFICE, root), read.centres(ax)
    assert read.edges(ax) == read.undirected(OFFICE.edges)
    assert all(at[parent][1] > at[child][1] for parent, child in hung.edges)
    for node, written in read.texts(ax, "number").items():
        assert read.amount(written) == lead(OFFICE, node, [node, *nx.descendants(hung, node)])


def test_the_two_passes():
    weights, gains, leads = draw.forest_passes(tolkit.mwis(OFFICE)).figure.axes
    assert read.texts(weights, "number") == {n: str(w) for n, w in OFFICE.nodes(data="weight")}
    assert_gains(gains, "A")
    assert read.texts(leads, "number") == {
        n: f"{lead(OFFICE, n):+}".replace("-", "−") for n in OFFICE
    }


def test_a_rehung_tree_changes_only_the_gains_on_the_way():
    before, after = draw.rehung(tolkit.mwis(OFFICE), "E").figure.axes
    assert_gains(before, "A")
    assert_gains(after, "E")
    assert read.filled(after, FLOW) == set("ABE")
    assert read.edges(after, colour=FOCUS) == read.undirected(["AB", "BE"])


def test_a_relaxation_keeps_a_spanning_forest_and_marks_the_clashes():
    graph = examples.random_graph(10, 18, seed=2)
    picture = draw.relaxation(graph)
    forest = nx.Graph(ends for ends, line in read.lines(picture, "edge") if not line.is_dashed())
    nx.set_node_attributes(forest, dict(graph.nodes(data="weight")), "weight")
    chosen = graph.subgraph(read.filled(picture, CHOSEN))
    assert nx.is_tree(forest)
    assert read.edges(picture) == read.undirected(graph.edges)
    assert sum(weight for _, weight in chosen.nodes(data="weight")) == best_weight(forest)
    assert read.edges(picture, colour=BROKEN) == read.undirected(chosen.edges) != Counter()
    falls = {node: f"↓{lead(forest, node)}" for node in chosen if chosen[node]}
    assert read.texts(picture, "number") == falls


def test_a_search_tree_has_a_mark_for_each_subproblem():
    found = tolkit.branch_and_bound(examples.random_graph(14, 30))
    figure = draw.search_trees({"one": found}).figure
    dots = {
        m.kind: len(m.artist.get_xdata()) for m in marks(figure, "branched", "pruned", "solved")
    }
    assert Counter(dots) == Counter(step.outcome for step in found.subproblems)
    assert len(marks(figure, "links")[0].artist.get_segments()) == len(found.subproblems) - 1 > 0


@pytest.mark.parametrize(("kind", "sign"), [(nx.MultiGraph, "–"), (nx.MultiDiGraph, "→")])
def test_a_parallel_edge_is_not_spelt_as_a_path_to_its_key(kind, sign):
    weights = {(2, 1, 0): 5, (2, 1, 1): 3, (1, 0, "ferry"): 4}
    graph = kind()
    graph.add_edges_from((*edge, {"weight": weight}) for edge, weight in weights.items())
    own = tolkit.solve_by_enumeration(weights, lambda edges: len(edges) < 3, graph=graph)
    for best in (tolkit.shortest_path(graph, 2, 0), own):
        spelt = {f"2{sign}1 [0]", f"2{sign}1 [1]", f"1{sign}0 [ferry]"}
        assert spelt <= set(words(draw.stable_ranges(best)))
        assert f"2{sign}1 [1]" in " ".join(words(draw.solution(best, (2, 1, 1))))
    assert f"1{sign}0 [ferry]" in draw.graph(graph).alt
