"""Widgets for a learner's own files."""
