"""Times each peer on the sweep given on standard input, and prints its seconds and its metrics."""
import ctypes
import itertools
import json
import pathlib
import subprocess
import sys
import tempfile
import time

import numba
import numpy as np
from numba_backtest import across_cells, fit, per_cell

C_FLAGS = ["-O3", "-march=native", "-fno-math-errno", "-fno-trapping-math"]
# Bits of a vector, and cells a pass. Which pair is fastest depends on the processor and the compiler.
C_SHAPES = list(itertools.product((128, 256, 512), (8, 16, 32, 64, 128)))


def build_c(bits, lanes):
    with tempfile.TemporaryDirectory() as folder:
        source, library = pathlib.Path(__file__).with_name("backtest.c"), f"{folder}/backtest.so"
        shape = [f"-mprefer-vector-width={bits}", f"-DLANES={lanes}"]
        subprocess.run(["cc", *C_FLAGS, *shape, "-shared", "-fPIC", source, "-o", library, "-lm"], check=True)
        function = ctypes.CDLL(library).backtest
    function.argtypes = [ctypes.c_void_p] * 7 + [ctypes.c_long] * 4 + [ctypes.c_double] * 2

    def backtest(open_, close, fits, sigma_os, edges, cost_rate, periods_per_year, out):
        intercept, slope, variance = fits
        residual = open_ - intercept - slope * np.roll(open_, 1)
        arrays = (open_, close, slope, residual, variance, sigma_os, out)
        function(*(array.ctypes.data for array in arrays), len(sigma_os), *edges, cost_rate, periods_per_year)

    return backtest


def measure(backtest, job):
    open_, close, sigma_os = (np.array(job[key]) for key in ("open", "close", "sigmaOs"))
    rule = job["rule"]
    edges = (rule["warmup"], len(open_) - rule["holdout"], len(open_))
    metrics = np.empty((len(job["lookbacks"]), 6, len(sigma_os)))
    seconds = []
    while sum(seconds[1:]) < job["seconds"]:
        start = time.perf_counter()
        for lookback, out in zip(job["lookbacks"], metrics):
            fits = fit(open_, lookback, rule["warmup"], rule["minRate"])
            backtest(open_, close, fits, sigma_os, edges, rule["costBps"] * 1e-4, float(rule["periodsPerYear"]), out)
        seconds.append(time.perf_counter() - start)
    return {"seconds": min(seconds), "metrics": metrics.ravel().tolist()}


def fastest_c_shape(job):
    """The shapes take turns, so that a slow spell of the machine does not decide."""
    builds = {shape: build_c(*shape) for shape in C_SHAPES}
    brief = {**job, "seconds": 0.02}
    trials = [(measure(builds[shape], brief)["seconds"], shape) for _ in range(3) for shape in C_SHAPES]
    return min(trials)[1]


job = json.load(sys.stdin)
bits, lanes = job.get("cShape") or fastest_c_shape(job)
peers = {"perCell": per_cell, "acrossCells": across_cells, "c": build_c(bits, lanes)}
measured = {name: measure(backtest, job) for name, backtest in peers.items()}
json.dump({"measured": measured, "cShape": [bits, lanes], "numba": numba.__version__}, sys.stdout)
