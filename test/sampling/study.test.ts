import { expect, test } from 'vitest';
import { analyseChange } from '../../core/study/change/steps.ts';
import { runStudy } from '../../core/study/run.ts';
import { mixedTerms } from '../support/sampling-cases.ts';
import { runner } from '../support/studies.ts';

const runOf = runner();
const model = { variance: 'lognormal', parameters: { volatility: 0.25 } };
const projection = { sampling: 'efficient', targetError: 0.006, paths: 2000, drift: { annualReturn: 0.05 } };

test.each([
  ['proxy', mixedTerms(200, 24)],
  ['shifted', mixedTerms(5, 24)],
])('%s paths serve the stresses, the replay and the analysis of change', async (method, policies) => {
  const scenarioOf = async (id, changes) => {
    const run = runOf({ model, projection, policies, confidence: [0.99, 0.95], ...changes });
    return { id, name: `Scenario ${id}`, study: run.study, files: run.files, result: await runStudy(run) };
  };
  const from = await scenarioOf(1, { basis: { lapse: 0.04 }, replay: {}, stresses: [{ name: 'None', lapseScale: 1 }] });
  const { book, reserves, replay, stresses } = from.result;
  const [{ cte, quantile }] = reserves;
  expect(book.sampling.method).toBe(method);
  expect(stresses.rows[0].reserves[0].cte.value / cte.value).toBeCloseTo(1, 9);
  for (const { loss, rank } of replay.rows) expect(rank > 0.95).toBe(loss > reserves[1].quantile.value);
  expect(quantile.value).toBeGreaterThan(0);

  // A tenth of a point more lapses, over at most two years, takes under 0.3% off.
  const to = await scenarioOf(2, { basis: { lapse: 0.041 } });
  const parts = (await analyseChange(from, to, runOf())).steps.flatMap((step) => step.parts);
  expect(parts.map(({ label }) => label)).not.toContain('Rerun on this version');
  expect(parts[0].change.cte / cte.value).toBeLessThan(-0.0005);
  expect(parts[0].change.cte / cte.value).toBeGreaterThan(-0.003);
});
