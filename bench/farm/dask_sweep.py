"""The ou-kalman sweep on Dask distributed: two one-thread workers, a few large tasks, and the best return."""
import json
import logging
import os
import sys
import tempfile
import time

sys.path.insert(0, os.path.join(os.path.dirname(os.path.abspath(__file__)), "..", "ou-kalman"))

import numpy as np
from distributed import Client, LocalCluster

CELLS_PER_TASK = 32_768


def score(prices, lookbacks, sigma_os, kernel, rule):
    import numba_backtest

    open_, close = prices
    edges = np.array([rule["warmup"], len(open_) - rule["holdout"], len(open_)])
    metrics = np.empty((len(lookbacks), 6, len(sigma_os)))
    for lookback, out in zip(lookbacks, metrics):
        fits = numba_backtest.fit(open_, lookback, rule["warmup"], rule["minRate"])
        getattr(numba_backtest, kernel)(open_, close, fits, sigma_os, edges, 0.0, rule["periodsPerYear"], out)
    return metrics


def sweep(client, prices, grid, kernel, rule):
    start = time.perf_counter()
    sigma_os = np.logspace(-2, 2, grid["sigmaOs"])
    lookbacks = 20 + np.arange(grid["lookbacks"])
    batches = np.array_split(lookbacks, -(-len(lookbacks) * len(sigma_os) // CELLS_PER_TASK))
    tasks = [client.submit(score, prices, batch, sigma_os, kernel, rule, pure=False) for batch in batches]
    best = max(metrics[:, 0].max() for metrics in client.gather(tasks))
    return time.perf_counter() - start, best


def measure(client, prices, grid, kernel, rule):
    # Compiles the kernel in both workers before the clock starts.
    client.run(score, np.ones((2, 400)) + np.arange(400), np.array([20]), np.ones(256), kernel, rule)
    runs = [sweep(client, prices, grid, kernel, rule) for _ in range(grid["repeats"])]
    return {"seconds": float(np.median([seconds for seconds, _ in runs])), "best": runs[0][1]}


def main():
    job = json.load(sys.stdin)
    options = dict(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")
    with tempfile.TemporaryDirectory() as scratch:
        with LocalCluster(**options, local_directory=scratch, silence_logs=logging.ERROR) as cluster, Client(cluster) as client:
            prices = client.scatter(np.array([job["open"], job["close"]]), broadcast=True)
            results = [{kernel: measure(client, prices, grid, kernel, job["rule"]) for kernel in grid["kernels"]} for grid in job["grids"]]
    json.dump(results, sys.stdout)


if __name__ == "__main__":
    main()
