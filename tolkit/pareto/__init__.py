"""Chebakov and Serebryanaya: Pareto layers, the knapsack and the segment cover."""

__all__: list[str] = []
