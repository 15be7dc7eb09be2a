"""Asks for cells on standard output, a JSON line each, and reads each one's loss from standard input."""
import inspect
import json
import sys
import time
import warnings

import cmaes
import optuna

warnings.simplefilter("ignore")
optuna.logging.set_verbosity(optuna.logging.ERROR)
SAMPLERS = {"TPE": optuna.samplers.TPESampler, "CMA-ES": optuna.samplers.CmaEsSampler}
# Optuna learns nothing from a failed trial, so a cell without an answer is told as a very bad one.
NO_ANSWER = 1e30

# The cmaes of Debian and of conda-forge lack two features that Optuna names, though it uses neither here.
cmaes.CMAwM = getattr(cmaes, "CMAwM", type(None))
if "lr_adapt" not in inspect.signature(CMA := cmaes.CMA).parameters:
    cmaes.CMA = lambda lr_adapt, **options: CMA(**options)


def distribution(axis):
    if axis["ordered"]:
        # TPE is many times quicker on real numbers than on whole ones, so they are rounded here.
        return optuna.distributions.FloatDistribution(0, axis["size"] - 1e-6)
    return optuna.distributions.CategoricalDistribution(range(axis["size"]))


while line := sys.stdin.readline():
    job = json.loads(line)
    space = {f"{i:02}": distribution(axis) for i, axis in enumerate(job["axes"])}
    study = optuna.create_study(sampler=SAMPLERS[job["sampler"]](seed=job["seed"]))
    start = time.process_time()
    for _ in range(job["cells"]):
        trial = study.ask(space)
        cell = [int(trial.params[name]) for name in space]
        print(json.dumps({"cell": cell, "seconds": time.process_time() - start}), flush=True)
        loss = json.loads(sys.stdin.readline())
        study.tell(trial, NO_ANSWER if loss is None else loss)
