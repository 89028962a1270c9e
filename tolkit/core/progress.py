"""A progress bar that appears only once the work has proved slow."""

import time
from collections.abc import Iterable, Iterator, Sized
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")

PATIENCE = 2.0
"""Seconds of work before a bar appears. Setting TQDM_DISABLE=1 keeps it away."""

_STARTED: ContextVar[float | None] = ContextVar("started", default=None)


@contextmanager
def one_wait() -> Iterator[None]:
    """Count the seconds of all loops inside together, so that many short ones still show a bar."""
    token = _STARTED.set(_STARTED.get() or time.monotonic())
    try:
        yield
    finally:
        _STARTED.reset(token)


def progress(items: Iterable[Item], what: str, total: int | None = None) -> Iterator[Item]:
    """Yield `items`, with a bar labelled `what` once the loop has run for two seconds."""
    if total is None and isinstance(items, Sized):
        total = len(items)
    deadline = (_STARTED.get() or time.monotonic()) + PATIENCE
    rest = iter(items)
    for done, item in enumerate(rest, 1):
        yield item
        if time.monotonic() > deadline:
            from tqdm import tqdm

            yield from tqdm(rest, desc=what, total=total, initial=done, leave=False)
            return
