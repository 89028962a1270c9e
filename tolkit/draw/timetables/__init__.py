"""Pictures of intervals and of the two sweeps."""

from .lanes import intervals
from .staircases import split, sweep_step, sweeps

__all__ = ["intervals", "split", "sweep_step", "sweeps"]
