"""Pictures of Pareto layers, knapsacks and covers."""
