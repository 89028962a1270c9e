import os

import pytest

from .lab import BROWSER, chromium, serve


@pytest.fixture(scope="session")
def browser():
    if BROWSER is None:
        reason = "no chromium on PATH; install it to run the browser tests"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def lab(browser):
    with serve(browser) as running:
        yield running
