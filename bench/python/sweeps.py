"""One grid through calfarm.run or a peer, on two workers, from the call until the results are in a DataFrame."""

import contextlib
import itertools
import json
import math
import multiprocessing
import sys
import time

import calfarm
import pandas as pd


@calfarm.study(metrics={"loss": "lowest"})
def cell(turns: int, x: int, y: int):
    total = (x - 7) ** 2 + math.sin(y)
    for turn in range(turns):
        total += 1e-9 * math.cos(turn)
    return total


def frame(cells, losses):
    return pd.DataFrame(cells, columns=["turns", "x", "y"]).assign(loss=losses)


def with_calfarm(grid, cells):
    return calfarm.run(cell, params=grid, farm=False, threads=2, progress=False).results


def with_pool(grid, cells):
    with multiprocessing.get_context("fork").Pool(2) as pool:
        return frame(cells, pool.starmap(cell, cells))


def dask_client():
    from distributed import Client

    return Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)


def with_dask(grid, cells):
    """Its workers have started before the clock."""
    from distributed import get_client

    client = get_client()
    return frame(cells, client.gather(client.map(cell, *zip(*cells))))


def with_optuna(grid, cells):
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    study = optuna.create_study(sampler=optuna.samplers.GridSampler(grid))
    study.optimize(
        lambda trial: cell(*(trial.suggest_int(name, 0, 10**9) for name in grid)), len(cells), n_jobs=2
    )
    return study.trials_dataframe().rename(columns={"value": "loss"})


def turns_for(seconds):
    start = time.perf_counter()
    cell(1_000_000, 0, 0)
    return round(1e6 * seconds / (time.perf_counter() - start))


def measure(way, grid):
    cells = list(itertools.product(*grid.values()))
    with dask_client() if way == "dask" else contextlib.nullcontext():
        start = time.perf_counter()
        results = globals()[f"with_{way}"](grid, cells)
        return {"seconds": time.perf_counter() - start, "best": results.loss.min()}


if __name__ == "__main__":
    task = json.load(sys.stdin)
    turns = [turns_for(task["cellSeconds"])]
    grids = [{"turns": turns, "x": [*range(run["xs"])], "y": [*range(task["ys"])]} for run in task["runs"]]
    json.dump([measure(run["way"], grid) for run, grid in zip(task["runs"], grids)], sys.stdout)
