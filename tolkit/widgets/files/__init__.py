"""Widgets for a learner's own files."""

__all__: list[str] = []
