"""What a quant would write by hand in SciPy and Numba for the models that calfarm is given as equations."""

import json
import sys
import time

import numpy as np
from numba import njit
from scipy import optimize, special

DT = 1 / 252


def fastest(repeats, work):
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), result


def maximise(log_likelihood, start, bounds):
    """The maximum, and the standard errors from a Hessian of n(n + 1) evaluations."""
    found = optimize.minimize(lambda p: -log_likelihood(p), start, method="L-BFGS-B", bounds=bounds)
    steps = 1e-3 * np.eye(len(start))

    def drop(step):
        return -2 * found.fun - log_likelihood(found.x + step) - log_likelihood(found.x - step)

    along = [drop(step) for step in steps]
    curvature = np.diag(along)
    for i, j in zip(*np.tril_indices(len(start), -1)):
        curvature[i, j] = curvature[j, i] = (drop(steps[i] + steps[j]) - along[i] - along[j]) / 2
    return -found.fun, 1e-3 * np.sqrt(np.diag(np.linalg.inv(curvature)))


def cir_log_likelihood(before, after, kappa, theta, sigma):
    """The noncentral chi-square density, through the scaled Bessel function."""
    c = 2 * kappa / (sigma**2 * -np.expm1(-kappa * DT))
    order = 2 * kappa * theta / sigma**2 - 1
    u, v = c * before * np.exp(-kappa * DT), c * after
    z = 2 * np.sqrt(u * v)
    return np.sum(np.log(c) - u - v + z + order / 2 * np.log(v / u) + np.log(special.ive(order, z)))


def fit_exact(given):
    """A CIR, or the 3/2 model, whose inverse is one."""
    prices = np.array(given["prices"])
    inverse = given["model"] == "three-halves"
    x = 1 / prices if inverse else prices
    jacobian = 2 * np.log(x[1:]).sum() if inverse else 0
    kappa, theta, sigma = (given["start"][name] for name in ("kappa", "theta", "sigma"))
    start = np.log([kappa * theta, (kappa + sigma**2) / (kappa * theta), sigma] if inverse else [kappa, theta, sigma])

    # Wider bounds let the search stray to where the Bessel function underflows.
    bounds = np.column_stack([start - [3, 1, 0.5], start + [3, 1, 0.5]])

    def log_likelihood(p):
        return cir_log_likelihood(x[:-1], x[1:], *np.exp(p)) + jacobian

    seconds, (value, _) = fastest(3, lambda: maximise(log_likelihood, start, bounds))
    return {"seconds": seconds, "logLikelihood": value}


@njit(fastmath=True)
def grid_filter(returns, weights, chances, means, variances):
    """chances[i, j] is that of going from node i to j; given both, the return is normal."""
    nodes = len(weights)
    scales = chances / np.sqrt(2 * np.pi * variances)
    precisions = 0.5 / variances
    total = 0.0
    for r in returns:
        after = np.zeros(nodes)
        for i in range(nodes):
            for j in range(nodes):
                if chances[i, j] > 1e-14:
                    after[j] += weights[i] * scales[i, j] * np.exp(-precisions[i, j] * (r - means[i, j]) ** 2)
        density = after.sum() + 1e-300
        total += np.log(density)
        weights = after / density
    return total


def heston_tables(nodes, mu, kappa, theta, xi, rho):
    root = (np.arange(nodes) + 0.5) * 0.7 / nodes
    v = root**2
    c = 2 * kappa / (xi**2 * -np.expm1(-kappa * DT))
    order = 2 * kappa * theta / xi**2 - 1
    u, w = c * v[:, None] * np.exp(-kappa * DT), c * v[None, :]
    z = 2 * np.sqrt(u * w)
    chances = np.exp(z - u - w + order / 2 * np.log(w / u)) * special.ive(order, z) * root
    first = (order + 0.5) * np.log(v) - 2 * kappa / xi**2 * v
    area = DT * (v[:, None] + v[None, :]) / 2
    means = mu * DT - area / 2 + rho / xi * (v[None, :] - v[:, None] - kappa * (theta * DT - area))
    return first, chances, means, (1 - rho**2) * area


def log_vol_tables(nodes, mu, kappa, theta, xi, rho):
    h = np.linspace(-4, 0, nodes)
    decay = np.exp(-kappa * DT)
    surprise = h[None, :] - theta - (h[:, None] - theta) * decay
    chances = np.exp(-(surprise**2) * kappa / (xi**2 * (1 - decay**2)))
    s = np.exp(h)
    area = DT * (s[:, None] ** 2 + s[None, :] ** 2) / 2
    pull = s * (kappa * (theta - h) + xi**2 / 2)
    means = mu * DT - area / 2 + rho / xi * (s[None, :] - s[:, None] - DT * (pull[:, None] + pull[None, :]) / 2)
    return -kappa / xi**2 * (h - theta) ** 2, chances, means, (1 - rho**2) * area


def fit_hidden(given):
    prices = np.array(given["prices"])
    returns = np.diff(np.log(prices))
    # The search runs in units of the parameters' usual sizes.
    if given["model"] == "heston":
        tables, units = heston_tables, [0.1, 5, 0.04, 0.5, 0.5]
        bounds = [(-10, 10), (0.2, 5), (0.3, 3), (0.5, 3), (-1.9, 1.9)]
    else:
        tables, units = log_vol_tables, [0.1, 5, 1, 1.5, 0.5]
        bounds = [(-10, 10), (0.2, 5), (-3, -1), (0.5, 3), (-1.9, 1.9)]
    start = np.array([given["start"][name] for name in ("mu", "kappa", "theta", "xi", "rho")]) / units

    def log_likelihood(p):
        first, chances, means, variances = tables(given["nodes"], *(np.array(p) * units))
        first = np.exp(first - first.max())
        chances /= chances.sum(axis=1, keepdims=True)
        return grid_filter(returns, first / first.sum(), chances, means, variances) - np.log(prices[1:]).sum()

    log_likelihood(start)
    seconds, (value, _) = fastest(1, lambda: maximise(log_likelihood, start, bounds))
    return {"seconds": seconds, "logLikelihood": value}


def heston_paths(random, paths, steps, dt):
    ends = np.empty(paths)
    for path in range(paths):
        x, v = 0.0, 0.04
        for _ in range(steps):
            first, second = random.standard_normal(), random.standard_normal()
            positive = max(v, 0.0)
            shock = np.sqrt(positive * dt)
            x += (0.05 - positive / 2) * dt + shock * first
            v += 5 * (0.04 - v) * dt + 0.5 * shock * (-0.7 * first + np.sqrt(0.51) * second)
        ends[path] = 100 * np.exp(x)
    return ends


def ckls_paths(random, paths, steps, dt):
    ends = np.empty(paths)
    for path in range(paths):
        x = 100.0
        for _ in range(steps):
            x += 2 * (110 - x) * dt + 0.8 * max(x, 0.0) ** 0.7 * np.sqrt(dt) * random.standard_normal()
        ends[path] = x
    return ends


def simulate(given):
    source = heston_paths if given["model"] == "heston" else ckls_paths
    random = np.random.default_rng(1)
    # Numba's own start is not counted as compiling.
    njit(lambda generator: generator.standard_normal())(random)
    loop = njit(fastmath=True)(source)
    compiling, _ = fastest(1, lambda: loop(random, 1, 1, 1.0))
    seconds, ends = fastest(3, lambda: loop(random, given["paths"], given["steps"], 1 / given["steps"]))
    return {"seconds": seconds, "compiling": compiling, "mean": ends.mean()}


if __name__ == "__main__":
    request = json.load(sys.stdin)
    json.dump({"exact": fit_exact, "hidden": fit_hidden, "simulate": simulate}[request["task"]](request), sys.stdout)
