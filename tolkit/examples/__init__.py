"""Named instances, one phenomenon each, and seeded generators."""

# ruff: noqa: F403
from .graphs import *
from .multiflows import *
from .pareto import *
from .timetables import *
