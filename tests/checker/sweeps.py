"""Sweeps of which the quick tests run a sample, and the full run every case."""

import pytest


def sweep(names, quick):
    """Parameters that are all marked slow, but for the `quick` ones."""
    assert set(quick) <= set(names)
    return [pytest.param(name, marks=() if name in quick else pytest.mark.slow) for name in names]
