"""The described rule in Numba. Every version fits once per lookback, as the kernel does."""
import numpy as np
from numba import njit

compiled = njit(error_model="numpy", fastmath=True)


@compiled
def fit(open_, lookback, warmup, min_rate):
    """A, B and v by row, from rolling sums about the first open."""
    rows = len(open_)
    intercept, slope, variance = np.zeros(rows), np.zeros(rows), np.zeros(rows)
    top, origin = np.exp(-min_rate), open_[0]
    sx = sy = sxx = sxy = syy = 0.0
    for t in range(2, rows):
        x, y = open_[t - 2] - origin, open_[t - 1] - origin
        sx, sy, sxx, sxy, syy = sx + x, sy + y, sxx + x * x, sxy + x * y, syy + y * y
        if t > lookback:
            x, y = open_[t - lookback - 1] - origin, open_[t - lookback] - origin
            sx, sy, sxx, sxy, syy = sx - x, sy - y, sxx - x * x, sxy - x * y, syy - y * y
        if t >= warmup:
            weight = 1.0 / (min(t, lookback) - 1)
            cxx, cxy, cyy = sxx - sx * sx * weight, sxy - sx * sy * weight, syy - sy * sy * weight
            b = min(max(cxy / cxx, 0.0), top) if cxx > 0 else top
            slope[t] = b
            intercept[t] = (sy - b * sx) * weight + (1 - b) * origin
            variance[t] = max(cyy - 2 * b * cxy + b * b * cxx, 0.0) * weight
    return intercept, slope, variance


@compiled
def sharpe(count, total, squares, periods_per_year):
    mean = total / count
    return mean * np.sqrt(periods_per_year * (count - 1) / (squares - total * mean))


@compiled
def per_cell(open_, close, fits, sigma_os, edges, cost_rate, periods_per_year, out):
    """One loop over the rows for each cell: the backtest as it is usually written."""
    intercept, slope, variance = fits
    for cell in range(len(sigma_os)):
        noise = sigma_os[cell] ** 2
        x, p = open_[edges[0] - 1], variance[edges[0]]
        for part in range(2):
            start, end = edges[part], edges[part + 1]
            equity = peak = drawdown = total = squares = 0.0
            for t in range(start, end):
                forecast = intercept[t] + slope[t] * x
                p = slope[t] * slope[t] * p + variance[t]
                move = close[t] - open_[t]
                profit = (move if forecast > open_[t] else -move) - cost_rate * open_[t]
                gain = p / (p + noise)
                x, p = forecast + gain * (open_[t] - forecast), gain * noise
                equity += profit
                peak = max(peak, equity)
                drawdown = max(drawdown, peak - equity)
                r = profit / open_[t]
                total += r
                squares += r * r
            out[3 * part, cell] = equity / open_[start]
            out[3 * part + 1, cell] = sharpe(end - start, total, squares, periods_per_year)
            out[3 * part + 2, cell] = drawdown / open_[start]


@compiled
def across_cells(open_, close, fits, sigma_os, edges, cost_rate, periods_per_year, out):
    """Rows outside and cells inside, so that LLVM vectorises it."""
    intercept, slope, variance = fits
    cells = len(sigma_os)
    noise = sigma_os**2
    x, p = np.full(cells, open_[edges[0] - 1]), np.full(cells, variance[edges[0]])
    for part in range(2):
        start, end = edges[part], edges[part + 1]
        equity, peak, drawdown = np.zeros(cells), np.zeros(cells), np.zeros(cells)
        total, squares = np.zeros(cells), np.zeros(cells)
        for t in range(start, end):
            a, b, v, price = intercept[t], slope[t], variance[t], open_[t]
            move, cost, per_price = close[t] - price, cost_rate * price, 1 / price
            for cell in range(cells):
                forecast = a + b * x[cell]
                prior = b * b * p[cell] + v
                profit = (move if forecast > price else -move) - cost
                gain = prior / (prior + noise[cell])
                x[cell], p[cell] = forecast + gain * (price - forecast), gain * noise[cell]
                level = equity[cell] + profit
                high = level if level > peak[cell] else peak[cell]
                equity[cell], peak[cell] = level, high
                drawdown[cell] = high - level if high - level > drawdown[cell] else drawdown[cell]
                r = profit * per_price
                total[cell] += r
                squares[cell] += r * r
        for cell in range(cells):
            out[3 * part, cell] = equity[cell] / open_[start]
            out[3 * part + 1, cell] = sharpe(end - start, total[cell], squares[cell], periods_per_year)
            out[3 * part + 2, cell] = drawdown[cell] / open_[start]
