"""Pictures as pixels, at any density. A Stage paints only its moving parts again."""

import io
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from matplotlib.figure import Figure
from PIL import Image

from ..draw.canvas import DPI, Picture
from ..draw.scene import Moving

Kept = TypeVar("Kept")


class Stage(Picture):
    """A picture that keeps everything but its `moving` parts as pixels."""

    def __init__(self, figure: Figure, moving: Moving) -> None:
        self.moving = moving
        self._backdrop: tuple[float, Any] | None = None
        for artist in moving.artists:
            artist.set(animated=True, in_layout=False)
        super().__init__(figure, "")

    def draw(self) -> None:
        """Bring the canvas up to date."""
        figure: Any = self.figure
        if self._backdrop is None or self._backdrop[0] != figure.dpi:
            figure.canvas.draw()
            self._backdrop = figure.dpi, figure.canvas.copy_from_bbox(figure.bbox)
        figure.canvas.restore_region(self._backdrop[1])
        for artist in sorted(self.moving.artists, key=lambda artist: artist.get_zorder()):
            figure.draw_artist(artist)


class Shelf:
    """The last two stages of a widget: as a rule, both sides of a threshold."""

    def __init__(self) -> None:
        self.narrow = False
        self._kept: dict[Hashable, Any] = {}

    def get(self, key: Hashable, build: Callable[[], Kept]) -> Kept:
        """Return what was kept under `key` for this kind of screen, or build it."""
        key = key, self.narrow
        found: Kept = self._kept.pop(key, None) or build()
        self._kept = dict([*self._kept.items()][-1:]) | {key: found}
        return found

    def clear(self) -> None:
        """Free them."""
        self._kept.clear()


def paint(picture: Picture, pixels: int | None = None) -> Image.Image:
    """Return a picture `pixels` wide, or at its own size."""
    figure: Any = picture.figure
    dpi = DPI if pixels is None else (pixels + 0.01) / figure.get_figwidth()
    if dpi != figure.dpi:
        figure.set_dpi(dpi)
    (picture if isinstance(picture, Stage) else figure.canvas).draw()
    rgba = figure.canvas.buffer_rgba()
    return Image.frombytes("RGB", rgba.shape[1::-1], rgba, "raw", "RGBX")


def encode(image: Image.Image) -> bytes:
    """Return a PNG, compressed just enough to be quick."""
    png = io.BytesIO()
    image.save(png, "png", compress_level=1)
    return png.getvalue()
