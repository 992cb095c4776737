// The projection rules written out as plainly as possible. It shares no code with the product.

function discount(rate, years) {
  if (typeof rate === 'number') return (1 + rate) ** -years;
  const atYear = (year) => (year === 0 ? 1 : (1 + rate[Math.min(year, rate.length) - 1]) ** -year);
  const year = Math.floor(years);
  return atYear(year) * (atYear(year + 1) / atYear(year)) ** (years - year);
}

function deathRate({ mortality }, policy, month) {
  if (!mortality) return 0;
  const rates = mortality.table[policy.sex];
  const position = Math.floor(policy.age + (month - 1) / 12) - mortality.table.firstAge;
  return position >= rates.length - 1 ? 1 : Math.min(1, mortality.scale * rates[position]);
}

const lapseRate = ({ lapse }, month) =>
  Array.isArray(lapse) ? (lapse[Math.ceil(month / 12) - 1] ?? lapse.at(-1)) : lapse;

/** `levels[name][k]` is the index after k months, from 1 at k = 0. Gives each month's cash flows. */
function naiveFlows(policy, basis, levels) {
  const weights = policy.weights ?? { [Object.keys(levels)[0]]: 1 };
  const term = policy.termMonths;
  const benefits = ['maturityBenefit', 'deathBenefit'].filter((name) => policy[name] > 0);
  const now = { ...policy };
  const flows = [];
  for (let month = 1; month <= term; month++) {
    const flow = {
      deathClaims: 0,
      withdrawalClaims: 0,
      maturityClaims: 0,
      surrenderClaims: 0,
      expenses: 0,
      feeIncome: 0,
    };
    for (const name of ['fund', ...benefits]) now[name] += policy.contribution;
    let growth = 0;
    for (const name in weights) growth += (weights[name] * levels[name][month]) / levels[name][month - 1];
    now.fund *= growth * (1 + basis.dividendYield) ** (1 / 12);
    const fee = now.fund * (1 - (1 - policy.fee) ** (1 / 12));
    now.fund -= fee;
    if (policy.fee > 0) flow.feeIncome = (now.count * fee * policy.guaranteeFee) / policy.fee;

    const deaths = now.count * (1 - (1 - deathRate(basis, policy, month)) ** (1 / 12));
    flow.deathClaims = deaths * Math.max(now.deathBenefit - now.fund, 0);
    now.count -= deaths;

    if (month < term && now.fund > 0) {
      let due = 0;
      for (let later = term; later >= month; later -= 12) due += policy.withdrawal;
      const multiplier = 1 - 1.25 * (Math.max(now.maturityBenefit, due) / now.fund - 1.1);
      const rate = lapseRate(basis, month) * (basis.dynamicLapse ? Math.min(1, Math.max(0.5, multiplier)) : 1);
      now.count *= (1 - rate) ** (1 / 12);
    }

    if ((term - month) % 12 === 0) {
      flow.withdrawalClaims = now.count * Math.max(policy.withdrawal - now.fund, 0);
      for (const name of ['fund', ...benefits]) now[name] = Math.max(now[name] - policy.withdrawal, 0);
      for (const name of benefits) now[name] = Math.max(now[name] * (1 + policy.rollUp), policy.ratchet ? now.fund : 0);
    }
    if (month === term) flow.maturityClaims = now.count * Math.max(now.maturityBenefit - now.fund, 0);

    const net = flow.deathClaims + flow.withdrawalClaims + flow.maturityClaims - flow.feeIncome;
    flows.push({ ...flow, net, presentValue: net * discount(basis.discountRate, month / 12) });
  }
  return flows;
}

/** A book's loss on one path, each policy's part of it, and each policy's flows. */
export function naiveLoss(policies, basis, levels) {
  const flows = policies.map((policy) => naiveFlows(policy, basis, levels));
  const months = Math.max(...policies.map((policy) => policy.termMonths));
  let parts = policies.map(() => 0);
  let chosen = { flows, parts, loss: 0 };
  for (let month = 0; month < months; month++) {
    parts = parts.map((part, row) => part + (flows[row][month]?.presentValue ?? 0));
    const loss = parts.reduce((sum, part) => sum + part);
    if (basis.loss === 'present-value' || loss > chosen.loss) chosen = { flows, parts, loss };
  }
  return chosen;
}
