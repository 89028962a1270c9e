"""How much can change before the optimum does?"""

# ruff: noqa: F401, F403
import importlib
from typing import Any

from .errors import NoCover, NotBipartite, NotForest, NotIntervalGraph, TolkitError, TooLarge
from .exhaustive import solve_by_enumeration
from .files import *
from .independent_sets import *
from .independent_sets.intervals import interval_mwis
from .listings import source
from .multiflows import *
from .pareto import *
from .solution import Solution


def __getattr__(name: str) -> Any:
    if name in ("as_printed", "draw", "examples", "exercises", "widgets"):
        return importlib.import_module(f".{name}", __name__)
    if name in ("Explorer", "explore"):
        return getattr(importlib.import_module(".widgets", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
