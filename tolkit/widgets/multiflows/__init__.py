"""Widgets for the chapters on multiflows."""

from . import capacities  # noqa: F401 (It registers the experiment on a Multiflow.)
