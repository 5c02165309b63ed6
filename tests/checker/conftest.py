import pytest

from regretlab_kit.checker.checking import checker, solvers
from regretlab_kit.checker.exercise import EXERCISES
from regretlab_kit.running import meter


@pytest.fixture
def samples(monkeypatch):
    """The sample exercises, which are in the course only while a test needs them."""
    from tests.checker.samples import SAMPLES

    for key, exercise in SAMPLES.items():
        monkeypatch.setitem(EXERCISES, key, exercise)


@pytest.fixture
def few_tables(monkeypatch):
    monkeypatch.setattr(solvers, "TABLES", 45)


@pytest.fixture
def little_patience(monkeypatch):
    monkeypatch.setattr(meter, "MOST_WORK", 50_000)
    monkeypatch.setattr(checker, "WORK_OF_A_MISTAKE", 50_000)
