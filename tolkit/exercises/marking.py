"""How an answer is judged. A checker raises `Wrong` with feedback that gives no solution away."""

import copy
import dis
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

from ..core.errors import quoted
from ..core.report import as_html
from .fields import Field, alike, is_number
from .notation import Unreadable, Wrong, blank, require

Checker: TypeAlias = Callable[[Any], Any]
Case: TypeAlias = tuple[Any, ...]
Form: TypeAlias = Mapping[str, Field] | Field
Defined = TypeVar("Defined", bound=Callable[..., Any])

COURSE: dict[str, Checker] = {}
OWN: dict[str, Checker] = {}
"""A lecturer's exercises, which hide the course's of the same name."""
FORMS: dict[str, Callable[[], Form]] = {}

CORRECT, NOT_YET, NOT_ATTEMPTED = "✓ Correct.", "✗ Not yet.", "○ Not attempted yet."
FAULTY = "The exercise is at fault, and not your answer:"
STATEFUL = (
    "It is right on this input alone. Does a global variable, or a default argument, keep "
    "something from the call before?"
)
PRINTED_LINES = 12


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
        opening = CORRECT if self.passed else NOT_YET if self.attempted else NOT_ATTEMPTED
        return f"{opening} {self.message}".strip()

    def _repr_html_(self) -> str:
        colour = "#009E73" if self.passed else "#D55E00" if self.attempted else "#8A8A8A"
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="border-left: 6px solid {colour}; '
            f'padding: 4px 10px; white-space: pre-wrap">{as_html(repr(self))}</div>'
        )


def exercise(name: str) -> Callable[[Defined], Defined]:
    """Let `check(name, answer)` call the decorated function. Defining it again replaces it.

    The function refuses an answer through `by_hand` or `against`, by `assert condition, feedback`,
    or by returning False. It may return a remark on a right answer.
    """
    if not isinstance(name, str):
        raise TypeError('Give the exercise a name: @exercise("name").')

    def register(checker: Defined) -> Defined:
        ours = checker.__module__.startswith(f"{__package__}.")
        (COURSE if ours else OWN)[name] = checker
        return checker

    return register


def worked(name: str, remark: str = "") -> Callable[[Defined], Defined]:
    """Register an exercise by hand, from a function that returns its labelled fields, or one."""

    def register(form: Defined) -> Defined:
        def checker(answer: Any) -> str:
            by_hand(answer, form())
            return remark

        FORMS[name], COURSE[name] = form, checker
        return form

    return register


def require_keys(answer: Any, keys: Collection[Any]) -> None:
    """Refuse anything but a filled dict with exactly these keys."""
    shape = f"Give a dict with the keys {', '.join(map(repr, keys))}."
    require(isinstance(answer, Mapping) and set(answer) == set(keys), shape)
    left = [repr(key) for key in keys if blank(answer[key])]
    require(not left, f"Still to fill in: {', '.join(left)}.")


def _bare(label: Any) -> str:
    return re.sub(r"\W", "", str(label)).casefold()


def by_hand(answer: Any, expected: Any, advice: Sequence[str] | str = "") -> None:
    """Compare worked answers with a dict of `expected` ones, or one answer with one value.

    Numbers, sets, points and paths may be written in any ordinary way. Every entry that is filled
    in is judged, and a wrong one is named but not corrected. `advice` is one hint for all the
    entries, or one for each in their order.
    """

    def as_field(value: Any, hint: Any) -> Field:
        return value if isinstance(value, Field) else Field(value, hint)

    if not isinstance(expected, Mapping):
        return as_field(expected, advice).judge(answer)
    shape = f"Give a dict with the keys {', '.join(map(repr, expected))}."
    require(isinstance(answer, Mapping), shape)
    labels = {_bare(key): key for key in expected}
    entries = {
        key if key in expected else labels.get(_bare(key), key): value
        for key, value in answer.items()
    }
    require(entries, shape)
    hints = [advice] * len(expected) if isinstance(advice, str) else advice
    require(len(hints) == len(expected), f"{FAULTY} it needs one hint, or one for each entry.")
    right, left = [], []
    faults = [f"{key!r} is not asked for. {shape}" for key in entries if key not in expected][:1]
    for (key, value), hint in zip(expected.items(), hints, strict=True):
        if blank(entries.get(key)):
            left.append(repr(key))
            continue
        try:
            as_field(value, hint).judge(entries[key])
            right.append(repr(key))
        except Wrong as fault:
            faults.append(f"{key!r}: {fault}")
    if not right and not faults:
        raise NotAttempted
    lines = [f"Right so far: {', '.join(right)}."] * bool(right) + faults
    lines += [f"Still to fill in: {', '.join(left)}."] * bool(left)
    require(not faults and not left, "\n".join(lines))


def _unwritten(function: Any) -> bool:
    """Say whether the function's whole body is `return ...`, `...` or `pass`."""
    idle = ("RESUME", "NOP", "RETURN_VALUE")
    return hasattr(function, "__code__") and all(
        step.opname in idle or (step.opname.endswith("_CONST") and step.argval in (None, ...))
        for step in dis.get_instructions(function)
    )


def _mismatch(found: Any, expected: Any, printed: str, describe: Callable[[Any], str]) -> str:
    if found is ...:
        return "reaches `return ...`. Put your result in place of the dots."
    if found is None and printed:
        return "prints, but returns nothing. Hand the result back with return, not print."
    if found is None:
        right = f"where {describe(expected)} would be right"
        return f"returns nothing, {right}. Does every way through it end in a return?"
    return f"returns {quoted(found)}, where {describe(expected)} would be right."


def against(
    function: Any,
    reference: Callable[..., Any],
    cases: Iterable[Any],
    *,
    same: Callable[[Any, Any], bool] = alike,
    smaller: Callable[[Case], Iterable[Case]] | None = None,
    describe: Callable[[Any], str] | None = None,
    library: bool = True,
) -> str:
    """Compare `function(*case)` with `reference(*case)`, and report the smallest failing case.

    A case is a tuple of arguments, or else the only one. Cases are tried from the shortest
    description up. A failure then shrinks for as long as one of `smaller(case)` fails too; by
    default those are the case less one element of its first argument. `describe` writes an
    argument as the learner would type it. With `library=False` the function may not call tolkit.
    It runs in a process of its own, with 3 seconds and 300 MB for each case.
    """
    from .runner import CallResult, Runner

    require(callable(function), "Pass the function itself, without calling it.")
    if _unwritten(function):
        raise NotAttempted
    write = describe or _typed

    def written(case: Case) -> str:
        return ", ".join(map(write, case))

    def failure(case: Case, *, shrunk: bool = False) -> CallResult | None:
        try:
            expected = reference(*copy.deepcopy(case))
            expected = list(expected) if isinstance(expected, Iterator) else expected
        except Exception as error:
            # Shrinking may go too far, and leave no valid input.
            require(shrunk, f"{FAULTY} its reference raises {error!r} on {written(case)}.")
            return None
        outcome = run(case)
        if outcome.fault:
            return outcome
        try:
            if same(outcome.found, expected):
                return None
        except (Unreadable, TypeError, ValueError, LookupError, AttributeError):
            pass  # An answer of the wrong shape is only a wrong answer.
        return outcome._replace(fault=_mismatch(outcome.found, expected, outcome.printed, write))

    ordered = [case if isinstance(case, tuple) else (case,) for case in cases]
    ordered.sort(key=lambda case: len(written(case)))
    with Runner(function, library=library) as run:
        worst = next(((case, fault) for case in ordered if (fault := failure(case))), None)
        if worst is None:
            return f"It is right on all {len(ordered)} inputs."
        if not worst[1].final and run.forget() and not failure(worst[0]):
            worst = worst[0], worst[1]._replace(fault=f"{worst[1].fault}\n{STATEFUL}", final=True)
        while worst:
            case, outcome = worst
            less = () if outcome.final else (smaller or _one_less)(case)
            worst = next(((c, fault) for c in less if (fault := failure(c, shrunk=True))), None)
    call = f"{getattr(function, '__name__', 'your function')}({written(case)})"
    lines = outcome.printed.splitlines()
    shown = [*lines[:PRINTED_LINES], *["…"] * (len(lines) > PRINTED_LINES)]
    printed = ["On this input it printed:", *shown] if shown else []
    raise Wrong("\n".join(["The smallest failure found:", call, outcome.fault, *printed]))


def _typed(value: Any) -> str:
    """Write a value as a learner would type it, with sets in order."""
    if isinstance(value, list):
        return f"[{', '.join(map(_typed, value))}]"
    if isinstance(value, Set) and value:
        return f"{{{', '.join(sorted(map(_typed, value)))}}}"
    return str(value) if is_number(value) else repr(value)


def _one_less(case: Case) -> Iterator[Case]:
    first, *rest = case or (None,)
    if isinstance(first, dict):
        for key in first:
            yield ({other: first[other] for other in first if other != key}, *rest)
    elif isinstance(first, list):
        for place in range(len(first)):
            yield (first[:place] + first[place + 1 :], *rest)
