"""Instances for the chapters on layers, knapsacks and covers. The stories are invented."""

import math
import random

from ..core.errors import TolkitError

Pairs = dict[str, tuple[int, int]]


def telescope() -> tuple[Pairs, int]:
    """Ten items as (hours, score), and a night of 13 hours. Every rule of reduction applies."""
    sky = {
        "Moon": (2, 1),
        "Comet": (3, 8),
        "Nova": (4, 13),
        "Pulsar": (5, 10),
        "Saturn": (6, 6),
        "Quasar": (7, 11),
        "Nebula": (8, 9),
        "Galaxy": (10, 12),
        "Cluster": (11, 5),
        "Pluto": (12, 7),
    }
    return sky, 13


def cargo() -> tuple[Pairs, int]:
    """Seven goods as (size, value), and a van that holds 21. None dominates another."""
    goods = {
        "Anvil": (10, 15),
        "Barrel": (9, 13),
        "Clock": (8, 12),
        "Drum": (6, 11),
        "Easel": (5, 7),
        "Fan": (4, 3),
        "Globe": (3, 2),
    }
    return goods, 21


def towers() -> tuple[Pairs, int, int]:
    """What eight towers see of a trail, and its ends. Two others cover one that is needed."""
    views = {
        "Ash": (0, 3),
        "Birch": (1, 6),
        "Cedar": (2, 8),
        "Elm": (5, 9),
        "Fir": (7, 10),
        "Hazel": (2, 4),
        "Larch": (4, 7),
        "Oak": (3, 5),
    }
    return views, 0, 10


def correlated_items(count: int, correlation: float, *, seed: int = 0) -> list[tuple[int, int]]:
    """Rows (size, value), with sizes from 1 to 1,000 and that correlation between the two."""
    if not -1 <= correlation <= 1:
        raise TolkitError(f"The correlation is {correlation!r}; give a number from −1 to 1.")
    rng, noise = random.Random(seed), math.sqrt(1 - correlation**2)
    lift = 1001 * max(0, -correlation)
    draws = [(rng.randint(1, 1000), rng.randint(1, 1000)) for _ in range(count)]
    return [(size, round(lift + correlation * size + noise * other)) for size, other in draws]


def random_front(count: int, *, seed: int = 0) -> tuple[list[tuple[int, int]], int]:
    """Items of which none dominates another, and a capacity from the largest size to their sum."""
    rng = random.Random(seed)
    sizes, values = (sorted(rng.sample(range(1, 5 * count + 5), count)) for _ in range(2))
    return list(zip(sizes, values, strict=True)), rng.randint(max(sizes, default=0), sum(sizes))


def random_segments(count: int, *, seed: int = 0, span: int = 10**9) -> list[tuple[int, int]]:
    """Rows (start, end), each between two whole numbers drawn evenly from 0 to `span`."""
    rng = random.Random(seed)
    draws = ((rng.randint(0, span), rng.randint(0, span)) for _ in range(count))
    return [(min(ends), max(ends)) for ends in draws]
