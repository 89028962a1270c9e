"""Malyshev and Pardalos: independent sets and their tolerances."""
