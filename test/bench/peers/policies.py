"""A book of mixed benefits on lognormal paths in vectorised NumPy: policies.py STUDY_JSON"""
import json
import sys
import time

import numpy as np

with open(sys.argv[1], encoding="utf-8") as file:
    study = json.load(file)
policies, basis, paths = study["policies"], study["basis"], study["projection"]["paths"]
rates = np.loadtxt(basis["mortality"]["file"], delimiter=",", skiprows=1)[:, 1:]
BLOCK = 25  # Policies at a time: small enough to stay in the processor's cache.

start = time.perf_counter()
months = policies[0]["termMonths"]
shocks = np.random.default_rng(1).standard_normal((months, paths))
drift = np.log1p(study["projection"]["drift"]["annualReturn"]) / 12
growth = np.exp(drift + study["model"]["parameters"]["volatility"] / np.sqrt(12) * shocks)
losses = np.zeros(paths)

for first in range(0, len(policies), BLOCK):
    block = policies[first : first + BLOCK]

    def column(key):
        return np.array([[float(policy.get(key, 0))] for policy in block])

    fund, maturity, death = (np.repeat(column(key), paths, 1) for key in ("fund", "maturityBenefit", "deathBenefit"))
    withdrawal, roll_up, ages = column("withdrawal"), 1 + column("rollUp"), column("age").astype(int)
    ratchet_maturity = column("ratchet") * (column("maturityBenefit") > 0)
    ratchet_death = column("ratchet") * (column("deathBenefit") > 0)
    sexes = np.array([[int(policy["sex"] == "female")] for policy in block])
    fee = 1 - (1 - column("fee")) ** (1 / 12)
    income = fee * column("guaranteeFee") / column("fee")
    staying = (1 - basis["lapse"]) ** (1 / 12)
    in_force = np.ones_like(fund)
    value = np.zeros_like(fund)
    for month in range(1, months + 1):
        fund *= growth[month - 1]
        flow = -income * fund
        fund *= 1 - fee
        dying = 1 - (1 - rates[ages + (month - 1) // 12, sexes]) ** (1 / 12)
        flow += dying * np.maximum(death - fund, 0)
        flow *= in_force
        in_force *= 1 - dying
        if month < months:
            in_force *= np.where(fund > 0, staying, 1)
        if month % 12 == 0:
            flow += in_force * np.maximum(withdrawal - fund, 0)
            fund = np.maximum(fund - withdrawal, 0)
            maturity = np.maximum(np.maximum(maturity - withdrawal, 0) * roll_up, ratchet_maturity * fund)
            death = np.maximum(np.maximum(death - withdrawal, 0) * roll_up, ratchet_death * fund)
        if month == months:
            flow += in_force * np.maximum(maturity - fund, 0)
        value += flow * (1 + basis["discountRate"]) ** (-month / 12)
    losses += value.sum(0)

print(json.dumps({"ms": 1000 * (time.perf_counter() - start), "figure": np.sort(losses)[-(paths // 20):].mean()}))
