import type { Comparison } from '../../study/compare.ts';
import { describeStudy } from '../../study/words/assumptions.ts';
import { LIMITATIONS } from '../../study/words/limitations.ts';
import { type Cell, figure, FORMAT, moneyFormat, type Value } from '../layout/cells.ts';
import { type Column, type Fact, type Masthead, Report } from '../layout/sheet.ts';
import { addAssumptions } from '../study/assumptions.ts';
import { isSyntheticResult } from '../study/source.ts';
import { labelOf } from './charts.ts';

type Figure = Comparison['figures'][number];
type Entry = NonNullable<Figure['values'][number]>;

function addResults(sheet: Report, { scenarios, figures }: Comparison): void {
  if (figures.length === 0) return;
  const amounts = figures.filter(({ unit }) => unit === 'amount');
  const money = moneyFormat(amounts.flatMap(({ values }) => values.map((entry) => entry?.value)));
  const table = (heading: string, content: (entry: Entry, format: string) => Value | Cell): void => {
    const columns = scenarios.map((scenario, i): Column<Figure> => [
      labelOf(scenario),
      ({ values, unit }) => (values[i] ? content(values[i], unit === 'amount' ? money : FORMAT.percent) : null),
      money,
    ]);
    sheet.table(figures, [[heading, ({ label }) => label], ...columns]);
  };
  sheet.section('Results');
  table('Figure', ({ value }, format) => figure(value, format));
  table('Standard error', ({ standardError }, format) => figure(standardError, format));
  sheet.section(
    `Differences from ${labelOf(scenarios[0]).toLowerCase()}`,
    'A difference is beyond sampling error where it is over 1.96 standard errors, with the two runs taken as ' +
      'independent. Runs on one seed share their random numbers, so for them the test errs on the wide side.',
  );
  table('Difference', ({ difference }, format) => figure(difference?.value ?? null, format));
  table('Beyond sampling error', ({ difference }) => {
    if (!difference) return null;
    return difference.beyondSamplingError ? figure('Yes', FORMAT.word, 'failed') : 'No';
  });
}

export function comparisonSheet(comparison: Comparison, masthead: Masthead): Report {
  const { scenarios, differences } = comparison;
  const sheet = new Report('Comparison', masthead.title, masthead);
  sheet.facts(
    scenarios.map((scenario) => [
      labelOf(scenario),
      scenario.name + (isSyntheticResult(scenario.result) ? ' (SYNTHETIC PRICES)' : ''),
    ]),
  );
  sheet.section('Inputs that differ');
  if (differences.length === 0) sheet.text('None.');
  sheet.table(differences, [
    ['Input', ({ group, label }) => `${group}: ${label}`],
    ...scenarios.map((scenario, i): Column<Comparison['differences'][number]> => [
      labelOf(scenario),
      ({ values }) => values[i],
      FORMAT.word,
    ]),
  ]);
  addResults(sheet, comparison);
  const warnings = scenarios.flatMap((scenario) =>
    scenario.result.warnings.map(({ message }) => `${labelOf(scenario)}: ${message}`),
  );
  sheet.section('Warnings');
  sheet.list(warnings, 'warning');
  if (warnings.length === 0) sheet.text('None.');
  sheet.section('Limitations');
  sheet.list(LIMITATIONS);
  return sheet;
}

/** What the scenarios have in common, and what each was calculated from. */
export function sharedSheet({ scenarios, differences }: Comparison, masthead: Masthead): Report {
  const sheet = new Report('Shared inputs', 'Inputs that the scenarios share', masthead, 'narrow');
  const differing = new Set(differences.map(({ label }) => label));
  const shared = describeStudy(scenarios[0].study, scenarios[0].result).filter(({ label }) => !differing.has(label));
  addAssumptions(sheet, shared);
  sheet.section('Run record');
  for (const scenario of scenarios) {
    const { engine, inputs } = scenario.result;
    sheet.facts([
      [labelOf(scenario), `HSI Reserve ${engine.version}, numerics ${engine.numerics}`],
      ...inputs.map(({ file, sha256 }): Fact => [file, `SHA-256 ${sha256}`]),
    ]);
  }
  return sheet;
}
