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


def timed(work, repeats):
    """Return the least wall-clock time of `repeats` runs, and the answer."""
    times = []
    for _ in range(repeats):
        gc.collect()
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    return min(times), answer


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
    """`ours()` against `peer()`. The aim is met if the peer takes `reach` times as long."""

    name: str
    ours: Callable
    peer: Callable
    reach: float
    agree: Callable = operator.eq
    repeats: int = 3
    peer_repeats: int = 1
    peer_seconds: Callable | None = None  # Reads the peer's time from its answer instead.

    def run(self):
        ours, answer = timed(self.ours, self.repeats)
        peer, expected = timed(self.peer, self.peer_repeats)
        if not self.agree(answer, expected):
            raise AssertionError(f"{self.name}: the answers differ")
        if self.peer_seconds:
            peer = self.peer_seconds(expected)
        verdict = "met" if peer / ours >= self.reach else "SHORT"
        return (
            f"{self.name}: {ours:.3g} s against {peer:.3g} s, {peer / ours:.3g}× as fast "
            f"(aim {self.reach:.3g}×, {verdict}), peak {peak_megabytes(self.ours):.1f} MB"
        )


@dataclass
class Growth:
    """`prepare(size)` returns the work to time, at `size` and at ten times that."""

    name: str
    prepare: Callable
    size: int
    complexity: str
    repeats: int = 2

    def run(self):
        small, large = self.prepare(self.size), self.prepare(10 * self.size)
        slower = timed(large, self.repeats)[0] / timed(small, self.repeats + 1)[0]
        larger = peak_megabytes(large) / peak_megabytes(small)
        return (
            f"{self.name}, {self.size:,} to {10 * self.size:,}, {self.complexity}: "
            f"time ×{slower:.1f}, calls ×{calls(large) / calls(small):.1f}, memory ×{larger:.1f}"
        )


@dataclass
class Note:
    """Any other measurement: `measure()` returns the text to print."""

    name: str
    measure: Callable

    def run(self):
        return f"{self.name}: {self.measure()}"
