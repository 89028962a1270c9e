"""Pictures of intervals and of the two sweeps."""
