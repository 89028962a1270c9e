"""How an answer is judged. A checker raises `Wrong` with feedback that gives no solution away."""

import copy
import operator
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from ..core.report import as_html

Checker: TypeAlias = Callable[[Any], str | None]
Case: TypeAlias = tuple[Any, ...]

CHECKERS: dict[str, Checker] = {}


class Wrong(Exception):
    """The answer is not right yet, for the reason in the message."""


class NotAttempted(Exception):
    """The learner's cell still holds its placeholder."""


@dataclass(frozen=True, repr=False)
class Verdict:
    """What `check` found. It is true if the answer `passed`."""

    passed: bool
    message: str
    attempted: bool = True

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        if not self.attempted:
            return f"○ Not attempted yet. {self.message}"
        return f"{'✓ Correct.' if self.passed else '✗ Not yet.'} {self.message}".strip()

    def _repr_html_(self) -> str:
        colour = "#009E73" if self.passed else "#D55E00" if self.attempted else "#8A8A8A"
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="border-left: 6px solid {colour}; '
            f'padding: 4px 10px; white-space: pre-wrap">{as_html(repr(self))}</div>'
        )


def exercise(name: str) -> Callable[[Checker], Checker]:
    """Register a checker under `name`. It may return a remark on a right answer."""

    def register(checker: Checker) -> Checker:
        assert CHECKERS.setdefault(name, checker) is checker, f"{name} is registered twice"
        return checker

    return register


def blank(answer: Any) -> bool:
    """Say whether `answer` is `...` or None, or a collection with `...` in it."""
    if isinstance(answer, Mapping):
        answer = list(answer.values())
    if isinstance(answer, list | tuple | set):
        return any(part is ... for part in answer)
    return answer is ... or answer is None


def require(condition: object, feedback: str) -> None:
    """Raise `Wrong` with `feedback` unless `condition` holds."""
    if not condition:
        raise Wrong(feedback)


def require_keys(answer: Any, keys: Collection[Any]) -> None:
    """Refuse anything but a dict with exactly these keys."""
    shape = f"Give a dict with the keys {', '.join(map(repr, keys))}."
    require(isinstance(answer, Mapping) and set(answer) == set(keys), shape)


def by_hand(answer: Any, expected: Mapping[Any, Any], advice: Sequence[str] | str) -> None:
    """Compare a dict of worked answers, and name the first wrong entry without correcting it.

    `advice` is one hint for all the entries, or one for each in their order.
    """
    require_keys(answer, expected)
    hints = [advice] * len(expected) if isinstance(advice, str) else advice
    for (key, value), hint in zip(expected.items(), hints, strict=True):
        require(answer[key] == value, f"The entry for {key!r} is not {answer[key]!r}. {hint}")


def against(
    function: Any,
    reference: Callable[..., Any],
    cases: Iterable[Case],
    *,
    same: Callable[[Any, Any], bool] = operator.eq,
    smaller: Callable[[Case], Iterable[Case]] | None = None,
    describe: Callable[[Any], str] = repr,
) -> str:
    """Compare `function(*case)` with `reference(*case)`, and report the smallest failing case.

    Cases are tried from the shortest description up. A failure then shrinks for as long as one of
    `smaller(case)` fails too; by default those are the case less one element of its first
    argument. `describe` writes an argument as the learner would type it.
    """
    require(callable(function), "Pass the function itself, without calling it.")

    def failure(case: Case) -> str | None:
        try:
            expected = reference(*copy.deepcopy(case))
        except (ValueError, LookupError):  # Shrinking went too far, and left no valid input.
            return None
        try:
            found = function(*copy.deepcopy(case))
        except NotImplementedError:
            raise NotAttempted from None
        except Exception as error:
            return f"raises {type(error).__name__}: {error}"
        try:
            if same(found, expected):
                return None
        except Exception:  # An answer of the wrong shape is only a wrong answer.
            pass
        return f"returns {found!r}, where {expected!r} would be right"

    def written(case: Case) -> str:
        return ", ".join(map(describe, case))

    ordered = sorted(cases, key=lambda case: len(written(case)))
    case = next((case for case in ordered if failure(case)), None)
    if case is None:
        return f"It is right on all {len(ordered)} inputs."
    if all((failure(each) or "").startswith(BLANKS) for each in (case, ordered[-1])):
        raise NotAttempted
    while less := next((c for c in (smaller or _one_less)(case) if failure(c)), None):
        case = less
    call = f"{getattr(function, '__name__', 'your function')}({written(case)})"
    raise Wrong(f"The smallest failure found:\n{call}\n{failure(case)}.")


BLANKS = ("returns None,", "returns Ellipsis,")


def _one_less(case: Case) -> Iterator[Case]:
    first, *rest = case
    if isinstance(first, dict):
        for key in first:
            yield ({other: first[other] for other in first if other != key}, *rest)
    elif isinstance(first, list):
        for place in range(len(first)):
            yield (first[:place] + first[place + 1 :], *rest)
