from playwright.sync_api import expect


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
