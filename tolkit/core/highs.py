"""The one way to run HiGHS: with a time limit, a progress bar, and an ear for interrupts.

Nothing can interrupt HiGHS inside this process. So it gets one second here, and a program that
needs more starts again in a process of its own, which can be watched and ended.
"""

import pickle
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

from .errors import TooLarge
from .progress import PATIENCE

MAX_SECONDS = 600
"""How long one solve may run."""

SECONDS_HERE = 1.0
"""How long a solve may run in this process."""

VARIABLES_HERE = 30_000
"""A larger program never starts here: HiGHS does not watch the clock while it reads one."""

_CHILD = (
    "import pickle, sys; from pathlib import Path; from scipy import optimize; "
    "file, solve = Path(sys.argv[1]), getattr(optimize, sys.argv[2]); "
    "file.write_bytes(pickle.dumps(solve(**pickle.loads(file.read_bytes()))))"
)


class Highs:
    """Solves a series of like programs. Once one has proved `slow`, the rest start apart."""

    def __init__(self) -> None:
        self.slow = False

    def solve(self, solver: Literal["linprog", "milp"], **program: Any) -> Any:
        """Call that function of `scipy.optimize`, with no gap allowed, and return its optimum.

        Anything short of an optimum raises TooLarge.
        """
        from scipy import optimize

        def within(seconds: float) -> dict[str, Any]:
            return {**program, "options": {"mip_rel_gap": 0, "time_limit": seconds}}

        started = time.monotonic()
        self.slow = self.slow or len(program["c"]) > VARIABLES_HERE
        if not self.slow:
            result = getattr(optimize, solver)(**within(SECONDS_HERE))
            self.slow = result.status == 1
        if self.slow:
            result = _solve_apart(solver, within(MAX_SECONDS), started)
        if result.status == 1:
            raise TooLarge(f"HiGHS found no optimum in {MAX_SECONDS} seconds; try a smaller input.")
        if result.status != 0:
            raise TooLarge(f"HiGHS could not solve the program: {result.message}")
        return result


def _solve_apart(solver: str, program: dict[str, Any], started: float) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "program")
        file.write_bytes(pickle.dumps(program))
        command = [sys.executable, "-P", "-c", _CHILD, str(file), solver]
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            _watch(child, started)
        finally:
            child.kill()
            child.wait()
        if child.returncode:
            raise TooLarge("HiGHS stopped early, perhaps out of memory; try a smaller input.")
        return pickle.loads(file.read_bytes())


def _watch(child: "subprocess.Popen[bytes]", started: float) -> None:
    """Wait for the child. HiGHS tells nothing of how far it is, so the bar counts seconds."""
    from tqdm import tqdm

    delay = max(0.0, started + PATIENCE - time.monotonic())
    words = "HiGHS has run for {n} of at most {total} seconds"
    with tqdm(total=MAX_SECONDS, bar_format=words, delay=delay, miniters=0, leave=False) as bar:
        while child.poll() is None:
            with suppress(subprocess.TimeoutExpired):
                child.wait(timeout=0.25)
            bar.update(min(MAX_SECONDS, int(time.monotonic() - started)) - bar.n)
