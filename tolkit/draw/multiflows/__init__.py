"""Pictures for the chapters on multiflows."""

__all__: list[str] = []
