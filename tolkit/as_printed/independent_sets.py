"""Steps of Malyshev and Pardalos as they are printed."""

__all__: list[str] = []
