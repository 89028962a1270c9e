import os

import pytest

from .lab import BROWSER, serve


@pytest.fixture(scope="session")
def lab():
    if BROWSER is None:
        reason = "no chromium on PATH; install it to run the browser tests"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with serve() as running:
        yield running
