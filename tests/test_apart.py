import os
import subprocess
import sys
import time
from functools import partial

import psutil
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


SCRIPT = """
import os
from tolkit.core.apart import apart
print(apart(os.getpid, what="test"), flush=True)
apart(exec, "open('busy', 'w').close(); sum(range(10**12))", what="test")
"""


def test_a_script_needs_no_main_guard_and_its_busy_worker_dies_with_it(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    with subprocess.Popen(
        [sys.executable, "script.py"], cwd=tmp_path, stdout=subprocess.PIPE
    ) as script:
        worker = psutil.Process(int(script.stdout.readline()))
        while not (tmp_path / "busy").exists() and script.poll() is None:
            time.sleep(0.01)
        script.kill()
    for _ in range(500):
        if not is_working(worker):
            return
        time.sleep(0.02)
    worker.kill()
    pytest.fail("The worker outlived its parent.")


def is_working(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
