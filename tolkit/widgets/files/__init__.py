"""Widgets for a learner's own files."""

from .bench import workbench

__all__ = ["workbench"]
