"""Widgets for the chapters on multiflows."""

from . import capacities  # noqa: F401 (It registers the experiment on a Multiflow.)
from .families import family_game, lemma_player
from .forks import fork_game, fork_player, fork_slider
from .schemes import pair_switches, parity_slider

__all__ = [
    "family_game",
    "fork_game",
    "fork_player",
    "fork_slider",
    "lemma_player",
    "pair_switches",
    "parity_slider",
]
