"""Independent sets in any graph, as a 0/1 program solved by HiGHS with no gap allowed."""

import math
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

import numpy as np

from ..core.adjacency import Neighbours, edges, induced
from ..core.errors import TooLarge
from ..core.exact import TIE, Number, Units, total
from ..core.progress import PATIENCE, progress
from ..core.solution import Optimum

MAX_EDGES = 200_000
"""The most edges in a component, which keeps HiGHS under a gigabyte."""

MAX_SECONDS = 600
"""How long one solve may run."""

MAX_UNITS = 10**11
"""The most that exact weights may add up to, counted in their greatest common divisor.

HiGHS works in floating point. This leaves it several digits to spare in telling apart two
solutions that differ by one unit.
"""

FLOAT_SCALE = 1e6
"""What the largest float weight is scaled to, so that HiGHS's absolute slack of 1e-6 is a tie."""

_CHILD = (
    "import pickle, sys; from pathlib import Path; from scipy.optimize import milp; "
    "file = Path(sys.argv[1]); "
    "file.write_bytes(pickle.dumps(milp(**pickle.loads(file.read_bytes()))))"
)


def costs_for(weights: Sequence[Any]) -> tuple[list[Any], float]:
    """Scale positive weights for HiGHS. Also return how far short of its bound is still optimal."""
    if isinstance(weights[0], float):
        largest = max(weights)
        return [weight / largest * FLOAT_SCALE for weight in weights], TIE * FLOAT_SCALE / 2
    counts = Units.of(weights).counts
    unit = math.gcd(*counts)
    if sum(counts) > MAX_UNITS * unit:
        raise TooLarge(
            "This graph needs HiGHS, whose floating point is exact only while a component's "
            f"weights add up to at most {MAX_UNITS:,} times their greatest common divisor. "
            "Round the weights, give them as floats for an answer right to 1e-9, or use "
            "branch_and_bound on a small graph."
        )
    return [each // unit for each in counts], 0.5


def _solve_apart(program: dict[str, Any]) -> Any:
    """Run HiGHS in a process of its own, since nothing can interrupt it inside this one."""
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/program"
        with open(path, "wb") as file:
            pickle.dump(program, file)
        command = [sys.executable, "-P", "-c", _CHILD, path]
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            for _ in progress(count(), "HiGHS, seconds of its limit", MAX_SECONDS):
                try:
                    child.wait(timeout=1)
                    break
                except subprocess.TimeoutExpired:
                    continue
        finally:
            child.kill()
            child.wait()
        if child.returncode:
            raise TooLarge("HiGHS stopped early, perhaps out of memory; try a smaller graph.")
        with open(path, "rb") as file:
            return pickle.load(file)


class HighsOptimum(Optimum):
    """A solved component of any shape. Each tolerance costs one more solve."""

    method = "milp"

    def __init__(self, neighbours: Neighbours, weights: Sequence[Number]) -> None:
        size = sum(map(len, neighbours)) // 2
        if size > MAX_EDGES:
            raise TooLarge(
                f"HiGHS is given at most {MAX_EDGES:,} edges at once, and a component that needs "
                f"it has {size:,}; try a smaller graph."
            )
        self.neighbours, self.weights = neighbours, weights
        self.rivals: dict[int, list[int]] = {}
        self.slow = False
        self.chosen = self.best_without(set())

    def best_without(self, banned: set[int]) -> list[int]:
        """Return a heaviest independent set that avoids `banned`."""
        from scipy.sparse import csr_array

        nodes = [node for node, weight in enumerate(self.weights) if weight > 0]
        nodes = [node for node in nodes if node not in banned]
        ends = np.array(edges(induced(self.neighbours, nodes)), dtype=np.int32)
        if not len(ends):
            return nodes
        costs, allowance = costs_for([self.weights[node] for node in nodes])
        starts = np.arange(0, ends.size + 1, 2, dtype=np.int32)
        rows = csr_array((np.ones(ends.size), ends.ravel(), starts), (len(ends), len(nodes)))
        result = self.run(-np.array(costs, dtype=float), rows)
        if result.status == 0:
            taken = result.x > 0.5
            value = math.fsum(costs[place] for place in np.flatnonzero(taken))
            if (rows @ taken).max() <= 1 and abs(value + result.mip_dual_bound) < allowance:
                return [nodes[place] for place in np.flatnonzero(taken)]
        raise TooLarge(
            f"HiGHS did not prove an optimum within its precision and {MAX_SECONDS} seconds; "
            "try a smaller graph or rounder weights."
        )

    def run(self, costs: Any, rows: Any) -> Any:
        """Solve here if that is quick, and otherwise where it can be watched and interrupted."""
        from scipy.optimize import milp

        options = {"mip_rel_gap": 0, "time_limit": PATIENCE}
        program = {
            "c": costs,
            "integrality": 1,
            "bounds": (0, 1),
            "constraints": (rows, -np.inf, 1),
            "options": options,
        }
        if not self.slow:
            result = milp(**{**program, "options": dict(options)})
            if result.status != 1:
                return result
        self.slow = True
        options["time_limit"] = MAX_SECONDS
        return _solve_apart(program)

    def rival(self, position: int) -> list[int]:
        if position not in self.rivals:
            if position in self.chosen:
                self.rivals[position] = self.best_without({position})
            else:
                rest = self.best_without({position, *self.neighbours[position]})
                self.rivals[position] = [position, *rest]
        return self.rivals[position]

    def weigh(self, nodes: Iterable[int]) -> Number:
        floats = isinstance(self.weights[0], float)
        return total((self.weights[node] for node in nodes), floats=floats)

    def tolerance(self, position: int) -> Number:
        return self.weigh(self.chosen) - self.weigh(self.rival(position))
