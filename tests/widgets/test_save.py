import re

import pytest
from PIL import Image, ImageChops, ImageSequence

from tolkit import TolkitError, examples, explore, interval_mwis, widgets
from tolkit.widgets.recording import nearest


@pytest.fixture(scope="module")
def explorer():
    explorer = explore(interval_mwis(examples.festival()), "Jazz")
    explorer.set_weight(3.25)
    return explorer


def test_a_vector_frame_is_the_one_on_show_in_real_fonts(explorer, tmp_path):
    explorer.save(tmp_path / "frame.svg")
    explorer.save(str(tmp_path / "frame.PDF"))
    words = re.findall(r"<text[^>]*>([^<]*)", (tmp_path / "frame.svg").read_text())
    assert {"Jazz", "3.25", "The rival has taken over"} <= set(words)
    pdf = (tmp_path / "frame.PDF").read_bytes()
    assert b"/FontFile2" in pdf
    assert b"/Type3" not in pdf


def test_a_gif_has_a_different_frame_for_each_step(tmp_path):
    widgets.sweep_player(interval_mwis([(0, 2, 5), (1, 3, 3)], record=True)).save(
        tmp_path / "a.gif"
    )
    with Image.open(tmp_path / "a.gif") as gif:
        first, second, third = (frame.convert("RGB") for frame in ImageSequence.Iterator(gif))
    assert ImageChops.difference(first, second).getbbox()
    assert ImageChops.difference(second, third).getbbox()


@pytest.mark.parametrize(("name", "advice"), [("a.doc", "must end in"), ("no/a.png", "no folder")])
def test_a_bad_name_is_refused_and_nothing_is_written(explorer, tmp_path, name, advice):
    with pytest.raises(TolkitError, match=advice):
        explorer.save(tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_a_recording_leads_from_each_state_where_the_widget_does(explorer):
    activity = explorer._activity
    found, whole = nearest(activity, [activity.start], 10**6)
    states = list(found)
    assert whole
    for state, leads in found.items():
        ways = {action: states[number] for each in leads for action, number in each.items()}
        assert ways == activity.actions(state)
    some, whole = nearest(activity, [activity.start], 200)
    assert list(some) == states[: len(some)]
    assert not whole
