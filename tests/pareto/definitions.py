"""The definitions, written slowly and sharing no code with the library."""

from fractions import Fraction
from itertools import combinations


def exact(number):
    return Fraction(repr(number)) if isinstance(number, float) else Fraction(number)


def dominates(first, second):
    """For items (size, value)."""
    return first != second and first[0] <= second[0] and first[1] >= second[1]


def subsets(keys):
    keys = list(keys)
    return (subset for size in range(len(keys) + 1) for subset in combinations(keys, size))


def optimum(items, capacity):
    """By a dictionary from each total size to its best value."""
    best = {0: 0}
    for size, value in items:
        for used, worth in list(best.items()):
            if used + size <= capacity and worth + value > best.get(used + size, -1):
                best[used + size] = worth + value
    return max(best.values())


def random_items(rng, most=8):
    """A small knapsack that is rich in ties, zeros and negative values."""
    top = rng.choice([3, 8, 40])
    count = rng.randint(0, most)
    sizes = [rng.randint(0, top) for _ in range(count)]
    if rng.random() < 0.3:
        values = [size + rng.randint(0, 2) for size in sizes]
    else:
        values = [rng.randint(-top // 4, top) for _ in sizes]
    return list(zip(sizes, values, strict=True)), rng.randint(0, sum(sizes) + 1)
