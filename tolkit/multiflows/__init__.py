"""Karzanov's multiflows: one cut for the value, forks for the paths."""

from .lemma import dual_metric, minimum_families
from .multiflow import Multiflow, max_multiflow, multiflow_value
from .network import classify_scheme
from .schemes import Scheme
from .steps import fork_tolerance, glued_graph, split_fork

__all__ = [
    "Multiflow",
    "Scheme",
    "classify_scheme",
    "dual_metric",
    "fork_tolerance",
    "glued_graph",
    "max_multiflow",
    "minimum_families",
    "multiflow_value",
    "split_fork",
]
