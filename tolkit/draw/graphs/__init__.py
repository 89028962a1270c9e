"""Pictures for the chapters on graphs."""

__all__: list[str] = []
