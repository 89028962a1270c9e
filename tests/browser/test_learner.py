import csv

from playwright.sync_api import expect

import tolkit
from tests.benchmarks.sliders import market


def test_the_verdict_flips_exactly_past_the_tolerance(lab):
    [explorer] = lab.run("00_start_here")
    explorer.scroll_into_view_if_needed()
    readout, verdict = explorer.locator(".widget-readout"), explorer.get_by_role("status")
    picture, mouse = explorer.locator("img"), lab.page.mouse
    handle = explorer.locator(".noUi-handle").bounding_box()
    x, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
    mouse.move(x, y)
    mouse.down()
    seen, pictures = {}, set()
    while min(seen, default=9) > 4:
        x -= 6
        assert x > 0, seen
        mouse.move(x, y)
        shown = readout.inner_text()
        expect(verdict).to_contain_text(f"Jazz at {shown},", timeout=60_000)
        seen[float(shown)] = verdict.inner_text().split(".")[0]
        pictures.add(picture.get_attribute("src"))
    mouse.up()
    assert seen[5] == "Tied, so still optimal"
    assert {words for weight, words in seen.items() if weight > 5} == {"Still optimal"}
    assert {words[:9] for weight, words in seen.items() if weight < 5} == {"Beaten by"}
    assert {4.5, 5.5} <= set(seen)
    assert len(pictures) == len(seen)
    assert not lab.errors()


def test_an_upload_becomes_a_report_to_download(lab, tmp_path):
    text = "Talk;Start;End;Score\r\n=1+1;9:00;10:30;2,5\r\n"
    text += "<b>x</b>;10:00;11:00;4\r\n$a_$;11:00;12:00;1\r\n"
    (tmp_path / "talks.csv").write_bytes(text.encode("utf-16"))
    bench = lab.run("11_your_own_data")[0]
    with lab.page.expect_file_chooser() as chooser:
        bench.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(tmp_path / "talks.csv")
    summary = "The best timetable weighs 5: 2 of 3 rows (<b>x</b>, $a_$)"
    expect(bench.get_by_role("status").first).to_contain_text(summary, timeout=60_000)
    bench.get_by_text("2. Report").click()
    with lab.page.expect_download() as download:
        bench.get_by_text("Download the report (CSV)").click()
    assert download.value.suggested_filename == "talks-report.csv"
    rows = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
    found = {row["name"]: row["tolerance"] for row in rows}
    assert found == {"'=1+1": "1.5", "<b>x</b>": "1.5", "$a_$": "1"}
    assert not bench.locator("td b, mjx-container").count()
    assert not lab.errors()


def test_saving_a_learners_copy_writes_no_script(lab):
    lab.run("00_start_here")
    before = (lab.folder / "00_start_here.ipynb").stat().st_mtime_ns
    lab.command("docmanager:save")
    assert (lab.folder / "00_start_here.ipynb").stat().st_mtime_ns > before
    assert not list(lab.folder.glob("*.py"))


def test_the_slider_fits_each_element_that_is_chosen(lab):
    explorer = lab.run("01_tolerances")[0]
    slider, lengths = explorer.locator(".noUi-target"), set()
    for key in "ABCDEF":
        explorer.locator("select").select_option(label=key)
        lab.settle()
        last = slider.evaluate("target => target.noUiSlider.options.range.max")
        assert last == len(tolkit.explore(market(), key).slider.options) - 1
        lab.slide_to(slider, last)
        lengths.add(last)
    assert len(lengths) > 1
    assert not lab.errors()
