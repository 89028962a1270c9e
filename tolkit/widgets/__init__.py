"""Widgets."""

# ruff: noqa: F403
from .files import *
from .graphs import *
from .multiflows import *
from .pareto import *
