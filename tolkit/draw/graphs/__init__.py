"""Pictures for the chapters on graphs."""
