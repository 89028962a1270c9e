"""Pictures of spanning trees, paths, assignments and tours."""
