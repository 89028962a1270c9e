"""A name is never run as a formula, read as HTML or typeset as mathematics."""

import csv
import io

import ipywidgets
import openpyxl
import pytest
from matplotlib.text import Text

import tolkit
from tests.widgets.test_workbench import downloads, upload
from tolkit import draw, widgets

NAMES = FORMULA, MARKUP, MATHS = "=1+1", "<b>x</b>", "$a_$"
FILES = {
    "timetable": f"name,start,end,weight\n{FORMULA},0,2,3\n{MARKUP},1,3,4\n{MATHS},2,4,2",
    "budget": f"Capacity,5\nname,size,value\n{FORMULA},2,3\n{MARKUP},3,4\n{MATHS},4,2",
    "network": f"from,to,capacity\n{FORMULA},{MARKUP},3\n{MARKUP},{MATHS},4",
}
ITEMS = dict(zip(NAMES, [(2, 3), (3, 4), (4, 2)], strict=True))
GRAPH = tolkit.read_graph(io.StringIO(FILES["network"]))
PAIRS = [(FORMULA, MATHS)]
FLOW = tolkit.max_multiflow(GRAPH, PAIRS)
SOLUTIONS = [
    tolkit.interval_mwis(tolkit.read_intervals(io.StringIO(FILES["timetable"]))),
    tolkit.solve_knapsack(ITEMS, 5),
    tolkit.mwis(GRAPH, method="bipartite"),
]
TALKS, BAG, PATH = SOLUTIONS
DRAWINGS = [
    *((drawing, best) for best in SOLUTIONS for drawing in (draw.solution, draw.stable_ranges)),
    (draw.split, TALKS, MATHS),
    (draw.stability_region, tolkit.solve_by_enumeration({MATHS: 1, MARKUP: 2}, bool), *NAMES[1:]),
    (draw.flow_network, PATH, MATHS),
    (draw.residual_network, PATH),
    (draw.interval_model, GRAPH),
    (draw.clique_table, GRAPH),
    (draw.forest_passes, tolkit.mwis(GRAPH)),
    (draw.layers, ITEMS, MATHS),
    (draw.reduction, tolkit.reduce_knapsack(ITEMS, 5), MATHS),
    (draw.knapsack_table, BAG, MATHS),
    (draw.packings, ITEMS, 5, {MATHS: [MATHS]}),
    (draw.cover, tolkit.cover_segment({FORMULA: (0, 2), MATHS: (1, 3)}, 0, 3)),
    (draw.multiflow, FLOW),
    (draw.anticliques, PAIRS),
    (draw.cut_family, GRAPH, PAIRS, FLOW.family),
    (draw.glued, GRAPH, PAIRS),
    (draw.lemma_sets, GRAPH, PAIRS, [MATHS]),
    (draw.fork_curve, GRAPH, PAIRS, NAMES),
    (draw.fork_split, GRAPH, PAIRS, NAMES, 1),
]


def parts(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from parts(child)


def assert_no_markup(html):
    assert MARKUP not in html
    assert MATHS not in html or "mathjax_ignore" in html


@pytest.mark.parametrize("call", DRAWINGS, ids=lambda call: call[0].__name__)
def test_pictures(call):
    picture = call[0](*call[1:])
    picture.save(io.BytesIO(), dpi=30)
    dollars = [text for text in picture.figure.findobj(Text) if MATHS in text.get_text()]
    assert dollars
    assert not any(text.get_parse_math() for text in dollars)


@pytest.mark.parametrize("best", SOLUTIONS, ids=lambda best: best.method)
def test_a_solutions_report(best, tmp_path):
    assert_no_markup(best._repr_html_())
    best.to_csv(tmp_path / "report.csv")
    rows = list(csv.reader((tmp_path / "report.csv").read_text("utf-8-sig").splitlines()))
    assert [row[0] for row in rows[1:]] == [f"'{FORMULA}", MARKUP, MATHS]


@pytest.mark.parametrize("kind", FILES)
def test_the_workbench_and_its_downloads(kind):
    bench = widgets.workbench()
    upload(bench, "names.csv", FILES[kind])
    files = downloads(bench)
    for bench.tabs.index in (2, 3):
        for part in parts(bench):
            if isinstance(part, ipywidgets.HTML):
                assert_no_markup(part.value)
    rows = csv.reader(files["names-report.csv"].decode("utf-8-sig").splitlines())
    assert {f"'{FORMULA}", MARKUP, MATHS} <= {cell for row in rows for cell in row}
    book = openpyxl.load_workbook(io.BytesIO(files["names-report.xlsx"]))
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert set(NAMES) <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}
