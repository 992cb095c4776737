import type { Fact } from '../../report/types.ts';
import { amount, counted, inWords, percent, whole } from '../../runtime/format.ts';
import type { StudyResult } from '../result.ts';
import type { Study } from '../schema.ts';
import { describeStudy } from '../words/assumptions.ts';
import { marketLines } from '../words/assumptions/markets.ts';
import { productLines } from '../words/assumptions/products.ts';
import { modelName } from '../words/model.ts';
import { samplingInWords } from '../words/sampling.ts';

const KEY_LINES = new Set([
  'Source of parameters',
  'Paths from',
  'Drift',
  'Drift adjustment',
  'Volatility scale',
  'Dividend yield',
  'Exchange rates',
]);

/** The key assumptions, in about a dozen lines. */
export function keyAssumptions(study: Study, result: StudyResult): Fact[] {
  const { data, fit, book } = result;
  const all = describeStudy(study, result);
  const drift = book?.pathSummary.annualDrift;
  const facts: Fact[] = [];
  const add = (label: string, text: string): unknown => facts.push({ label, text });
  const prices = all.find(({ label }) => label === 'Prices');
  if (data && prices) add('Prices', `${prices.value}; ${data.firstDate} to ${data.lastDate}`);
  if (fit && all.some(({ group }) => group === 'Model')) add('Model', modelName(study.model));
  for (const { label, value } of all.filter((line) => KEY_LINES.has(line.label))) {
    const isImplied = label === 'Drift' && typeof drift === 'number' && !value.includes('%');
    add(label, isImplied ? `${value}, ${percent(drift, 2)} a year` : value);
  }
  for (const [label, value] of marketLines(study)) if (value) add(label, value);
  if (book) add('Paths', whole(book.paths) + (study.projection.file ? '' : `, from seed ${study.projection.seed}`));
  if (book && study.projection.sampling === 'efficient') add('Sampling', samplingInWords(book));
  if (book?.totals.rows === 1 && Array.isArray(study.policies)) {
    const ofProducts = productLines(study).map(([label]) => label);
    const terms = all.filter(({ group, label }) => group === 'Policies' && !ofProducts.includes(label));
    add('Policy', terms.map(({ label, value }) => `${label} ${value}`).join('; '));
  } else if (book) {
    const { count, fund, longestTermYears } = book.totals;
    add(
      'Policies',
      `${counted(count, 'policy', 'policies')}; fund ${amount(fund)}; longest term ${counted(longestTermYears, 'year')}`,
    );
  }
  if (study.products?.length) add('Products', inWords(study.products.map(({ name }) => name)));
  for (const { group, label, value } of all) if (group === 'Basis' && !KEY_LINES.has(label)) add(label, value);
  return facts;
}
