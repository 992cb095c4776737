"""A product whose lapses follow a power of the fund over the guarantee, in vectorised NumPy: powers.py STUDY_JSON"""
import json
import sys
import time

import numpy as np

with open(sys.argv[1], encoding="utf-8") as file:
    study = json.load(file)
policies, basis, paths = study["policies"], study["basis"], study["projection"]["paths"]
elasticity = study["products"][0]["inputs"]["elasticity"]
BLOCK = 25  # Policies at a time: small enough to stay in the processor's cache.


def monthly(rate):
    return 1 - (1 - rate) ** (1 / 12)


start = time.perf_counter()
months = policies[0]["termMonths"]
shocks = np.random.default_rng(1).standard_normal((months, paths))
drift = np.log1p(study["projection"]["drift"]["annualReturn"]) / 12
growth = np.exp(drift + study["model"]["parameters"]["volatility"] / np.sqrt(12) * shocks)
discounts = (1 + basis["discountRate"]) ** (-np.arange(1, months + 1) / 12)
losses = np.zeros(paths)

for first in range(0, len(policies), BLOCK):
    fund, guarantee, fee, income = (
        np.array([[policy[key]] for policy in policies[first : first + BLOCK]])
        for key in ("fund", "maturityBenefit", "fee", "guaranteeFee")
    )
    kept, earned = 1 - monthly(fee), monthly(income)
    account = np.repeat(fund, paths, 1)
    in_force = np.ones_like(account)
    value = np.zeros_like(account)
    for month in range(months):
        account *= growth[month]
        account *= kept
        value -= in_force * account * (earned * discounts[month])
        in_force *= 1 - monthly(basis["lapse"]) * np.minimum((account / guarantee) ** elasticity, 3)
    value += in_force * np.maximum(guarantee - account, 0) * discounts[-1]
    losses += value.sum(0)

print(json.dumps({"ms": 1000 * (time.perf_counter() - start), "figure": np.sort(losses)[-(paths // 20):].mean()}))
