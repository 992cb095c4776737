import { expect, test } from 'vitest';
import { headline } from '../../core/study/reports/reserve.ts';
import { runStudy } from '../../core/study/run.ts';
import { shortVerdict } from '../../core/study/words/hindsight.ts';
import { runner } from '../support/studies.ts';

const runOf = runner(1);

test('the headline gives the chance of a claim, unless a product of the user’s own pays on death', async () => {
  const shown = async (cashFlow) => {
    const columns = [
      { name: 'account', start: 'fund', formula: 'PREV(account) * growth' },
      { name: 'paid', cashFlow, formula: 'IF(month = termMonths, MAX(fund - account, 0), 0)' },
    ];
    const run = runOf({
      products: [{ name: 'Own', columns }],
      policies: [{ product: 'Own', fund: 100, termMonths: 24 }],
    });
    return JSON.stringify(headline(await runStudy(run), run.study));
  };
  expect(await shown('maturity')).toContain('Chance of a claim');
  expect(await shown('death')).toContain('Chance that claims exceed income');
});

test.each([
  [{ breaches: 5 }, 'Held.'],
  [{ breaches: 0, independentWindows: 19 }, 'Held, but the history is too short to show that it is safe.'],
  [{ breaches: 6 }, 'Breached more often than intended.'],
  [{ breaches: 40, independentWindows: 3 }, 'Breached far more often than intended.'],
  [{ breaches: 5, skippedOrigins: 2 }, 'Held. Another 2 quarter ends could not be tested.'],
  [{ origins: 0, verdict: 'Nothing could be tested.' }, 'Nothing could be tested.'],
])('a hindsight record of %j reads "%s"', (changes, words) => {
  const row = { confidence: 0.95, origins: 100, expectedBreaches: 5, independentWindows: 20, skippedOrigins: 0 };
  expect(shortVerdict({ ...row, ...changes })).toBe(words);
});
