import pytest


@pytest.fixture(params=["one batch", "a batch for each unit"])
def batches(request, monkeypatch):
    """With batches of one unit, the engine also takes the ways that only large data would."""
    if request.param != "one batch":
        monkeypatch.setattr("semcode.evaluate.engine.engine.BATCH_ROWS", 0)
        monkeypatch.setattr("semcode.evaluate.engine.storage._FEW_ROWS", 0)
        monkeypatch.setattr("semcode.evaluate.engine.storage._CHUNK_ROWS", 7)
        monkeypatch.setattr("semcode.evaluate.engine.storage._MOST_IN_MEMORY", 0)
        monkeypatch.setattr("semcode.evaluate.engine.results._MOST_WAITING", 5)
        monkeypatch.setattr("semcode.evaluate.engine.terms.members._MOST_PAIRS", 50)
