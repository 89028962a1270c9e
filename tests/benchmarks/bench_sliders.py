"""One slider step in each explorer, in a real kernel and a real browser, beside `interact`."""

import json
import statistics
from functools import partial

import nbformat

from tests.browser.lab import BROWSER, chromium, serve
from tests.notebooks.chapters import FOLDER
from tests.notebooks.rebuild import METADATA

from .harness import Note
from .sliders import RESULTS

# From moving the handle until the new picture is decoded, for each value but the last two.
DRAG = """async widget => {
    const slider = widget.querySelector('.noUi-target').noUiSlider, times = [];
    const picture = () => widget.querySelector('img');
    for (let index = 0; index < slider.options.range.max - 1; index++) {
        const before = picture().src, began = performance.now();
        await new Promise(done => {
            const watcher = new MutationObserver(() => {
                if (picture()?.src && picture().src != before) done(watcher.disconnect());
            });
            watcher.observe(widget, {subtree: true, childList: true, attributes: true});
            slider.set(index);
        });
        await picture().decode();
        times.push((performance.now() - began) / 1000);
        await new Promise(done => setTimeout(done, 50));
    }
    return times;
}"""


def compared(place, ours, peer, reach):
    verdict = "met" if peer / ours >= reach else "SHORT"
    times = f"{ours * 1000:.0f} ms against {peer * 1000:.0f} ms"
    return f"{place} {times}, {peer / ours:.1f}× as fast (aim {reach}×, {verdict})"


def measure(name):
    if BROWSER is None:
        return "skipped; no chromium on PATH"
    cells = [
        f"import sys; sys.path.append({str(FOLDER.parent)!r})",
        f"from tests.benchmarks.sliders import Pair; pair = Pair({name!r})",
        "pair.ours",
        "pair.peer",
        "open('times.json', 'w').write(str(pair.in_kernel()))",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    notebook.metadata.update(METADATA)
    with chromium() as browser, serve(browser) as lab:
        nbformat.write(notebook, lab.folder / "sliders.ipynb")
        widgets = lab.run("sliders")[:2]
        *kernel, peak = json.loads((lab.folder / "times.json").read_text())
        browser = []
        for widget in widgets:
            widget.scroll_into_view_if_needed()
            browser.append(statistics.mean(widget.evaluate(DRAG)))
    places = compared("kernel", *kernel, 4), compared("browser", *browser, 2)
    return f"{'; '.join(places)}; peak {peak:.1f} MB"


def rows():
    for name in RESULTS:
        yield Note(f"One slider step, {name}", partial(measure, name))
