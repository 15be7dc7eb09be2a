"""Times a moving-average sweep in a plain Numba loop and in vectorbt, and prints their seconds and metrics."""
import json
import sys
import time

import numpy as np
from numba import njit


@njit(error_model="numpy")
def one_cell(open_, close, totals, fast, slow, edges, cost, out):
    now = before = 0.0
    for part in range(2):
        start, end = edges[part], edges[part + 1]
        equity = peak = 1.0
        drawdown = total = squares = downside = trades = exposure = 0.0
        for t in range(start, end):
            before = now
            now = 1.0 if (totals[t] - totals[t - fast]) / fast > (totals[t] - totals[t - slow]) / slow else 0.0
            r = (1 + before * (open_[t] / close[t - 1] - 1)) * (1 + now * (close[t] / open_[t] - 1)) - 1
            r -= cost * abs(now - before)
            equity *= max(1 + r, 0.0)
            peak = max(peak, equity)
            drawdown = max(drawdown, 1 - equity / peak)
            total += r
            squares += r * r
            downside += min(r, 0.0) ** 2
            trades += now != before
            exposure += now
        rows = end - start
        mean, volatility = total / rows * 252, np.sqrt((squares - total * total / rows) / (rows - 1) * 252)
        annual = equity ** (252 / rows) - 1
        out[10 * part : 10 * part + 6] = equity - 1, annual, mean / volatility, drawdown, trades, exposure / rows
        sortino = mean / np.sqrt(downside / rows * 252)
        out[10 * part + 6 : 10 * part + 10] = trades / rows * 252, volatility, sortino, annual / drawdown


@njit(error_model="numpy")
def numba_sweep(open_, close, cells, edges, cost):
    totals = np.concatenate((np.zeros(1), np.cumsum(close)))
    metrics = np.empty((len(cells), 20))
    for i in range(len(cells)):
        one_cell(open_, close, totals, cells[i, 0], cells[i, 1], edges, cost, metrics[i])
    return metrics


def vectorbt_sweep(open_, close, cells, warmup):
    """Without costs, which it books otherwise, and over all rows as one part."""
    import pandas as pd
    import vectorbt as vbt

    close, open_ = (pd.Series(x, pd.date_range("2000", periods=len(x))) for x in (close, open_))
    fast, slow = (vbt.MA.run(close, cells[:, i].tolist(), short_name=name) for i, name in enumerate(("fast", "slow")))
    long = fast.ma_above(slow).shift(1, fill_value=False).iloc[warmup + 1 :]
    book = vbt.Portfolio.from_signals(close.iloc[warmup + 1 :], long, ~long, price=open_.iloc[warmup + 1 :], freq="1D")
    year = {"year_freq": "252D"}
    metrics = (
        book.total_return(),
        book.annualized_return(**year),
        book.sharpe_ratio(**year),
        -book.max_drawdown(),
        book.orders.count(),
        book.position_coverage(),
    )
    return np.column_stack(metrics)


def measure(sweep, seconds):
    times = []
    while sum(times[1:]) < seconds:
        start = time.perf_counter()
        metrics = sweep()
        times.append(time.perf_counter() - start)
    return {"seconds": min(times), "metrics": metrics.tolist()}


job = json.load(sys.stdin)
open_, close, cells = (np.array(job[key]) for key in ("open", "close", "cells"))
terms = job["terms"]
edges = (terms["warmup"] + 1, len(close) - terms["holdout"], len(close))
sweeps = {
    "numba": lambda: numba_sweep(open_, close, cells, edges, terms["costBps"] * 1e-4),
    "vectorbt": lambda: vectorbt_sweep(open_, close, cells, terms["warmup"]),
}
json.dump(measure(sweeps[job["peer"]], job["seconds"]), sys.stdout)
