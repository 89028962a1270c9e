"""Malyshev and Pardalos: independent sets and their tolerances."""

from .branching import branch_and_bound
from .graphs import extra_paths, interval_model, mwis
from .intervals import interval_mwis

__all__ = ["branch_and_bound", "extra_paths", "interval_model", "interval_mwis", "mwis"]
