"""Pictures of multiflows."""

from .families import cut_family, lemma_sets
from .gluing import glued
from .proof import essential_forks, parity
from .schemes import anticliques, network_and_scheme
from .splits import family_lines, fork_curve, fork_split
from .strands import multiflow

__all__ = [
    "anticliques",
    "cut_family",
    "essential_forks",
    "family_lines",
    "network_and_scheme",
    "fork_curve",
    "fork_split",
    "glued",
    "lemma_sets",
    "multiflow",
    "parity",
]
