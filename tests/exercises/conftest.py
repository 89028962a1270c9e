import pytest

from tolkit.exercises import runner


@pytest.fixture
def in_this_process(monkeypatch):
    """Spare a test of the verdict a child process, as if no function could be copied."""
    monkeypatch.setattr(runner, "_packed", None)
