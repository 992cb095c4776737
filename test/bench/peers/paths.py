"""Ten-year daily paths in vectorised NumPy, through to the reserve: paths.py MODEL PARAMETERS_JSON PATHS"""
import json
import math
import sys
import time

import numpy as np

model, given, paths = sys.argv[1], json.loads(sys.argv[2]), int(sys.argv[3])
omega, alpha, beta = given["omega"], given["alpha"], given["beta"]
theta, nu = given.get("theta", 0), given.get("nu")
DAYS = 2470
BLOCK = 10_000  # Small enough to stay in the processor's cache, which is NumPy's best case.

start = time.perf_counter()
random = np.random.Generator(np.random.SFC64(1))
if nu:
    scale = math.sqrt((nu - 2) / nu)
    mean_size = math.sqrt((nu - 2) / math.pi) * math.exp(math.lgamma((nu - 1) / 2) - math.lgamma(nu / 2))

totals = []
for _ in range(paths // BLOCK):
    total = np.zeros(BLOCK)
    state = np.full(BLOCK, math.log(given["nextVariance"]) if model == "egarch" else given["nextVariance"])
    for _ in range(DAYS):
        z = random.standard_t(nu, BLOCK) * scale if nu else random.standard_normal(BLOCK)
        if model == "egarch":
            total += np.exp(0.5 * state) * z
            state = omega + alpha * (np.abs(z) - mean_size) + theta * z + beta * state
        else:
            shock = np.sqrt(state) * z
            total += shock
            weight = alpha + theta * (shock < 0) if theta else alpha
            state = omega + weight * shock * shock + beta * state
    totals.append(total)

factors = np.exp((np.concatenate(totals) + DAYS * given["drift"]) / 100)
losses = np.sort(np.maximum(100 - 100 * factors, 0))
print(json.dumps({"ms": 1000 * (time.perf_counter() - start), "figure": losses[-(paths // 20):].mean()}))
