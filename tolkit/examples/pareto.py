"""Instances for the chapters on pareto."""

__all__: list[str] = []
