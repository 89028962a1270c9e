"""How much can change before the optimum does?"""

# ruff: noqa: F401, F403
from .errors import NoCover, NotBipartite, NotForest, NotIntervalGraph, TolkitError, TooLarge
from .exhaustive import solve_by_enumeration
from .files import *
from .independent_sets import *
from .multiflows import *
from .pareto import *
from .solution import Solution
