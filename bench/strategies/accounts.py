"""Backtests given positions, filled at the close, in bt and vectorbt. Prints each one's seconds and equity."""
import json
import sys
import time

import bt
import numpy as np
import pandas as pd
import vectorbt as vbt


def frame(columns):
    return pd.DataFrame(np.array(columns, float).T, pd.bdate_range("2000", periods=len(columns[0]))).rename(columns=str)


def orders(job):
    """The targets, on the rows that have an order."""
    targets = frame(job["positions"])
    return targets.loc[targets.ne(targets.shift(fill_value=0)).any(axis=1) | (np.array(job["rebalance"]) > 0)]


def in_bt(job):
    rule = bt.Strategy("given", [bt.algos.WeighTarget(orders(job)), bt.algos.Rebalance()])
    test = bt.Backtest(rule, frame(job["close"]), integer_positions=False)
    test.run()
    return test.strategy.prices.iloc[1:] / 100


def in_vectorbt(job):
    close = frame(job["close"])
    stop = job.get("stopLoss") or job.get("trailingStop")
    if not stop:
        size = orders(job).reindex(close.index)
        book = vbt.Portfolio.from_orders(close, size, size_type="targetpercent", cash_sharing=True, call_seq="auto")
        return book.value() / 100
    now = frame(job["positions"])["0"]
    before = now.shift(fill_value=0)
    book = vbt.Portfolio.from_signals(
        close["0"],
        entries=(now > 0) & (before <= 0),
        exits=(now <= 0) & (before > 0),
        short_entries=(now < 0) & (before >= 0),
        short_exits=(now >= 0) & (before < 0),
        **{name: frame(job[name])["0"] for name in ("open", "high", "low")},
        sl_stop=float(stop),
        sl_trail="trailingStop" in job,
        tp_stop=job.get("takeProfit", np.nan),
    )
    return book.value() / 100


def measure(backtest, job):
    """The first call compiles."""
    backtest(job)
    start = time.perf_counter()
    equity = backtest(job)
    return {"seconds": time.perf_counter() - start, "equity": equity.tolist()}


PEERS = {"bt": in_bt, "vectorbt": in_vectorbt}
json.dump([[measure(PEERS[peer], job) for peer in job["peers"]] for job in json.load(sys.stdin)], sys.stdout)
