"""A figure that is drawn once; after that only its moving parts are painted over a copy."""

import io
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ..draw.canvas import any_script
from ..draw.scene import Moving


def encode(canvas: Any) -> bytes:
    """Return what a canvas holds as a PNG, compressed just enough to be quick."""
    png = io.BytesIO()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    image.save(png, "png", compress_level=1)
    return png.getvalue()


def render(figure: Figure) -> bytes:
    """Draw a whole figure as a PNG."""
    canvas = FigureCanvasAgg(figure)
    with any_script():
        canvas.draw()
    return encode(canvas)


class Stage:
    """`figure` with everything but `moving` kept as pixels."""

    def __init__(self, figure: Figure, moving: Moving) -> None:
        self.figure, self.moving = figure, moving
        self._canvas = FigureCanvasAgg(figure)
        for artist in moving.artists:
            artist.set(animated=True, in_layout=False)
        with any_script():
            self._canvas.draw()
        figure.set_layout_engine("none")
        self._background = self._canvas.copy_from_bbox(figure.bbox)

    def frame(self, state: Any) -> bytes:
        """Move the parts to `state`, and return the picture as a PNG."""
        self.moving.move(state)
        self._canvas.restore_region(self._background)
        with any_script():
            for artist in sorted(self.moving.artists, key=lambda artist: artist.get_zorder()):
                self.figure.draw_artist(artist)
        return encode(self._canvas)
