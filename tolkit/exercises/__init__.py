"""The checker for the chapters' exercises."""

import importlib
import pkgutil
from functools import cache
from typing import Any

from ..core.errors import TolkitError
from .marking import CHECKERS, NotAttempted, Verdict, Wrong, blank

__all__ = ["Verdict", "check", "names"]


@cache
def names() -> tuple[str, ...]:
    """Return the name of every exercise."""
    for module in pkgutil.iter_modules(__path__, f"{__name__}."):
        importlib.import_module(module.name)
    return tuple(sorted(CHECKERS))


def check(name: str, answer: Any) -> Verdict:
    """Judge an answer to the exercise `name`. A wrong or missing one never raises.

    A function is answered with the smallest input found on which it fails.

    >>> check("best_weight", lambda rows: sum(weight for _, _, weight in rows)).passed
    False
    """
    if name not in names():
        raise TolkitError(f"There is no exercise {name!r}; choose from {', '.join(names())}.")
    try:
        if blank(answer):
            raise NotAttempted
        return Verdict(True, CHECKERS[name](answer) or "")
    except NotAttempted:
        return Verdict(False, "Replace the ... and run the cell again.", attempted=False)
    except (Wrong, TolkitError) as error:
        return Verdict(False, str(error))
    except Exception as error:
        shape = "That answer has a shape the exercise does not ask for"
        return Verdict(False, f"{shape} ({type(error).__name__}: {error}).")
