"""What every problem shares: the result type, numbers, keys, errors, graph input and one flow."""
