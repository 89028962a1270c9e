"""Many similar pictures in little room: each is a grid of tiles, and equal tiles are kept once."""

import io

import numpy as np
from PIL import Image

SIDE = 32
"""The width and height of a tile, in pixels."""

ACROSS, DOWN = 32, 16
"""The tiles on one sheet, which the page loads as one image."""


def webp(image: Image.Image) -> bytes:
    """Return an image without loss, packed quickly."""
    file = io.BytesIO()
    image.save(file, "webp", lossless=True, method=1, quality=20)
    return file.getvalue()


class Tiles:
    """The distinct tiles so far, numbered as they came."""

    def __init__(self) -> None:
        self._numbers: dict[int, int] = {}
        self._loose: list[bytes] = []
        self._sheets: list[bytes] = []

    def add(self, image: Image.Image) -> list[list[int]]:
        """Return the numbers of a picture's tiles, row by row."""
        columns, rows = (-(-length // SIDE) for length in image.size)
        pixels = np.asarray(image.crop((0, 0, columns * SIDE, rows * SIDE)))
        grid = pixels.reshape(rows, SIDE, columns, SIDE * 3).swapaxes(1, 2).copy()
        return [[self._number(tile.tobytes()) for tile in row] for row in grid]

    def _number(self, tile: bytes) -> int:
        count = len(self._numbers)
        number = self._numbers.setdefault(hash(tile), count)  # 64 bits stand for 3 kB.
        if number == count:
            self._loose.append(tile)
            if len(self._loose) == ACROSS * DOWN:
                self._sheets, self._loose = self.sheets(), []
        return number

    def sheets(self) -> list[bytes]:
        """Return all the tiles, on sheets."""
        if not self._loose:
            return self._sheets
        tiles = np.frombuffer(b"".join(self._loose).ljust(ACROSS * DOWN * SIDE**2 * 3), np.uint8)
        pixels = tiles.reshape(DOWN, ACROSS, SIDE, SIDE * 3).swapaxes(1, 2)
        return [*self._sheets, webp(Image.fromarray(pixels.reshape(DOWN * SIDE, ACROSS * SIDE, 3)))]
