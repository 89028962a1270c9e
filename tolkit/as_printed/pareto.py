"""Steps of Chebakov and Serebryanaya as they are printed."""

__all__: list[str] = []
