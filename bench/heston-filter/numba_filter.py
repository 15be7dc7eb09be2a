"""calfarm's particle filter in Numba: the same steps, precision and random numbers."""
import json
import sys
import time

import numpy as np
from numba import float32, njit, uint32


@njit(fastmath=True, error_model="numpy")
def log_likelihood(residuals, first, shocks, offsets, uniforms, kappa, theta, xi, rho):
    n = len(first)
    unit = np.sqrt(theta)
    memory = float32(1 - kappa)
    spread = float32(xi / unit * np.sqrt(1 - rho * rho))
    cloud = first.copy()
    ordered = np.empty(n, np.float32)
    weights = np.empty(n, np.float32)
    marks = np.empty(n + 2, np.float32)
    buckets = np.empty(n, np.uint32)
    ranks = np.empty(n, np.uint32)
    counts = np.empty(n, np.uint32)
    total = 0.0
    for t in range(len(residuals)):
        residual = residuals[t] / unit
        for i in range(n):
            cloud[i] = np.sqrt(max(cloud[i], float32(1e-12)))
        # Positive floats order as their bits do, and LLVM vectorises the integer comparison.
        bits = cloud.view(np.int32)
        low_bits = high_bits = bits[0]
        for i in range(n):
            low_bits = min(low_bits, bits[i])
            high_bits = max(high_bits, bits[i])
        low = np.int32(low_bits).view(np.float32)
        high = np.int32(high_bits).view(np.float32)

        scale = float32(n - 1) / (high - low) if high > low else float32(0)
        for i in range(n):
            buckets[i] = uint32((cloud[i] - low) * scale + float32(0.5))
            counts[i] = 0
        for i in range(n):
            ranks[i] = counts[buckets[i]]
            counts[buckets[i]] += 1
        before = 0
        for i in range(n):
            own = counts[i]
            counts[i] = before
            before += own
        for i in range(n):
            ordered[counts[buckets[i]] + ranks[i]] = cloud[i]

        least_precision = float32(1) / (high * high)
        factor = float32(0.5 * residual * residual)
        weight_sum = float32(0)
        for i in range(n):
            inverse = float32(1) / ordered[i]
            weight_sum += inverse * np.exp(max(factor * (least_precision - inverse * inverse), float32(-55)))
            weights[i] = weight_sum
        total += np.log(weight_sum / n) - factor * least_precision

        per_weight = float32(n) / weight_sum
        uniform = float32(uniforms[t])
        for i in range(n):
            buckets[i] = uint32(weights[i] * per_weight + uniform)
            marks[i] = 0
        marks[0] = ordered[0]
        for i in range(n - 1):
            marks[buckets[i]] = ordered[i + 1]
        mark_bits = marks.view(np.int32)
        last = mark_bits[0]
        for i in range(n):
            last = mark_bits[i] if mark_bits[i] != 0 else last
            bits[i] = last

        pull = float32(kappa + xi / unit * rho * residual)
        row = shocks[offsets[t] :]
        for i in range(n):
            cloud[i] = abs(pull + cloud[i] * (memory * cloud[i] + spread * row[i]))
    return total - len(residuals) / 2 * np.log(2 * np.pi * theta)


def main():
    given = json.load(sys.stdin)
    arguments = (
        np.array(given["residuals"]),
        np.array(given["first"], np.float32),
        np.array(given["shocks"], np.float32),
        np.array(given["offsets"], np.int64),
        np.array(given["uniforms"]),
        *(float(given["model"][name]) for name in ("kappa", "theta", "xi", "rho")),
    )
    value = log_likelihood(*arguments)
    seconds = []
    for _ in range(given["repeats"]):
        start = time.perf_counter()
        log_likelihood(*arguments)
        seconds.append(time.perf_counter() - start)
    json.dump({"logLikelihood": value, "seconds": min(seconds)}, sys.stdout)


main()
