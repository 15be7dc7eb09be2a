"""Four sweeps as plain Numba loops, with the account and the metrics of docs/strategies.md.

What cells share, such as an indicator, is computed once. Only the second call of a sweep is timed, so not its compiling.
"""
import json
import sys
import time

import numpy as np
import pandas as pd
from numba import njit

loop = njit(error_model="numpy")
inline = njit(error_model="numpy", inline="always")
START = (1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


@inline
def add_row(sums, r, turnover, held):
    equity, peak, drawdown, total, squares, downside, trades, traded, exposure = sums
    equity *= max(1 + r, 0.0)
    peak = max(peak, equity)
    drawdown = max(drawdown, 1 - equity / peak)
    return (equity, peak, drawdown, total + r, squares + r * r, downside + min(r, 0.0) ** 2,
            trades + (turnover > 1e-12), traded + turnover, exposure + held)


@loop
def write_metrics(out, sums, rows):
    equity, _, drawdown, total, squares, downside, trades, traded, exposure = sums
    mean, volatility = total / rows * 252, np.sqrt((squares - total * total / rows) / (rows - 1) * 252)
    annual = equity ** (252 / rows) - 1
    out[:] = (equity - 1, annual, mean / volatility, drawdown, trades, exposure / rows, traded / rows * 252,
              volatility, mean / np.sqrt(downside / rows * 252), annual / drawdown)


@inline
def long_or_out(sums, before, now, open_, close, t, cost):
    r = (1 + before * (open_[t] / close[t - 1] - 1)) * (1 + now * (close[t] / open_[t] - 1)) - 1
    return add_row(sums, r - cost * abs(now - before), abs(now - before), now)


@loop
def rsi(close, window):
    out = np.full(len(close), np.nan)
    rise = move = 0.0
    for t in range(1, len(close)):
        change = close[t] - close[t - 1]
        weight = 1 / min(t, window)
        rise += weight * (max(change, 0.0) - rise)
        move += weight * (abs(change) - move)
        if t >= window:
            out[t] = 100 * (rise / move)
    return out


@loop
def oversold(opens, closes, windows, levels, edges, cost):
    out = np.empty((len(closes), len(windows), len(levels), 2, 10))
    for s, (open_, close) in enumerate(zip(opens, closes)):
        for i, window in enumerate(windows):
            strength = rsi(close, window)
            for j, level in enumerate(levels):
                now = 0.0
                for part in range(2):
                    sums = START
                    for t in range(edges[part], edges[part + 1]):
                        before, now = now, 1.0 if strength[t - 1] < level else 0.0
                        sums = long_or_out(sums, before, now, open_, close, t, cost)
                    write_metrics(out[s, i, j, part], sums, edges[part + 1] - edges[part])
    return out


@loop
def sma_cross(opens, closes, fasts, slows, edges, cost):
    open_, close = opens[0], closes[0]
    totals = np.concatenate((np.zeros(1), np.cumsum(close - close[0])))
    out = np.empty((len(fasts), len(slows), 2, 10))
    for i, fast in enumerate(fasts):
        for j, slow in enumerate(slows):
            now = 0.0
            for part in range(2):
                sums = START
                for t in range(edges[part], edges[part + 1]):
                    above = (totals[t] - totals[t - fast]) / fast > (totals[t] - totals[t - slow]) / slow
                    before, now = now, 1.0 if above else 0.0
                    sums = long_or_out(sums, before, now, open_, close, t, cost)
                write_metrics(out[i, j, part], sums, edges[part + 1] - edges[part])
    return out


@loop
def regress(y, x, window):
    slopes, scores = np.zeros(len(x)), np.zeros(len(x))
    sx = sy = sxx = sxy = syy = 0.0
    for t in range(len(x)):
        a, b = (x[t - window], y[t - window]) if t >= window else (0.0, 0.0)
        sx, sy = sx + x[t] - a, sy + y[t] - b
        sxx, sxy, syy = sxx + x[t] * x[t] - a * a, sxy + x[t] * y[t] - a * b, syy + y[t] * y[t] - b * b
        if t >= window - 1:
            xy = sxy - sx * sy / window
            slopes[t] = xy / (sxx - sx * sx / window)
            error = np.sqrt((syy - sy * sy / window - slopes[t] * xy) / (window - 2))
            scores[t] = (y[t] - sy / window - slopes[t] * (x[t] - sx / window)) / error
    return slopes, scores


@loop
def one_pair(oa, ca, ob, cb, slopes, scores, entry, edges, cost, out):
    side = xa = xb = wa = wb = 0.0
    for part in range(-1, 2):
        sums = START
        for t in range(edges[part] if part >= 0 else 1, edges[part + 1]):
            if abs(scores[t - 1]) > entry:
                side = -np.sign(scores[t - 1])
            elif -side * scores[t - 1] < 0.5:
                side = 0.0
            if part < 0:
                continue
            a = side / (1 + abs(slopes[t - 1]))
            b = -slopes[t - 1] * a
            ga, gb, ba, bb = oa[t] / ca[t - 1], ob[t] / cb[t - 1], ca[t] / oa[t], cb[t] / ob[t]
            gap = 1 + xa * (ga - 1) + xb * (gb - 1)
            xa, xb, turnover = xa * ga / gap, xb * gb / gap, 0.0
            if a != wa or b != wb:
                turnover = abs(a - xa) + abs(b - xb)
                xa, xb, wa, wb = a, b, a, b
            body = 1 + xa * (ba - 1) + xb * (bb - 1)
            sums = add_row(sums, gap * body - 1 - cost * turnover, turnover, abs(xa) + abs(xb))
            xa, xb = xa * ba / body, xb * bb / body
        if part >= 0:
            write_metrics(out[part], sums, edges[part + 1] - edges[part])


@loop
def pairs(opens, closes, windows, entries, edges, cost):
    both = [(a, b) for a in range(len(closes)) for b in range(a + 1, len(closes))]
    logs = np.log(closes / closes[:, :1])
    out = np.empty((len(both), len(windows), len(entries), 2, 10))
    for p, (a, b) in enumerate(both):
        for i, window in enumerate(windows):
            slopes, scores = regress(logs[a], logs[b], window)
            for j, entry in enumerate(entries):
                one_pair(opens[a], closes[a], opens[b], closes[b], slopes, scores, entry, edges, cost, out[p, i, j])
    return out


@loop
def one_rotation(opens, closes, ranks, lookback, top, every, edges, cost, out):
    weights, held = np.zeros(len(closes)), ranks[0, :0]
    for part in range(2):
        sums = START
        for t in range(edges[part], edges[part + 1]):
            gap, body, turnover, exposure = 1.0, 1.0, 0.0, 0.0
            for s in held:
                gap += weights[s] * (opens[s, t] / closes[s, t - 1] - 1)
            for s in held:
                weights[s] *= opens[s, t] / closes[s, t - 1] / gap
            if (t - 1 - lookback) % every == 0 or t == edges[0]:
                chosen = ranks[t - 1 - (t - 1 - lookback) % every, :top]
                for s in chosen:
                    turnover += abs(1 / top - weights[s])
                    weights[s] = 0
                for s in held:
                    turnover += weights[s]
                    weights[s] = 0
                held = chosen
                weights[held] = 1 / top
            for s in held:
                exposure += weights[s]
                body += weights[s] * (closes[s, t] / opens[s, t] - 1)
            for s in held:
                weights[s] *= closes[s, t] / opens[s, t] / body
            sums = add_row(sums, gap * body - 1 - cost * turnover, turnover, exposure)
        write_metrics(out[part], sums, edges[part + 1] - edges[part])


@loop
def rotation(opens, closes, lookbacks, tops, everies, edges, cost):
    out = np.empty((len(lookbacks), len(tops), len(everies), 2, 10))
    for i, lookback in enumerate(lookbacks):
        ranks = np.empty(closes.shape[::-1], np.int64)
        for t in range(lookback, closes.shape[1]):
            if ((t - lookback) % everies == 0).any():
                ranks[t] = np.argsort(-closes[:, t] / closes[:, t - lookback])
        for j, top in enumerate(tops):
            for k, every in enumerate(everies):
                one_rotation(opens, closes, ranks, lookback, top, every, edges, cost, out[i, j, k])
    return out


def measure(folder, study, axes, terms):
    sweep = {"oversold": oversold, "sma-cross": sma_cross, "pairs": pairs, "rotation": rotation}[study]
    start = time.perf_counter()
    table = pd.read_csv(f"{folder}/prices.csv", parse_dates=["date"])
    opens, closes = (table[name].to_numpy(copy=True).reshape(table.symbol.nunique(), -1) for name in ("open", "close"))
    reading = time.perf_counter() - start
    grid = [np.array(values) for values in axes.values()]
    rest = np.array([terms["warmup"] + 1, closes.shape[1] - terms["holdout"], closes.shape[1]]), terms["costBps"] * 1e-4
    sweep(opens, closes, *(values[:1] for values in grid), *rest)
    start = time.perf_counter()
    metrics = sweep(opens, closes, *grid, *rest).reshape(-1, 20)
    seconds = time.perf_counter() - start

    ours = pd.read_csv(f"{folder}/out/results.csv").filter(regex="^(train|test)").to_numpy()
    metrics[~np.isfinite(metrics)] = np.nan
    gaps = np.abs(np.nan_to_num(ours) - np.nan_to_num(metrics)) / np.maximum(1, np.abs(np.nan_to_num(metrics)))
    return {"seconds": seconds, "reading": reading, "cells": len(metrics), "gap": gaps.max()}


json.dump(measure(**json.load(sys.stdin)), sys.stdout)
