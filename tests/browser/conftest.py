import os

import pytest
from playwright.sync_api import expect

from .lab import BROWSER, PATIENCE, chromium, serve

expect.set_options(timeout=PATIENCE)  # Only a failure waits that long.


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
