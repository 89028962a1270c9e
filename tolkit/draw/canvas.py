"""Figures without pyplot, and text that stays text. Nothing here changes matplotlib's settings."""

import base64
import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from ..core.errors import TolkitError, TooLarge
from ..core.exact import Number, show
from .palette import IDLE, INK, LARGE, NORMAL, SMALL

DPI = 100
WIDTH, HEIGHT = 9.0, 3.6  # Inches. A slide has room for a heading, a line of code and 4.4.
SHARPNESS = 1.5  # Pixels stored for each pixel shown, in a still picture.


class Picture:
    """A matplotlib `figure` with its `alt` text. A notebook shows it, and `save` writes it."""

    def __init__(self, drawn: Axes | Figure, alt: str) -> None:
        figure: Any = drawn if isinstance(drawn, Figure) else drawn.figure.figure
        self.figure: Figure = figure
        self.alt = alt

    def save(self, path: Any, **options: Any) -> None:
        """Write the picture to a file; the options are those of matplotlib's `savefig`."""
        with any_script():
            self.figure.savefig(path, **{"dpi": DPI * SHARPNESS, "facecolor": "white", **options})

    def __repr__(self) -> str:
        return self.alt

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        png = io.BytesIO()
        self.save(png, format="png", metadata={"Software": None})
        return bundle(png.getvalue(), self.alt, self.figure.get_figwidth() * DPI)


def bundle(png: bytes, alt: str, width: float) -> tuple[dict[str, str], dict[str, Any]]:
    """Return a notebook's data and metadata for a picture."""
    data = {"image/png": base64.b64encode(png).decode(), "text/plain": alt}
    return data, {"image/png": {"alt": alt, "width": round(width)}}


@contextmanager
def any_script() -> Iterator[None]:
    """Draw a box, and no warning, for a letter that no installed font has."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


@cache
def fonts() -> list[str]:
    """Return matplotlib's own font, then the installed ones that cover other scripts."""
    wanted = (
        *("Noto Sans CJK JP", "PingFang SC", "Hiragino Sans", "Microsoft YaHei", "Malgun Gothic"),
        *("Noto Sans Devanagari", "Noto Sans Thai", "Nirmala UI", "Arial Unicode MS"),
    )
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in wanted if name in installed)]


def new_figure(width: float = WIDTH, height: float = HEIGHT) -> Figure:
    """Return an empty figure that lays itself out."""
    figure = Figure((width, height), dpi=DPI, facecolor="white", layout="constrained")
    FigureCanvasAgg(figure)
    return figure


def dress(ax: Axes) -> Axes:
    """Give axes the course's look."""
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(IDLE)
    ax.tick_params(labelsize=SMALL, color=IDLE, labelcolor=INK)
    for axis in (ax.xaxis, ax.yaxis):
        axis.label.set(**style())
    return ax


def axes(ax: Axes | None, width: float = WIDTH, height: float = HEIGHT) -> Axes:
    """Return the caller's axes, or the only ones of a new figure."""
    return dress(new_figure(width, height).add_subplot() if ax is None else ax)


def panels(
    ax: Sequence[Axes] | None, shares: Sequence[float], width: float = WIDTH, height: float = HEIGHT
) -> list[Axes]:
    """Return the caller's axes, or new ones side by side that split the width by `shares`."""
    if ax is None:
        figure = new_figure(width, height)
        ax = list(figure.subplots(1, len(shares), width_ratios=shares, squeeze=False)[0])
    if isinstance(ax, Axes) or len(ax) != len(shares):
        raise TolkitError(f"This picture has {len(shares)} panels; give ax= that many axes.")
    return [dress(each) for each in ax]


def style(**options: Any) -> dict[str, Any]:
    """Return options for any matplotlib text, under which a `$` is a dollar."""
    return {"fontsize": NORMAL, "color": INK, "family": fonts(), "parse_math": False, **options}


def text(
    ax: Axes, x: float, y: float, words: str, offset: tuple[float, float] = (0, 0), **options: Any
) -> Text:
    """Write `words` centred on (x, y), or `offset` points from there."""
    options = style(**{"ha": "center", "va": "center", "annotation_clip": False, **options})
    return ax.annotate(words, (x, y), offset, textcoords="offset points", **options)


def title(ax: Axes, words: str, **options: Any) -> Text:
    """Set a title at a fixed height, where blitting leaves it."""
    return ax.set_title(words, y=1, **style(**{"fontsize": LARGE - 1, **options}))


def legend(ax: Axes, entries: dict[str, Artist], **options: Any) -> None:
    """Explain the marks in one row under the picture, or in the caller's own axes."""
    figure = ax.figure
    ours = isinstance(figure, Figure) and figure.get_constrained_layout() and not figure.legends
    placed: dict[str, Any] = {"loc": "outside lower center", "ncols": len(entries)} if ours else {}
    spacing = {"handlelength": 1.6, "columnspacing": 1.4, "handletextpad": 0.5, "borderpad": 0.1}
    options = {"frameon": False, "fontsize": SMALL, **spacing, **placed, **options}
    box = (figure if ours else ax).legend(list(entries.values()), list(entries), **options)
    for label in box.get_texts():
        label.set(**style(fontsize=SMALL))


def name(key: object, limit: int = 14) -> str:
    """Write a key on one line of at most `limit` characters. An edge becomes `u–v`."""
    whole = "–".join(map(str, key)) if isinstance(key, tuple) else str(key)
    line = " ".join("".join(letter if letter.isprintable() else " " for letter in whole).split())
    return line if len(line) <= limit else f"{line[: limit - 5]}…{line[-4:]}"


def brief(value: Number) -> str:
    """Write a number in the few characters that a label has room for."""
    written = show(value)
    return written if len(written) <= 8 else f"{real(value):.5g}".replace("-", "−")


def real(value: Number) -> float:
    """Return a number as a coordinate."""
    try:
        return float(value)
    except OverflowError:
        raise TooLarge("Pictures are limited to numbers below 1.8e308; rescale them.") from None


def listing(keys: Any, limit: int = 12) -> str:
    """Write the first few keys for an alt text."""
    names = [name(key, 30) for key in keys]
    more = f" and {len(names) - limit:,} more" if len(names) > limit else ""
    return (", ".join(names[:limit]) or "nothing") + more
