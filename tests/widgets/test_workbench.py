import base64
import csv
import io
import re
from datetime import UTC, datetime

import pytest

from tests.notebooks.chapters import FOLDER
from tests.widgets.controls import choose, control, press
from tolkit import widgets


def upload(bench, name, text):
    content = text.encode()
    file = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
    bench.upload.value = [file | {"last_modified": datetime.now(UTC)}]


def downloads(bench):
    bench.tabs.selected_index = 1
    links = re.findall(r'download="(.*?)" href="data:.*?base64,(.*?)"', bench.report.links.value)
    return {name: base64.b64decode(content) for name, content in links}


@pytest.mark.parametrize(
    ("name", "value"), [("hall_bookings", 2240), ("park_budget", 720), ("island_cables", 8)]
)
def test_each_sample_is_solved_and_its_code_does_the_same(name, value):
    bench, names = widgets.workbench(FOLDER / "data" / f"{name}.csv"), {}
    exec(bench.code, names)
    assert bench.result.value == names["result"].value == value


def test_an_ambiguous_upload_is_settled_in_the_form():
    bench = widgets.workbench()
    upload(
        bench,
        "mine.csv",
        "name,start,end,fee\nx,01/01/2025,05/01/2025,3\ny,02/02/2025,03/02/2025,4",
    )
    assert bench.result is None
    assert "Set “03/04 is”" in bench.sentence
    for reading, value in [("3 April", 7), ("March 4", 4)]:
        choose(bench, "03/04 is", reading)
        assert bench.result.value == value
    report = csv.DictReader(io.StringIO(downloads(bench)["mine-report.csv"].decode("utf-8-sig")))
    rows = [(row["name"], row["chosen"], row["tolerance"]) for row in report]
    assert rows == [("x", "no", "1"), ("y", "yes", "1")]


def test_a_budget_asks_for_its_capacity():
    bench = widgets.workbench()
    upload(bench, "bag.csv", "item,size,value\ntent,4,9\nstove,3,5")
    assert bench.result is None
    control(bench, "capacity").value = "6"
    assert bench.result.chosen == {"tent"}


def test_pairs_are_added_and_removed():
    bench = widgets.workbench(FOLDER / "data" / "island_cables.csv")
    press(bench, "Hub–Rock ✕")
    assert bench.result is None
    choose(bench, "traffic between", "Alder")
    choose(bench, "and", "Cedar")
    press(bench, "Add this pair")
    assert bench.result.value == 8


def test_a_bad_file_leaves_nothing_of_the_last_result(tmp_path):
    bench = widgets.workbench(FOLDER / "data" / "park_budget.csv")
    upload(bench, "cut.csv", "start,end,weight\n1,3,7\n2,,5")
    assert (bench.result, bench.code) == (None, "")
    assert "line 3" in bench.sentence
    bench.location.value = str(tmp_path / "absent.csv")
    assert "cannot be opened" in bench.sentence


def test_a_long_report_is_saved_beside_what_is_there(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("tolkit.workbench.results.MAX_LINKED", 1)
    (tmp_path / "park_budget-report.csv").write_text("mine")
    bench = widgets.workbench(FOLDER / "data" / "park_budget.csv")
    bench.tabs.selected_index = 1
    for number in (2, 3):
        press(bench, "Save the report beside this notebook")
        assert b"Playground" in (tmp_path / f"park_budget-report-{number}.csv").read_bytes()
    assert (tmp_path / "park_budget-report.csv").read_text() == "mine"
