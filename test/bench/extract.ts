import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { addDays } from '../../core/market/calendar.ts';
import { seededRandom } from '../support/random.ts';
import { write } from './desk.ts';

/** An administration system's extract, with dates, codes, two currencies and formulas. */
function extractStudy(count) {
  const { uniform } = seededRandom(1);
  const date = (from, days) =>
    addDays(from, Math.floor(days * uniform()))
      .split('-')
      .reverse()
      .join('/');
  const figure = (least, most, decimals) => (least + (most - least) * uniform()).toFixed(decimals);
  const rows = Array.from({ length: count }, (_, i) => [
    `HK${String(i).padStart(8, '0')}`,
    `UL${i % 12}`,
    i % 3 ? 'HKD' : 'USD',
    1 + (i % 2),
    date('1950-01-01', 15_000),
    date('2010-01-01', 6000),
    date('2027-02-01', 3600),
    figure(1000, 50_000, 4),
    figure(8, 14, 4),
    figure(10_000, 500_000, 2),
    figure(1, 2, 2),
    `Branch ${i % 40}`,
  ]);
  const headings = 'Policy no,Plan,Ccy,Gender,DOB,Issued,Expiry,Units held,Unit price,Floor,Charge,Office';
  const columns = {
    issueDate: 'Issued',
    fund: '=[Units held] * [Unit price]',
    maturityBenefit: 'Floor',
    fee: '=Charge / 100',
  };
  return {
    valuationDate: '2026-12-31',
    currency: 'HKD',
    exchangeRates: { USD: 7.8 },
    policies: {
      file: write('extract.csv', [headings, ...rows, ''].join('\n')),
      columns,
      codes: { sex: { 1: 'male', 2: 'female' } },
    },
  };
}

/** From launch to exit, with every row checked, resolved and totalled. */
export function loadExtract(count) {
  const study = write('extract.json', extractStudy(count));
  const start = performance.now();
  const { rows, megabytes } = JSON.parse(
    execFileSync(process.execPath, [join(import.meta.dirname, 'read-book.ts'), study]),
  );
  if (rows !== count) throw new Error(`${rows} of ${count} policies were read.`);
  return { wallMs: performance.now() - start, megabytes };
}
