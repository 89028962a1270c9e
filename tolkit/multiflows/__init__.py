"""Karzanov's multiflows: one cut for the value, forks for the paths."""
