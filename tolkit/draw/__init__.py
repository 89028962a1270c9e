"""Pictures."""

# ruff: noqa: F403
from .graphs import *
from .multiflows import *
from .pareto import *
