import pytest

from proof.equivalence.made_up_code import MadeUpCode


@pytest.fixture
def made_up(tmp_path):
    return MadeUpCode(tmp_path)
