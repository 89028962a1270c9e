"""A widget as a file: the frame on show, a run as a GIF, or a page that works alone."""

import base64
import io
from collections.abc import Hashable, Sequence
from pathlib import Path

from PIL import Image

from ..core.errors import TolkitError, TooLarge
from ..core.progress import progress
from ..draw.canvas import Picture, axes, text
from ..draw.lettering import wrap
from .activity import Activity
from .painting import paint
from .recording import player, record

BEAMER = 5.5, 3.1
"""The room for a picture on a Beamer slide, in inches."""

GIF_PIXELS, GIF_FRAMES = 900, 300

PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><title>tolkit</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>body {{ max-width: 64em; margin: 1em auto; --picture-height: 72vh; }}
{style}</style>
{recording}
<script>{script}</script>
</html>
"""


def still(activity: Activity, state: Hashable, kind: str) -> bytes:
    """Return a frame. For print it takes the layout whose type is larger on a slide."""

    def shrinks(small: bool) -> float:
        size = activity.frame(state, small).picture.figure.get_size_inches()
        return float(max(size / BEAMER))

    small = kind != "png" and shrinks(True) < shrinks(False)
    file = io.BytesIO()
    activity.frame(state, small).picture.save(file, format=kind)
    return file.getvalue()


def _run(activity: Activity, state: Hashable) -> Sequence[Hashable]:
    if activity.run:
        return activity.run(state)
    for shown, actions in activity.controls(state):
        if shown.get("kind") == "slider":
            states = list(actions.values())  # Begin at the end that is nearer the handle.
            return states[:: 1 if 2 * shown["options"].index(shown["value"]) < len(states) else -1]
    raise TolkitError("This widget has no run to show as a GIF; save it as .html or .png.")


def _captioned(activity: Activity, state: Hashable) -> tuple[Image.Image, Image.Image]:
    shown, picture = activity.frame(state)
    image, words = paint(picture, GIF_PIXELS), wrap(shown["sentence"], 610, 13)
    ax = axes(None, width=9, height=0.25 * words.count("\n") + 0.45)
    ax.set_axis_off()
    text(ax, 0, 1, words, ha="left", va="top", size=13)
    return image, paint(Picture(ax, ""), GIF_PIXELS)


def animation(activity: Activity, state: Hashable, kind: str) -> bytes:
    """Return a player's run, or the way along the first slider, with each step's sentence."""
    states = _run(activity, state)
    if len(states) > GIF_FRAMES:
        raise TooLarge(f"A GIF may have {GIF_FRAMES} steps, and this run has {len(states)}.")
    parts = [
        [part.quantize(128, dither=Image.Dither.NONE) for part in _captioned(activity, each)]
        for each in progress(states, "Drawing the run")
    ]
    tall, below = (max(part.height for part in some) for some in zip(*parts, strict=True))

    def joined(picture: Image.Image, caption: Image.Image) -> Image.Image:
        frame = Image.new("RGB", (GIF_PIXELS, tall + below), "white")
        frame.paste(picture)
        frame.paste(caption, (0, tall))
        return frame

    file, frames = io.BytesIO(), (joined(*each) for each in parts)
    pauses = [1500 if activity.run else 400] * (len(parts) - 1) + [3000]
    next(frames).save(file, kind, save_all=True, append_images=frames, duration=pauses, loop=0)
    return file.getvalue()


def page(activity: Activity, state: Hashable, kind: str) -> bytes:
    """Return a page that holds its own recording, and needs no network."""

    def inline(name: str, content: bytes) -> str:
        media = "text/javascript" if name.endswith(".js") else "image/webp"
        return f"data:{media};base64,{base64.b64encode(content).decode()}"

    script, style = player()
    recording = record(activity, state, inline)
    return PAGE.format(style=style, recording=recording, script=script).encode()


WRITERS = {"png": still, "pdf": still, "svg": still, "gif": animation, "html": page}


def save(activity: Activity, state: Hashable, path: Path) -> None:
    """Write the kind of file that `path` names. If that fails, an earlier file is kept."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in WRITERS:
        raise TolkitError(f"{path.name} must end in one of .{', .'.join(WRITERS)}.")
    if not path.parent.is_dir():
        raise TolkitError(f"There is no folder {path.parent} to save {path.name} in.")
    path.write_bytes(WRITERS[kind](activity, state, kind))
