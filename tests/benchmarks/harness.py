"""Time tolkit beside a peer in one process, and check that their answers agree.

A module named `bench_*.py` in this folder has a function `rows()` that yields `Race`, `Growth`
and `Note` objects. Nothing is measured until a row is run.
"""

import cProfile
import gc
import operator
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

RUNS = 5


def timed(work):
    """Return the wall-clock time of one run, and its answer."""
    gc.collect()
    start = time.perf_counter()
    answer = work()
    return time.perf_counter() - start, answer


def spread(ratios):
    """Spell the median of some ratios, and their range."""
    return f"{median(ratios):.3g}× ({min(ratios):.3g} to {max(ratios):.3g})"


def peak_megabytes(work):
    """Return the most that Python and NumPy held at once, in a run of its own."""
    gc.collect()
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def calls(work):
    """Count function calls, which unlike time do not depend on what fits the processor's cache."""
    profile = cProfile.Profile()
    profile.runcall(work)
    return sum(entry.callcount for entry in profile.getstats())


@dataclass
class Race:
    """`ours()` against `peer()`, in turns, so that both meet the same state of the machine.

    Each turn gives one ratio. The aim is met if their median is at least `reach`.
    """

    name: str
    ours: Callable
    peer: Callable
    reach: float
    agree: Callable = operator.eq
    runs: int = RUNS
    peer_seconds: Callable | None = None  # Reads the peer's time from its answer instead.

    def turn(self, peer_first):
        sides = [self.ours, self.peer]
        order = -1 if peer_first else 1
        (ours, answer), (peer, expected) = [timed(side) for side in sides[::order]][::order]
        if not self.agree(answer, expected):
            raise AssertionError(f"{self.name}: the answers differ")
        return ours, self.peer_seconds(expected) if self.peer_seconds else peer

    def run(self):
        turns = [self.turn(peer_first=run % 2) for run in range(self.runs)]
        ours, peer = map(median, zip(*turns, strict=True))
        ratios = [peer / ours for ours, peer in turns]
        peak = peak_megabytes(self.ours)
        verdict = "met" if median(ratios) >= self.reach else "SHORT"
        return (
            f"{self.name}: {ours:.3g} s against {peer:.3g} s, {spread(ratios)} as fast "
            f"(aim {self.reach:.3g}×, {verdict}), peak {peak:.1f} MB"
        )


@dataclass
class Growth:
    """`prepare(size)` returns the work to time, at `size` and at ten times that."""

    name: str
    prepare: Callable
    size: int
    complexity: str

    def run(self):
        small, large = self.prepare(self.size), self.prepare(10 * self.size)
        larger = peak_megabytes(large) / peak_megabytes(small)
        slower = [timed(large)[0] / timed(small)[0] for _ in range(RUNS)]
        return (
            f"{self.name}, {self.size:,} to {10 * self.size:,}, {self.complexity}: "
            f"time {spread(slower)}, calls {calls(large) / calls(small):.1f}×, memory {larger:.1f}×"
        )


@dataclass
class Note:
    """Any other measurement: `measure()` returns the text to print."""

    name: str
    measure: Callable

    def run(self):
        return f"{self.name}: {self.measure()}"
