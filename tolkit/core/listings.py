"""The library's real source, for the chapters to show.

A listing is asked for by a name of its own, so that a learner's copy of a chapter still finds it
after the function has been renamed or moved.
"""

import importlib
import inspect
import pkgutil
import re
import textwrap
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from .errors import TolkitError

Function = TypeVar("Function", bound=Callable[..., Any])

PACKAGES = ("independent_sets", "pareto", "multiflows", "classics", "as_printed")
_LISTED: dict[str, Callable[..., Any]] = {}


def listed(name: str) -> Callable[[Function], Function]:
    """Let `source(name)` show the decorated function."""

    def register(function: Function) -> Function:
        _LISTED[name] = function
        return function

    return register


@cache
def listings() -> dict[str, Callable[..., Any]]:
    """Return every listed function by name, in modules that load lazily too."""
    for name in PACKAGES:
        package = importlib.import_module(f"tolkit.{name}")
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            importlib.import_module(module.name)
    return dict(sorted(_LISTED.items()))


class Listing(str):
    """Python source that a notebook shows highlighted."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        return f"```python\n{self}\n```"


def source(name: str) -> Listing:
    """Return the source of one of the functions that the chapters explain.

    The docstring is cut to its first paragraph. An unknown name is an error that lists them all.

    >>> source("sweep").startswith("def sweep(")
    True
    """
    if name not in listings():
        raise TolkitError(f"There is no listing {name!r}; choose from {', '.join(listings())}.")
    text = textwrap.dedent(inspect.getsource(listings()[name]))
    text = re.sub(r"^@listed\(.*\n", "", text, flags=re.MULTILINE)
    head, *rest = text.split('"""', 2)
    if rest:
        text = '"""'.join([head, rest[0].split("\n\n")[0], rest[1]])
    return Listing(text.rstrip())
