"""Malyshev and Pardalos: independent sets and their tolerances."""

__all__: list[str] = []
