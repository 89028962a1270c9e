"""All tolerances of a million intervals, beside one textbook solve, and of several rooms."""

from bisect import bisect_right
from functools import partial
from operator import itemgetter

import numpy as np
from scipy.optimize import milp
from scipy.sparse import csr_array

from tolkit import interval_mwis

from .harness import Growth, Race, timed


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


def everything(array, rooms=1):
    best = interval_mwis(array, rooms=rooms)
    assert len(list(best.tolerances.values())) == len(array)
    return best.value


def rooms_race(count, rooms, sample=25):
    """HiGHS gets the linear program, whose optima are whole. It solves a sample, timed for all."""
    array = timetable(count, dense=False)
    starts, ends, weights = array.T
    running = csr_array((starts <= starts[:, None]) & (starts[:, None] < ends), dtype=float)
    asked, chosen = range(0, count, count // sample), interval_mwis(array, rooms=rooms).chosen

    def ours():
        best = interval_mwis(array, rooms=rooms)
        tolerances = list(best.tolerances.values())
        return [best.value - tolerances[key] for key in asked]

    def rival(key):
        low, high = np.zeros(count), np.ones(count)
        low[key] = high[key] = key not in chosen
        return round(-milp(-weights, bounds=(low, high), constraints=(running, 0, rooms)).fun)

    return Race(
        f"{count:,} bookings in {rooms} rooms, all tolerances, beside HiGHS once for each booking",
        ours,
        partial(timed, lambda: list(map(rival, asked))),
        reach=30,
        agree=lambda ours, peer: ours == peer[1],
        peer_seconds=lambda peer: peer[0] * count / len(asked),
    )


def rows():
    yield rooms_race(2_000, 3)
    yield Growth(
        "Three rooms, all tolerances",
        lambda count: partial(everything, timetable(count, dense=False), rooms=3),
        1_000,
        "O(kn log² n)",
    )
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
