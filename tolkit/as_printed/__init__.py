"""The papers' faulty steps, for the chapters only. Do not rely on their answers."""

# ruff: noqa: F403
from .independent_sets import *
from .pareto import *
