"""Widgets for Pareto layers, knapsacks and covers."""
