"""Chebakov and Serebryanaya: Pareto layers, the knapsack and the segment cover."""
