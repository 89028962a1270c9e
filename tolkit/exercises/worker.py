"""The child process in which a learner's function runs. It is run as a script, and loads no tolkit.

Requests arrive pickled on standard input: the import path, the function, then one input at a time.
An input of None asks for a fresh copy of the function.
"""

import builtins
import contextlib
import faulthandler
import io
import os
import pickle
import sys
import traceback
from collections.abc import Callable, Iterator
from types import FrameType
from typing import Any

import cloudpickle

MAX_PRINTED = 2000
ORPHAN_SECONDS = 60
"""A call ends by itself after this long, in case the kernel is no longer there to end it."""


class Tape(io.TextIOBase):
    """Pass on what is printed at once, since a call may never return; but only its beginning."""

    def __init__(self, send: Callable[[str, Any], None]) -> None:
        self.send, self.room = send, MAX_PRINTED

    def write(self, text: str) -> int:
        if self.room > 0:
            self.send("printed", text[: self.room])
            self.room -= len(text)
        return len(text)


def refuse_input(*prompt: Any) -> str:
    """Stand in for `input`, with an exception that `except Exception` does not swallow."""
    raise SystemExit("input")


def attempt(function: Any, case: Any, library: bool, send: Callable[[str, Any], None]) -> None:
    """Call `function(*case)`, and send what it prints and then how it ended."""
    borrowed = []

    def watch(frame: FrameType, event: str, argument: Any) -> None:
        module = str(frame.f_globals.get("__name__"))
        if event == "call" and module.startswith("tolkit.") and ".exercises." not in module:
            borrowed.append(frame.f_code.co_name)
            sys.setprofile(None)

    tape: Any = Tape(send)
    ask, builtins.input = builtins.input, refuse_input
    try:
        with contextlib.redirect_stdout(tape), contextlib.redirect_stderr(tape):
            sys.setprofile(None if library else watch)
            try:
                found = function(*case)
                found = list(found) if isinstance(found, Iterator) else found
            finally:
                sys.setprofile(None)
                builtins.input = ask
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        places = [(f.f_code.co_filename, n) for f, n in traceback.walk_tb(error.__traceback__)]
        send("raised", (type(error).__name__, str(error)[:300], places))
    else:
        send(*(("borrowed", None) if borrowed else ("returned", found)))


def serve() -> None:
    """Answer requests until the parent closes the pipe."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for stream in (0, 1):  # The learner's code must not read or write the pipes.
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    vars(builtins).update(display=print)

    def send(kind: str, content: Any) -> None:
        try:
            packed = cloudpickle.dumps(content)
        except Exception:
            packed = pickle.dumps(repr(content))
        pickle.dump((kind, packed), replies)
        replies.flush()

    sys.path[:], library, packed = pickle.load(requests)
    function = pickle.loads(packed)
    send("ready", os.getpid())
    while requests.peek(1):
        if (case := pickle.load(requests)) is None:
            function = pickle.loads(packed)
            continue
        send("started", None)
        faulthandler.dump_traceback_later(ORPHAN_SECONDS, exit=True)
        attempt(function, case, library, send)
        faulthandler.cancel_dump_traceback_later()


if __name__ == "__main__":
    serve()
