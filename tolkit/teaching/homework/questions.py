"""A homework question. One description serves the sheet, the key, the notebook and the marking.

Text is Markdown with Unicode for its mathematics, so that it prints without a renderer.
"""

import importlib
import pkgutil
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from ...core.errors import TooLarge
from ...core.solution import Solution
from ...exercises.fields import Field

if TYPE_CHECKING:
    from ...draw.canvas import Picture

DRAWS = 300
"""The attempts at an instance that no earlier variant has."""

FUSSY_DRAWS = 12
"""The first attempts, which also refuse an answer that many earlier variants have."""


class Task(NamedTuple):
    """What to `ask`, and labelled `fields` that earn `marks` each. The key adds the `working`."""

    ask: str
    fields: Mapping[str, Field]
    marks: int = 1
    working: str = ""


class Question(NamedTuple):
    """An instance to work by hand. `picture` draws it when called, and gives no answer away."""

    text: str
    parts: Sequence[Task]
    picture: "Callable[[], Picture] | None" = None

    @property
    def marks(self) -> int:
        return sum(part.marks * len(part.fields) for part in self.parts)


class Proof(NamedTuple):
    """A question for a person to mark. `marking` says what earns each of the marks."""

    text: str
    answer: str
    marking: Sequence[tuple[int, str]]

    @property
    def marks(self) -> int:
        return sum(marks for marks, _ in self.marking)


Setter: TypeAlias = Callable[[Random], Question | Proof]
Paper: TypeAlias = list[tuple[int, Question | Proof]]
"""One variant's questions, each with its chapter."""

SETTERS: dict[int, list[Setter]] = defaultdict(list)


def question(chapter: int) -> Callable[[Setter], Setter]:
    """Put the decorated function's question on every sheet for `chapter`."""

    def register(setter: Setter) -> Setter:
        SETTERS[chapter].append(setter)
        return setter

    return register


def proofs(chapter: int, *choices: Proof) -> None:
    """Put one of these on every sheet for `chapter`. They must be worth the same."""
    assert len({proof.marks for proof in choices}) == 1
    SETTERS[chapter].append(lambda rng: rng.choice(choices))


def chapters_with_questions() -> list[int]:
    """Load every chapter's questions, and return the chapters' numbers."""
    for module in pkgutil.iter_modules([str(Path(__file__).parent)], f"{__package__}."):
        importlib.import_module(module.name)
    return sorted(SETTERS)


def _variants(chapter: int, place: int, seed: int) -> Iterator[Question | Proof]:
    """Yield one question for variants 1, 2, …, never with the same instance twice."""
    texts: set[str] = set()
    answers: Counter[tuple[int, str]] = Counter()
    for variant in count(1):
        rng = Random(f"{seed} {variant} {chapter} {place}")
        for attempt in range(DRAWS):
            drawn = SETTERS[chapter][place](rng)
            if isinstance(drawn, Proof):
                break
            own = [
                (at, str([f.write(f.right) for f in part.fields.values() if f.kind == kind]))
                for at, part in enumerate(drawn.parts)
                for kind in {field.kind for field in part.fields.values()} - {"choice"}
            ]
            common = any(answers[answer] > variant / 10 + 1 for answer in own)
            if drawn.text not in texts and not (common and attempt < FUSSY_DRAWS):
                texts.add(drawn.text)
                answers.update(own)
                break
        else:
            raise TooLarge(f"Chapter {chapter} has only about {variant - 1} different variants.")
        yield drawn


def papers(chapters: Sequence[int], seed: int) -> Iterator[Paper]:
    """Yield variants 1, 2, …. A question does not depend on other chapters or later variants."""
    chapters_with_questions()
    streams = [(n, _variants(n, place, seed)) for n in chapters for place in range(len(SETTERS[n]))]
    while True:
        yield [(chapter, next(stream)) for chapter, stream in streams]


def table(head: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    """Write a Markdown table, with a blank line on either side."""
    lines = [head, ["---"] * len(head), *rows]
    return "\n\n" + "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines) + "\n\n"


def listed(rows: Mapping[Any, Sequence[object]], *head: str) -> str:
    """Write named rows as a table with a column for each."""
    columns = zip(head[1:], zip(*rows.values(), strict=True), strict=True)
    return table([head[0], *rows], [[title, *column] for title, column in columns])


def names(keys: Iterable[Any] | None) -> str:
    """List keys in their order. A pair of letters, such as an edge, is written as one word."""
    return ", ".join(map("".join, keys or ())) or "nothing"


def tolerances(ask: str, best: Solution, keys: Iterable[Any] = (), where: str = "") -> Task:
    """Ask for the tolerances of `keys`, by default of all. The key shows a rival for each."""
    rivals = {key: best.rival(key) for key in keys or best.tolerances}
    fields = {f"tolerance of {names([key])}{where}": Field(best.tolerances[key]) for key in rivals}
    rows = [(names([key]), names(each), getattr(each, "value", "")) for key, each in rivals.items()]
    return Task(ask, fields, working=table(["element", "a rival", "its total"], rows))
