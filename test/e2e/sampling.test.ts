import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { mixedTerms } from '../support/sampling-cases.ts';
import { openStudy } from './steps.ts';

browserTest('a long run waits for the user’s word, shows its time left, and is quick when efficient', async () => {
  await using app = await launchApp({ viewport: { width: 1366, height: 768 } });
  const screen = await openStudy(app, {
    model: { variance: 'lognormal', parameters: { volatility: 0.25 } },
    projection: { paths: 10_000_000, drift: { annualReturn: 0.05 } },
    policies: mixedTerms(1000, 120),
  });
  const { page } = screen;
  await screen.sees(/This run would take about \d+ minutes/);
  await screen.click('Run it');
  await page
    .getByRole('region', { name: 'Current reserve' })
    .getByText(/about \d+ minutes left/)
    .waitFor();

  await page.getByText('Simulation', { exact: true }).click();
  await page.getByRole('radiogroup', { name: 'Sampling' }).getByText('Efficient', { exact: true }).click();
  await page.getByLabel('Paths', { exact: true }).fill('20000');
  await screen.sees('20,000 paths of Lognormal');
});
