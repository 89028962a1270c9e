import os
import tempfile
from functools import partialmethod
from pathlib import Path

import pytest
from jupyter_client import KernelManager

from tests.kernels import own_sockets

# A progress bar depends on the machine's speed, and would show up in a notebook's output.
os.environ["TQDM_DISABLE"] = "1"


@pytest.fixture(scope="session")
def data():
    """The folder of public files with known answers."""
    beside = Path(__file__).resolve().parents[2] / "shared" / "data"
    folder = Path(os.environ.get("TOLKIT_DATA", beside))
    if not folder.is_dir():
        pytest.skip("the public data files are absent; set TOLKIT_DATA to their folder")
    return folder


def pytest_configure(config):
    # nbval takes no settings for its kernels, so they become the defaults of this process.
    folder = tempfile.TemporaryDirectory()
    config.add_cleanup(folder.cleanup)
    KernelManager.__init__ = partialmethod(KernelManager.__init__, **own_sockets(folder.name))


def pytest_addoption(parser):
    parser.addoption(
        "--every-value",
        action="store_true",
        help="try every value of each widget control, and not only its ends and middle",
    )
