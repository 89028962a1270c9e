import os
import time
from functools import partial

import pytest
import tqdm

from tolkit import TooLarge
from tolkit.core import apart as module
from tolkit.core.apart import apart
from tolkit.core.stopwatch import stopwatch


def test_the_worker_is_another_process_and_is_kept():
    assert apart(os.getpid, what="test") == apart(os.getpid, what="test") != os.getpid()


def test_slow_work_counts_its_seconds_and_quick_work_is_silent(monkeypatch, capsys):
    monkeypatch.setattr(tqdm, "tqdm", partial(tqdm.tqdm, disable=False))
    with stopwatch("A blink"):
        pass
    assert not capsys.readouterr().err
    apart(time.sleep, 0.5, what="A nap", spent=2)
    assert "A nap has run for 2 seconds" in capsys.readouterr().err


def test_an_interrupt_ends_the_worker_and_the_next_call_has_a_new_one(monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    first = apart(os.getpid, what="test")
    worker = module._idle[os.getpid()]
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(module, "wait", interrupted)
        apart(time.sleep, 600, what="nap")
    assert worker.poll() not in (None, 0)
    assert apart(os.getpid, what="test") != first


def test_a_worker_that_dies_gives_a_clear_error():
    with pytest.raises(TooLarge, match="stopped early"):
        apart(os._exit, 1, what="test")
