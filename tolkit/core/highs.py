"""The one way to run HiGHS: with a time limit, a progress bar, and an ear for interrupts.

Nothing can interrupt HiGHS inside this process. So it gets one second here, and a program that
needs more starts again in a process of its own, which can be watched and ended.
"""

import time
from functools import partial
from typing import Any, Literal

from .apart import apart
from .errors import TooLarge

MAX_SECONDS = 600
"""How long one solve may run."""

SECONDS_HERE = 1.0
"""How long a solve may run in this process."""

VARIABLES_HERE = 30_000
"""A larger program never starts here: HiGHS does not watch the clock while it reads one."""


class Highs:
    """Solves a series of like programs. Once one has proved `slow`, the rest start apart."""

    def __init__(self) -> None:
        self.slow = False

    def solve(self, solver: Literal["linprog", "milp"], **program: Any) -> Any:
        """Call that function of `scipy.optimize`, with no gap allowed, and return its optimum.

        Anything short of an optimum raises TooLarge.
        """
        from scipy import optimize

        def within(seconds: float) -> partial[Any]:
            options = {"mip_rel_gap": 0, "time_limit": seconds}
            return partial(getattr(optimize, solver), **program, options=options)

        started = time.monotonic()
        self.slow = self.slow or len(program["c"]) > VARIABLES_HERE
        if not self.slow:
            result = within(SECONDS_HERE)()
            self.slow = result.status == 1
        if self.slow:
            result = apart(within(MAX_SECONDS), what="HiGHS", spent=time.monotonic() - started)
        if result.status == 1:
            raise TooLarge(f"HiGHS found no optimum in {MAX_SECONDS} seconds; try a smaller input.")
        if result.status != 0:
            raise TooLarge(f"HiGHS could not solve the program: {result.message}")
        return result
