"""The tests that drive tsi with Python's own clients. `cargo test` runs them, and sets `TSI`."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def tsi():
    """The path of the binary under test."""
    return os.environ.get("TSI", str(Path(__file__).parents[2] / "target/debug/tsi"))
