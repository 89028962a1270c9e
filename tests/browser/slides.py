"""Go through a deck with real keys, on the site or in JupyterLab, and measure each page.

`python -m tests.browser.slides FOLDER 02 ...` saves the built site's slides, nine to a sheet.
"""

import io
import re
import sys
from itertools import cycle
from pathlib import Path

import nbformat
from PIL import Image

from tests.notebooks.chapters import FOLDER

from .lab import chromium

FULL_HD = {"width": 1920, "height": 1080}
MEASURE = """async () => {
    await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
    const sheet = document.querySelector('.slide-sheet'), box = sheet.getBoundingClientRect();
    const scale = box.width / sheet.offsetWidth;
    const edges = getComputedStyle(sheet).clipPath.match(/-?[\\d.]+(?=px)/g).map(Number);
    const [top, bottom] = [edges[1], edges[5]].map(y => box.top + y * scale);
    const seen = {words: '', type: Infinity, top, bottom, cut: [], wide: []};
    const see = (rects, name) => {
        const inside = [...rects].filter(each => each.width > 1 && each.height > 1
            && each.bottom > top + 8 && each.top < bottom - 8);
        const across = each => each.top < top - 8 || each.bottom > bottom + 8;
        if (inside.some(across)) seen.cut.push(name);
        if (inside.some(each => each.right > innerWidth)) seen.wide.push(name);
        return inside.length;
    };
    const texts = document.createTreeWalker(sheet, NodeFilter.SHOW_TEXT), range = new Range();
    for (let text; text = texts.nextNode();) {
        const parent = text.parentElement;
        if (!text.data.trim() || !parent.checkVisibility({visibilityProperty: true})) continue;
        if (parent.closest('math, mjx-container')) continue;  // Formulas are seen whole, below.
        range.selectNode(text);
        if (!see(range.getClientRects(), text.data)) continue;
        seen.words += text.data;
        if (parent.closest('sub, sup')) continue;
        seen.type = Math.min(seen.type, parseFloat(getComputedStyle(parent).fontSize) * scale);
    }
    for (const whole of sheet.querySelectorAll('img, canvas, math, mjx-container')) {
        if (whole.closest('mjx-assistive-mml')) continue;  // An unseen copy, for screen readers.
        if (see(whole.getClientRects(), whole.tagName)) seen.words += whole.alt ?? '';
    }
    return {...seen, place: document.querySelector('.slide-footer output').textContent};
}"""


def place(page):
    return page.locator(".slide-footer output").inner_text()


def walk(page):
    """Yield what each page shows, from here to the end, taking the forward keys in turn."""
    keys, last = cycle(["PageDown", "ArrowRight", "Space", "ArrowDown"]), None
    while (seen := page.evaluate(MEASURE))["place"] != last:
        yield seen
        last = seen["place"]
        page.keyboard.press(next(keys))


def faults(seen):
    """List what is wrong with a page on a screen of 1920×1080."""
    checks = {
        "is empty": not seen["words"],
        f"has type of {seen['type']:.1f} px": seen["type"] < 28,
        "is too tall": seen["top"] < 0 or seen["bottom"] > 1055,
        f"is too narrow for {seen['wide']}": seen["wide"],
        f"cuts through {seen['cut']}": seen["cut"],
    }
    return [f"{seen['place']} {seen['words'][:40]!r} {what}" for what in checks if checks[what]]


def assert_a_whole_deck(pages, chapter):
    """The deck opens on its title, omits no slide and no word of prose, and every page fits."""
    cells = nbformat.read(FOLDER / f"{chapter}.ipynb", 4).cells
    kinds = [cell.metadata.get("slideshow", {}).get("slide_type", "") for cell in cells]
    assert pages[0]["words"].startswith(cells[0].source.partition("\n")[0].removeprefix("# "))
    numbers = [int(re.match(r"\d+", seen["place"])[0]) for seen in pages]
    slides = sum(kind in ("slide", "subslide", "fragment") for kind in kinds)
    assert list(dict.fromkeys(numbers)) == list(range(1, slides + 1))
    wrong = [fault for seen in pages for fault in faults(seen)]
    assert not wrong, wrong
    shown = iter("".join(seen["words"] for seen in pages))
    for cell, kind in zip(cells, kinds, strict=True):
        if cell.cell_type == "markdown" and kind not in ("skip", "notes"):
            markup = r"<(details|span).*?</\1>|\$\$.*?\$\$|\$.*?\$|\]\(.*?\)|</?\w+>|```\w*|&\w+;"
            letters = re.findall("[A-Za-z]", re.sub(markup, "", cell.source, flags=re.DOTALL))
            assert all(letter in shown for letter in letters), cell.source


def main(folder, *numbers):
    Path(folder).mkdir(parents=True, exist_ok=True)
    with chromium() as browser:
        page = browser.new_page(viewport=FULL_HD, device_scale_factor=1 / 3)
        for deck in sorted(Path("build/site/slides").resolve().glob("*.html")):
            if not deck.name.startswith(numbers or ""):
                continue
            page.goto(deck.as_uri())
            page.wait_for_selector(".slide-footer")
            for count, seen in enumerate(walk(page)):
                for fault in faults(seen):
                    print(deck.stem, fault)
                if count % 9 == 0:
                    sheet = Image.new("RGB", (1930, 1090), "grey")
                shot = Image.open(io.BytesIO(page.screenshot()))
                sheet.paste(shot, (count % 3 * 645, count // 3 % 3 * 365))
                sheet.save(Path(folder) / f"{deck.name[:2]}-{count // 9 + 1}.png", compress_level=1)


if __name__ == "__main__":
    main(*sys.argv[1:])
