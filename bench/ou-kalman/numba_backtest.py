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


# One array with fixed, unsigned offsets: LLVM does not vectorise where arrays may overlap
# or an index may be negative.
BATCH = 256
NOISE, STATE, VARIANCE, EQUITY, PEAK, DRAWDOWN, TOTAL, SQUARES = np.arange(0, 8 * BATCH, BATCH, dtype=np.uint64)


@compiled
def trade_row(cells, model, price, close, cost_rate):
    """Numba 0.56 vectorises this loop only if its length is not a constant."""
    a, b, v = model
    move, cost, per_price = close - price, cost_rate * price, 1 / price
    for lane in range(len(cells) // 8):
        i = np.uint64(lane)
        forecast = a + b * cells[STATE + i]
        prior = b * b * cells[VARIANCE + i] + v
        profit = (move if forecast > price else -move) - cost
        gain = prior / (prior + cells[NOISE + i])
        cells[STATE + i] = forecast + gain * (price - forecast)
        cells[VARIANCE + i] = gain * cells[NOISE + i]
        equity = cells[EQUITY + i] + profit
        peak = max(cells[PEAK + i], equity)
        cells[EQUITY + i], cells[PEAK + i] = equity, peak
        cells[DRAWDOWN + i] = max(cells[DRAWDOWN + i], peak - equity)
        r = profit * per_price
        cells[TOTAL + i] += r
        cells[SQUARES + i] += r * r


@compiled
def across_cells(open_, close, fits, sigma_os, edges, cost_rate, periods_per_year, out):
    """Rows outside and a batch of cells inside, so that it vectorises. The cells are whole batches."""
    intercept, slope, variance = fits
    cells = np.empty(8 * BATCH)
    for first in range(0, len(sigma_os), BATCH):
        cells[NOISE:STATE] = sigma_os[first : first + BATCH] ** 2
        cells[STATE:VARIANCE] = open_[edges[0] - 1]
        cells[VARIANCE:EQUITY] = variance[edges[0]]
        for part in range(2):
            start, end = edges[part], edges[part + 1]
            cells[EQUITY:] = 0
            for t in range(start, end):
                trade_row(cells, (intercept[t], slope[t], variance[t]), open_[t], close[t], cost_rate)
            for lane in range(BATCH):
                i = np.uint64(lane)
                total, squares = cells[TOTAL + i], cells[SQUARES + i]
                out[3 * part, first + lane] = cells[EQUITY + i] / open_[start]
                out[3 * part + 1, first + lane] = sharpe(end - start, total, squares, periods_per_year)
                out[3 * part + 2, first + lane] = cells[DRAWDOWN + i] / open_[start]
