"""The explorer's activity: choose an element, guess where it breaks, and drag its number."""

from contextlib import suppress
from functools import lru_cache, partial
from typing import Any, Literal, NamedTuple

from ..core.errors import TolkitError
from ..core.exact import Number, decimal, magnitude, show, simplest
from ..core.keys import Key
from ..draw.canvas import Picture, axes, name, real
from . import weights  # noqa: F401 (It registers the experiment on a Solution.)
from .activity import Activity, Scene
from .controls import Control, button, distinct, finder, menu, slider
from .experiment import Outcome, Probe, experiment
from .painting import Shelf, Stage
from .regions import Region, along, marked, pin, place, scrub, touch, whole

MENU = 300
"""The most elements in the menu. Any other is found by typing its name."""

EMPTY = "The problem is empty, so there is nothing to move."
ELEMENTS = ("node", "edge", "arc", "pipe", "bar", "cell", "point")


class Setting(NamedTuple):
    """The element under study, by position, and its number: None for its own.

    A prediction goes from "guess", through "search", to "shown".
    """

    position: int
    weight: Number | None = None
    phase: Literal["guess", "search", "shown"] = "shown"
    guess: Number | None = None


class Study:
    """The controls and the scene of each Setting."""

    def __init__(self, result: Any, predict: bool = False) -> None:
        self.experiment, self.predict, self.shelf = experiment(result), predict, Shelf()
        keys = self.experiment.keys
        self.probe = probe = lru_cache(2)(lambda position: self.experiment.probe(keys[position]))
        self.test = lru_cache(2)(lambda at, weight, hidden: probe(at).test(weight, hidden))
        self.labels = lru_cache(1)(self._labels)

    def activity(self, key: Key | None) -> Activity:
        """Return the whole description, beginning with `key`."""
        key = self.experiment.first if key is None else key
        if key is None:
            return Activity(None, lambda _: [], lambda _: Scene(_blank()))
        tip = f"Click any {self.experiment.element} to study it. Drag it up or down, or drag across"
        tip += f" the chart, to move its {self.experiment.number}."
        return Activity(
            self.fresh(self.position(key)),
            self.controls,
            self.scene,
            tip,
            None,
            self.find,
            self.shelf,
        )

    def position(self, key: Key) -> int:
        """Return where an element stands, or raise KeyError."""
        return self.experiment.keys.position(self.experiment.normalize(key))

    def fresh(self, position: int) -> Setting:
        """Return the state in which the study of an element begins."""
        return Setting(position, None, "guess" if self.predict else "shown")

    def find(self, _: Setting, typed: str) -> Setting:
        """Return the study of the element with this name."""
        keys, wanted = self.experiment.keys, typed.strip()
        with suppress(ValueError, KeyError):
            return self.fresh(keys.position(int(wanted)))
        for position, key in enumerate(keys):
            if name(key, 10**6).casefold() in (
                wanted.casefold(),
                wanted.casefold().replace("-", "–"),
            ):
                return self.fresh(position)
        raise TolkitError(f"No {self.experiment.element} is named {wanted!r}.")

    def weight(self, now: Setting) -> Number:
        """Return the number of the element under study."""
        return self.probe(now.position).start if now.weight is None else now.weight

    def outcome(self, now: Setting) -> Outcome:
        """Return what solving again with that number shows."""
        return self.test(now.position, self.weight(now), now.phase != "shown")

    def grid(self, now: Setting) -> list[Number]:
        """Return the slider's stops. In a prediction its ends stay put when the answer comes."""
        probe = self.probe(now.position)
        stops = probe.blind if self.predict else probe.grid
        extra = [now.weight, probe.limit if now.phase == "shown" else None]
        return sorted({*stops, *(each for each in extra if each is not None)})

    def moved(self, now: Setting, weight: Number) -> Setting:
        """Return the state with this number. Passing the limit ends the search."""
        probe = self.probe(now.position)
        past = probe.limit is not None and (
            weight > probe.limit if probe.rises else weight < probe.limit
        )
        phase = "shown" if past or now.phase == "shown" else "search"
        return Setting(now.position, None if weight == probe.start else weight, phase, now.guess)

    def _labels(self, first: int) -> dict[int, str]:
        keys = self.experiment.keys
        return distinct({at: name(keys[at], 40) for at in range(first, len(keys))[:MENU]})

    def choices(self, now: Setting) -> dict[int, str]:
        """Return the menu: all the elements, or those round the one under study."""
        return self.labels(max(0, min(now.position - MENU // 2, len(self.experiment.keys) - MENU)))

    def controls(self, now: Setting) -> list[Control]:
        """The same buttons stand in every phase, so that the slider never shifts under a drag."""
        about, start = self.experiment, self.fresh(now.position)
        guess = self.probe(now.position).start if now.guess is None else now.guess
        found = [menu(about.element, self.choices(now), now.position, self.fresh)]
        found += [finder("find")] * (len(about.keys) > MENU)
        if now.phase == "guess":
            found.append(slider("guess", self.grid(now), guess, lambda to: now._replace(guess=to)))
        else:
            move = partial(self.moved, now)
            found.append(slider(about.number, self.grid(now), self.weight(now), move))
        if self.predict:
            fixed = now._replace(phase="search", guess=guess) if now.phase == "guess" else None
            shown = None if now.phase == "shown" else now._replace(phase="shown")
            found += [button("Mark my guess", fixed, primary=True), button("Reveal", shown)]
        return [*found, button("Reset", start)]

    def scene(self, now: Setting) -> Scene:
        """Solve again with the state's number, and show the verdict."""
        probe, hidden, stops = self.probe(now.position), now.phase != "shown", self.grid(now)
        outcome = self.outcome(now)
        ends = stops[0], stops[-1]
        staged = now.position, outcome.holds, hidden, ends
        stage, spots = self.shelf.get(staged, lambda: self._stage(now, outcome.holds, stops))
        stage.moving.move(outcome)
        called = name(self.experiment.keys[now.position], 40)
        stage.alt = (
            f"The problem, with {called} under study, beside a chart of its "
            f"{self.experiment.number} from {show(ends[0])} to {show(ends[1])}. {outcome.sentence}"
        )
        label = "guess" if now.phase == "guess" else self.experiment.number
        regions, pins = self._regions(now, label, spots), []
        chart = stage.figure.axes[-1]
        (left, right), (bottom, top) = chart.get_xlim(), chart.get_ylim()
        low, span = decimal(ends[0]), decimal(ends[1]) - decimal(ends[0])

        def across(weight: Number) -> float:
            return left + (right - left) * real((decimal(weight) - low) / span)

        drag = along(label, chart, "x", {each: across(each) for each in stops})
        tip = f"Drag to move {'your guess' if label == 'guess' else f'the {label} of {called}'}"
        area = whole(chart) | touch(tip, None, drag)
        if now.guess is not None or now.phase == "guess":
            guess = probe.start if now.guess is None else now.guess
            (x, y), (_, foot) = place(chart, [(across(guess), top), (0, bottom)]).tolist()
            pins = [pin(f"your guess: {show(guess)}", x, y, foot)]
        sentence = self._told(now, called, outcome.sentence) if self.predict else outcome.sentence
        mood = "plain" if now.phase == "guess" else outcome.mood
        return Scene(stage, sentence, mood, [area, *regions], pins, (staged, outcome.weight))

    def _stage(self, now: Setting, holds: bool, stops: list[Number]) -> tuple[Stage, list[Region]]:
        """Draw one side of the threshold, and find each element in it."""
        hidden = now.phase != "shown"
        stage = self.probe(now.position).build(holds, stops, hidden)
        stage.figure.axes[-1].title.set_visible(not self.predict)  # There the guess has its flag.

        def spot(key: Key) -> Region | None:
            with suppress(KeyError, TolkitError):
                return {"position": self.position(key)}
            return None

        return stage, marked(stage.figure.axes[0], ELEMENTS, spot)

    def _regions(self, now: Setting, label: str, spots: list[Region]) -> list[Region]:
        about, choices, regions = self.experiment, self.choices(now), []
        for spot in spots:
            shape, position = spot.copy(), spot["position"]
            called = choices.get(shape.pop("position")) or name(about.keys[position], 10**6)
            if position == now.position:
                does = touch(f"{called}: drag up or down", None, scrub(label))
            else:
                click = f"{about.element if position in choices else 'find'}={called}"
                drag = scrub("guess" if self.predict else about.number)
                does = touch(f"{called}: click to study it", click, drag)
            regions.append(shape | does)
        return regions

    def _told(self, now: Setting, called: str, verdict: str) -> str:
        """Return the sentence for a phase of a prediction."""
        probe, about = self.probe(now.position), self.experiment
        way, far = ("rise", "high") if probe.rises else ("fall", "low")
        if now.phase == "guess":
            return (
                f"The {about.number} of {called} is {show(probe.start)}. How {far} can it go "
                f"before {about.failure}? Move the flag to your guess, and press Mark my guess."
            )
        if now.phase == "search":
            if self.weight(now) == self.grid(now)[-probe.rises]:
                return f"{verdict} The slider ends here, and nothing broke. Press Reveal."
            return f"{verdict} Now drag it {'up' if probe.rises else 'down'} until it breaks."
        answer = f"The {about.margin} of {called} is {show(probe.margin)}: "
        if probe.limit is None:
            answer += "it never breaks."
        else:
            answer += f"it can {way} to {show(probe.limit)}."
        if now.guess is None:
            return f"{answer} {verdict}"
        return f"{answer} You guessed {show(now.guess)}{_remark(probe, now.guess)}. {verdict}"


def _remark(probe: Probe, guess: Number) -> str:
    """Say how good a guess was."""
    if probe.limit is None:
        return ""
    miss, *misses = (decimal(each) - decimal(probe.limit) for each in (guess, *probe.blind))
    if not miss:
        return ", exactly right"
    if magnitude(miss) == min(map(magnitude, misses)):
        return ", as near as the slider allowed"
    return f", which is {show(simplest(magnitude(miss)))} too {'high' if miss > 0 else 'low'}"


def _blank() -> Picture:
    ax = axes(None, height=0.6)
    ax.set_axis_off()
    return Picture(ax, EMPTY)
