"""All tolerances of a million intervals, beside one textbook solve."""

from bisect import bisect_right
from functools import partial
from operator import itemgetter

import numpy as np

from tolkit import interval_mwis

from .harness import Growth, Race


def timetable(count, dense):
    """Rows in random order. Dense ones are so long that nearly every two overlap."""
    rng = np.random.default_rng(0)
    starts = rng.integers(0, 10 * count, count)
    lengths = rng.integers(*((9 * count, 20 * count) if dense else (1, 100)), count)
    return np.column_stack([starts, starts + lengths, rng.integers(1, 101, count)])


def textbook(rows):
    rows = sorted(rows, key=itemgetter(1))
    ends, table = [end for _, end, _ in rows], [0]
    for start, _, weight in rows:
        table.append(max(table[-1], weight + table[bisect_right(ends, start)]))
    return table[-1]


def everything(array):
    best = interval_mwis(array)
    assert len(list(best.tolerances.values())) == len(array)
    return best.value


def rows():
    for kind, dense in (("few overlap", False), ("nearly all overlap", True)):
        array = timetable(1_000_000, dense)
        listed = list(map(tuple, array.tolist()))  # The peer is not charged for the conversion.
        name = f"1,000,000 intervals, {kind}"
        yield Race(name, partial(everything, array), partial(textbook, listed), 1)
        yield Growth(
            f"Intervals, {kind}",
            lambda count, dense=dense: partial(everything, timetable(count, dense)),
            100_000,
            "O(n log n)",
        )
