import functools

import calfarm
import numpy as np
import pandas as pd
import pytest
from calfarm._data import Data
from calfarm._warmup import ready_row, showing_numba


def in_one_expression(data):
    return data.close > pd.Series(data.close).rolling(20).mean().shift(2)


def padded_with_nan(data):
    earlier = np.r_[np.full(7, np.nan), data.close[:-7]]
    return data.close > earlier


def of_a_frame(data):
    return pd.DataFrame({"a": data.close, "b": -data.close}).diff(30).rank(axis=1) == 1


def from_its_first_signal(data):
    close = pd.Series(data.close)
    return pd.Series(np.where(close.pct_change(3) > 0.04, 1, np.nan)).ffill()


@pytest.mark.parametrize(
    ("rule", "row"),
    [
        (in_one_expression, 21),
        (padded_with_nan, 7),
        (of_a_frame, 30),
        (from_its_first_signal, 3),
        (lambda data: data.close > 100, 0),
    ],
)
def test_a_rule_is_ready_once_its_windows_are_full(rule, row, prices):
    assert ready_row(rule, Data(close=prices.AAA.to_numpy(), times=None)) == row


# Like a function of Numba's, it runs without a frame of Python's.
compiled = functools.partial(np.add, np.r_[np.full(9, np.nan), np.zeros(391)])
compiled.py_func = None


def test_a_compiled_window_is_seen_without_a_variable(prices):
    rule = showing_numba(lambda data: data.close > compiled(data.close))
    assert ready_row(rule, Data(close=prices.AAA.to_numpy(), times=None)) == 9


def test_the_default_warmup_is_that_of_the_longest_window(prices):
    @calfarm.strategy
    def above_mean(window: int, data):
        return data.close > pd.Series(data.close).rolling(window).mean()

    sweep = calfarm.run(above_mean, data=prices, params={"window": [5, 50, 20]}, farm=False, threads=1)
    assert sweep.summary["spec"]["params"]["warmup"] == 49
