"""Karzanov: maximum multiflows."""

__all__: list[str] = []
