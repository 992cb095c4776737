import { expect } from 'vitest';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { history, POLICY } from './files.ts';
import { cell, openStudy, soon } from './steps.ts';

const prices = history('prices.csv', 1200);

browserTest('leads with the best forecast, holds the long run, and adopts the recommended model', async () => {
  await using app = await launchApp();
  const study = {
    data: { file: 'prices.csv' },
    model: { parameters: { alpha: 0.2, beta: 0.79 } },
    projection: { paths: 1000 },
    policies: [POLICY],
    advice: { models: [{ longRunVolatility: 'sample' }] },
  };
  const screen = await openStudy(app, study, [prices.file]);
  await screen.go('Model');
  await screen.tab('Forecast');
  // After the 63 of its label, and about the 90 of its interval.
  const [, volatility, , low, high] = await screen.figure('Next 63 days');
  expect([low, volatility, high]).toEqual([low, volatility, high].toSorted((a, b) => a - b));
  expect((await screen.study()).forecastContest).toBeUndefined();

  await screen.go('Validation');
  await screen.tab('Forecast contest');
  await screen.click('Run the contest');
  expect(cell((await screen.rows('Forecast record'))[0], 7)).toBe(volatility);
  await expectAccessible(screen.page);

  await screen.go('Model');
  await screen.click('Hold to the sample');
  const mean = prices.returns.reduce((total, r) => total + r) / 1200;
  const variance = prices.returns.reduce((total, r) => total + (r - mean) ** 2, 0) / 1199;
  await soon(() => screen.value('Long-run volatility')).toBeCloseTo(Math.sqrt(247 * variance), 1);
  await screen.page
    .getByRole('combobox', { name: 'Long-run volatility' })
    .selectOption({ label: 'Held to a stated level' });
  await screen.fill('Stated volatility', 30);
  await soon(() => screen.value('Long-run volatility')).toBe(30);

  await screen.tab('Advice');
  await screen.click('Recommend a model');
  await screen.sees('Use GARCH(1,1), normal, held to the sample:');
  await expectAccessible(screen.page);
  await screen.click('Use this model: GARCH(1,1), normal, held to the sample');
  const { model } = await screen.study();
  expect([model.longRunVolatility, model.parameters]).toEqual(['sample', undefined]);
});
