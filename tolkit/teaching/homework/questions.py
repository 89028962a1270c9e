"""What a homework question is. Each chapter registers functions that draw one at random."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from random import Random
from typing import NamedTuple, TypeAlias

from ...draw.canvas import Picture


class Question(NamedTuple):
    """Markdown with Unicode for its mathematics, so that it prints without a renderer.

    `marking` says what earns each of the marks. `picture` must not give the answer away.
    """

    text: str
    answer: str
    marking: Sequence[tuple[int, str]]
    picture: Picture | None = None


Setter: TypeAlias = Callable[[Random], Question]

SETTERS: dict[int, list[Setter]] = defaultdict(list)


def question(chapter: int) -> Callable[[Setter], Setter]:
    """Put the decorated function's question on every sheet for `chapter`."""

    def register(setter: Setter) -> Setter:
        SETTERS[chapter].append(setter)
        return setter

    return register


def table(head: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    """Write a Markdown table, with a blank line on either side."""
    lines = [head, ["---"] * len(head), *rows]
    return "\n\n" + "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines) + "\n\n"


def names(keys: Iterable[object] | None) -> str:
    """List keys in their order."""
    return ", ".join(map(str, keys or ())) or "nothing"
