"""Malyshev and Pardalos: independent sets and their tolerances."""

from .branching import branch_and_bound
from .graphs import interval_model, mwis
from .intervals import interval_mwis

__all__ = ["branch_and_bound", "interval_model", "interval_mwis", "mwis"]
