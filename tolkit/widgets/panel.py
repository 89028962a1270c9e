"""Controls over a picture over a sentence: the shape of every widget in the course."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Literal, TypeAlias

import ipywidgets

from ..core.errors import TolkitError
from ..core.exact import Number, show
from ..core.report import as_html
from ..draw.canvas import Picture, bundle
from ..draw.palette import BROKEN, FOCUS, IDLE, INK, SAFE, tint
from .painting import encode, paint

Mood: TypeAlias = Literal["plain", "good", "tied", "bad"]
MOODS = {"plain": IDLE, "good": SAFE, "tied": FOCUS, "bad": BROKEN}
WIDE_LABEL = {"description_width": "initial"}


def row(*controls: Any) -> Any:
    """Put controls side by side, on as many lines as they need."""
    return ipywidgets.HBox(controls, layout={"flex_flow": "row wrap", "align_items": "center"})


def slider(description: str, values: Iterable[Number], value: Number, width: int = 420) -> Any:
    """Return a slider over exact `values`."""
    return ipywidgets.SelectionSlider(
        options=[(show(each), each) for each in values],
        value=value,
        description=description,
        style=WIDE_LABEL,
        layout={"width": f"{width}px"},
    )


def button(description: str, action: Callable[[], object], **options: Any) -> Any:
    """Return a button as wide as its words."""
    control = ipywidgets.Button(description=description, layout={"width": "auto"}, **options)
    control.on_click(lambda _: action())
    return control


class Panel(ipywidgets.VBox):  # type: ignore[misc]
    """A widget that a reader without a kernel still sees, as its `picture` and its `sentence`."""

    def __init__(self, *rows: Any) -> None:
        fit = {"max_width": "100%", "align_self": "flex-start", "object_fit": "contain"}
        self.picture = ipywidgets.Image(format="png", layout=fit)
        self.caption = ipywidgets.HTML(layout={"max_width": "900px"})
        self.sentence = ""
        super().__init__([*rows, self.picture, self.caption])
        self.add_class("tolkit-widget")

    def say(self, sentence: str, mood: Mood = "plain") -> None:
        """Put plain text under the picture, where a screen reader announces it."""
        self.sentence = sentence
        self.caption.value = (
            f'<div role="status" class="tex2jax_ignore mathjax_ignore tolkit-{mood}" style="'
            f"border-left: 6px solid {MOODS[mood]}; background: {tint(MOODS[mood], 0.12)}; "
            f'color: {INK}; padding: 4px 10px; font-size: 15px; line-height: 1.35">'
            f"{as_html(sentence)}</div>"
        )

    def _repr_mimebundle_(self, **options: Any) -> Any:
        data, png = super()._repr_mimebundle_(**options), bytes(self.picture.value)
        if not png:
            return data | {"text/plain": repr(self)}
        still, metadata = bundle(png, repr(self), int.from_bytes(png[16:20]))
        metadata["image/png"]["widget"] = True
        return data | still, metadata

    def __repr__(self) -> str:
        return self.sentence


Scene: TypeAlias = Picture | tuple[Picture, str, Mood]


class Live(Panel):
    """A picture drawn afresh, by `draw(**values)`, whenever one of the named `controls` changes.

    `draw` returns a Picture, whose alt text goes under it, or a Picture, a sentence and a mood.
    `rows` arranges the controls, and may add buttons. The first picture fixes the layout.
    """

    def __init__(
        self,
        draw: Callable[..., Scene],
        controls: Mapping[str, Any],
        rows: Sequence[Any] | None = None,
    ) -> None:
        super().__init__(*([row(*controls.values())] if rows is None else rows))
        self.controls = dict(controls)
        self._draw, self._paused = draw, False
        self._paint(draw(**self._values()))
        for control in self.controls.values():
            control.observe(lambda _: self.refresh(), "value")

    def _values(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.controls.items()}

    def _paint(self, scene: Scene) -> None:
        picture, sentence, mood = scene if isinstance(scene, tuple) else (scene, scene.alt, "plain")
        self.picture.value = encode(paint(picture))
        self.say(sentence, mood)

    def refresh(self) -> None:
        """Draw again. Bad input leaves the last picture, with the error under it."""
        if not self._paused:
            try:
                self._paint(self._draw(**self._values()))
            except TolkitError as error:
                self.say(str(error), "bad")

    @contextmanager
    def together(self) -> Iterator[None]:
        """Change several controls, and draw once."""
        self._paused = True
        try:
            yield
        finally:
            self._paused = False
        self.refresh()


class Stepper(Live):
    """Replay steps 0 to `last` through `draw(step=…, **values)`, by buttons or by a slider."""

    def __init__(self, draw: Callable[..., Scene], last: int, **controls: Any) -> None:
        self.slider = ipywidgets.IntSlider(0, 0, last, description="step", style=WIDE_LABEL)
        back, forth = button("◀ Back", lambda: self.go(-1)), button("Next ▶", lambda: self.go(1))
        rows = [row(*controls.values(), back, forth, self.slider)]
        super().__init__(draw, {"step": self.slider, **controls}, rows)

    def go(self, steps: int) -> None:
        """Move forwards or backwards, no further than either end."""
        self.slider.value += steps
