"""`npm test` runs these with the command on PATH, and with a farm at CALFARM_FARM_URL."""

import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def prices():
    steps = np.random.default_rng(1).normal(0, 0.01, (400, 2))
    return pd.DataFrame(
        100 * np.exp(steps.cumsum(axis=0)), pd.bdate_range("2020-01-01", periods=400), ["AAA", "BBB"]
    )


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
