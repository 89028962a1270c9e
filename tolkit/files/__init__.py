"""Readers for tables and graphs."""

__all__: list[str] = []
