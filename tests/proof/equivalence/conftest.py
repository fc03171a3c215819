import pytest

from proof.equivalence.stall import Stall


@pytest.fixture
def stall(tmp_path):
    return Stall(tmp_path)
