"""Widgets."""

# ruff: noqa: F401, F403
from .explorer import Explorer, explore
from .files import *
from .graphs import *
from .multiflows import *
from .pareto import *
from .timetables import sweep_player, two_weights
