"""Run compiled code that is deaf to interrupts in a second process, which can be ended."""

import atexit
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from typing import Any

from .errors import TooLarge
from .stopwatch import stopwatch

_WORKER = """
import os, pickle, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = sys.argv[1:]
answers = os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)
while True:
    function, arguments = pickle.load(sys.stdin.buffer)
    pickle.dump(function(*arguments), answers)
    answers.flush()
"""

_GUARD = """
import os, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.stdin.read()
os.kill(int(sys.argv[1]), signal.SIGTERM)
"""
"""A parent that is killed closes its pipes. An idle worker sees that, and a busy one needs this."""

_idle: dict[int, "subprocess.Popen[bytes]"] = {}
"""The worker that each process keeps for its next call, since starting one takes a second."""


def apart(function: Callable[..., Any], *arguments: Any, what: str, spent: float = 0) -> Any:
    """Return `function(*arguments)`, all of which must pickle.

    Once the work has taken two seconds, counting those already `spent`, a bar calls it `what`.
    """
    worker = _idle.pop(os.getpid(), None)
    if worker is None or worker.poll() is not None:
        worker = _start("-P", "-c", _WORKER, *map(str, sys.path))
    guard = _start("-I", "-S", "-c", _GUARD, str(worker.pid))
    with stopwatch(what, spent=spent), ThreadPoolExecutor(1) as messenger:
        try:
            answer = messenger.submit(_ask, worker, (function, arguments))
            while not wait([answer], timeout=0.25).done:  # On Windows a longer wait is deaf too.
                pass
            result = answer.result()
        except BaseException as error:
            _end(worker)
            if isinstance(error, EOFError | OSError | pickle.UnpicklingError):
                message = f"{what} stopped early, perhaps out of memory; try a smaller input."
                raise TooLarge(message) from None
            raise
        finally:
            _end(guard)
    if _idle.setdefault(os.getpid(), worker) is not worker:  # Another thread was here first.
        _end(worker)
    return result


def _start(*options: str) -> "subprocess.Popen[bytes]":
    """Start a fresh Python. Unlike multiprocessing, it never runs the caller's script again."""
    command, pipe = [sys.executable, *options], subprocess.PIPE
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)


def _ask(worker: Any, question: object) -> Any:
    pickle.dump(question, worker.stdin)
    worker.stdin.flush()
    return pickle.load(worker.stdout)


def _end(worker: "subprocess.Popen[bytes]") -> None:
    worker.kill()
    with suppress(OSError), worker:  # This closes the pipes, and waits.
        pass


@atexit.register
def _end_idle() -> None:
    if worker := _idle.pop(os.getpid(), None):
        _end(worker)
