"""The thesis's calibration in Numba: a swarm over (sigma0, q, s), with the arctangent at every price.

It is given every advantage that keeps the method: fast maths, one real arctangent per price where the
listing takes two complex ones, no allocation, and compilation left out of the timings. It starts with q and
s in (0, 4), because from the listing's negative values it stalls among curves with a root inside the data.
"""

import json
import math
import sys
import time

import numpy as np
from numba import njit

PARTICLES, STAGES, PATIENCE, MAX_GENERATIONS = 100, 5, 500, 10_000
STEP, PULL, MAX_SPEED = 0.1, 2.0, 0.5


@njit(fastmath=True, error_model="numpy")
def variation_error(sigma0, q, s, u, dt):
    discriminant = 2 * s - q * q
    inverse_root = 1 / math.sqrt(abs(discriminant))
    scale = 2 * inverse_root / sigma0
    before = variation = squares = 0.0
    for i in range(len(u)):
        z = (q + s * u[i]) * inverse_root
        y = scale * (math.atan(z) if discriminant > 0 else 0.5 * math.log(abs((1 + z) / (1 - z))))
        if i > 0:
            variation += (y - before) ** 2
            squares += (variation - i * dt) ** 2
        before = y
    return math.sqrt(squares / (len(u) - 1))


@njit
def violation(sigma0, q, s):
    total = max(-sigma0, 0.0) ** 2
    if q * q > 2 * s:
        root = math.sqrt(q * q - 2 * s)
        if s > 0:
            total += max(s - q + root, 0.0) ** 2
        else:
            total += max(s - q - root, 0.0) ** 2 + max(q - s - root, 0.0) ** 2
    return total


@njit(error_model="numpy")
def calibrate(u, dt, seed):
    np.random.seed(seed)
    leader, record, evaluations = np.zeros(3), np.inf, 0
    for stage in range(1, STAGES + 1):
        position = np.random.random((PARTICLES, 3))
        position[:, 1:] = 4 * position[:, 1:]
        velocity = np.random.random((PARTICLES, 3)) - 0.5
        own, own_score = position.copy(), np.full(PARTICLES, np.inf)
        inertia, idle, generation = 15.0, 0, 0
        while idle < PATIENCE and generation < MAX_GENERATIONS:
            for p in range(PARTICLES):
                sigma0, q, s = position[p]
                score = variation_error(sigma0, q, s, u, dt) + 10.0**stage * violation(sigma0, q, s)
                if score < own_score[p]:
                    own[p], own_score[p] = position[p], score
                if score < record:
                    leader[:], record, idle = position[p], score, 0
            for p in range(PARTICLES):
                to_own, to_leader, speed = np.random.random(), np.random.random(), 0.0
                for k in range(3):
                    pull = to_own * (own[p, k] - position[p, k]) + to_leader * (leader[k] - position[p, k])
                    velocity[p, k] = inertia * velocity[p, k] + PULL / STEP * pull
                    speed += velocity[p, k] ** 2
                for k in range(3):
                    velocity[p, k] *= min(1.0, MAX_SPEED / math.sqrt(speed))
                    position[p, k] += STEP * velocity[p, k]
            inertia = inertia * 0.9999**generation + 0.3
            generation, idle, evaluations = generation + 1, idle + 1, evaluations + PARTICLES
    return record, evaluations


@njit
def evaluate_many(count, sigma0, q, s, u, dt):
    total = 0.0
    for i in range(count):
        total += variation_error(sigma0, q, s + 1e-12 * i, u, dt)
    return total / count


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def fastest_within(seconds, work):
    end, best = time.perf_counter() + seconds, timed(work)
    while time.perf_counter() < end:
        best = min(best, timed(work))
    return best


def main():
    job = json.load(sys.stdin)
    prices, dt, at, count = np.array(job["prices"]), job["dt"], job["at"], job["evaluations"]
    u = prices / prices[0] - 1
    calibrate(u[:4], dt, 0)
    def evaluate():
        return evaluate_many(count, at["sigma0"], at["q"], at["s"], u, dt)
    before = fastest_within(job["seconds"], evaluate)
    restarts = [timed(lambda: calibrate(u, dt, seed)) for seed in range(job["restarts"])]
    seconds, loss = min(before, fastest_within(job["seconds"], evaluate))
    json.dump(
        {
            "restarts": [{"seconds": t, "loss": best, "evaluations": n} for t, (best, n) in restarts],
            "evaluation": {"seconds": seconds / count, "loss": loss},
        },
        sys.stdout,
    )


main()
