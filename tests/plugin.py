"""What every test needs, the doctests and the notebooks included."""

import os
import sys
import sysconfig

import pytest

SAVED_WITH = (3, 11)  # the Python that saves the notebooks
DIGEST = r'data-digest="\w+"'


def pytest_configure(config):
    # As if the environment were activated: nbgrader, for one, runs `alembic` by name.
    os.environ["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    # xdist would start with the files of most tests, and leave the long browser tests to the end.
    config.option.loadscopereorder = False


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name in ("browser", "notebooks"):
            item.add_marker(pytest.mark.slow)
        # A Code panel counts the lines that ran, and each Python counts a comprehension its own
        # way. tests/views/test_real_code.py checks those counts on any Python.
        if item.path.suffix == ".ipynb" and sys.version_info[:2] != SAVED_WITH:
            item.parent.sanitize_patterns[DIGEST] = "digest"
