// The page that gets signed.
import type { Reserve } from '../../reserving/types.ts';
import { amount, counted, percent, whole } from '../../runtime/format.ts';
import type { StudyResult } from '../../study/result.ts';
import { describeStudy } from '../../study/words/assumptions.ts';
import { LIMITATIONS } from '../../study/words/limitations.ts';
import { ANALYSIS_NAMES, modelName } from '../../study/words/model.ts';
import { horizonName } from '../../study/words/validation.ts';
import { figure, FORMAT, moneyFormat } from '../layout/cells.ts';
import { type Fact, Report } from '../layout/sheet.ts';
import { fitFacts } from './model.ts';
import type { Source } from './source.ts';

const KEY_ASSUMPTIONS = new Set([
  'Source of parameters',
  'Paths from',
  'Drift',
  'Drift adjustment',
  'Volatility scale',
  'Dividend yield',
]);
/** More would shrink the page too far to be read. */
const MOST_WARNINGS = 10;

export function reserveFormat({ reserves = [], meanLoss }: StudyResult): string {
  return moneyFormat([meanLoss?.value, ...reserves.map(({ cte }) => cte.value)]);
}

export function indexFormat(reserves: Reserve[]): string {
  return reserves.some(({ adverseIndex }) => (adverseIndex ?? 0) >= 1_000) ? FORMAT.whole : FORMAT.two;
}

function addReserves(sheet: Report, { result }: Source): void {
  const { reserves, meanLoss, book, fairFee } = result;
  if (!reserves || !meanLoss || !book) return;
  const money = reserveFormat(result);
  const error = (standardError: number): string =>
    `Standard error ${amount(standardError, Math.max(Math.abs(meanLoss.value), reserves[0].cte.value))}`;
  sheet.section(`Reserve, on ${counted(book.paths, 'path')}`);
  sheet.table<Reserve>(reserves, [
    ['Confidence', ({ confidence }) => ({ value: percent(confidence), look: 'headline' })],
    ['Quantile reserve', ({ quantile }) => figure(quantile.value, money, 'headline'), money],
    ['95% interval, from', ({ quantile }) => quantile.low, money],
    ['95% interval, to', ({ quantile }) => quantile.high, money],
    ['CTE', ({ cte }) => figure(cte.value, money, 'headline'), money],
    ['Standard error of CTE', ({ cte }) => cte.standardError, money],
    ['Adverse index level', ({ adverseIndex }) => adverseIndex, indexFormat(reserves)],
    ["Adverse level over today's", ({ adverseFactor }) => adverseFactor, FORMAT.percent],
  ]);
  const { riskNeutral, claimProbability } = book;
  sheet.facts([
    ['Mean loss', figure(meanLoss.value, money), error(meanLoss.standardError)],
    ['Chance of a claim', figure(claimProbability.value, FORMAT.percent)],
    riskNeutral && [
      'Market-consistent cost',
      figure(riskNeutral.cost.value, money),
      error(riskNeutral.cost.standardError),
    ],
    fairFee && [ANALYSIS_NAMES.fairFee, fairFee.message],
  ]);
}

function keyAssumptions({ study, result }: Source): Fact[] {
  const { data, fit, book } = result;
  const all = describeStudy(study, result);
  const drift = book?.pathSummary.annualDrift;
  const facts: Fact[] = [];
  const prices = all.find(({ label }) => label === 'Prices');
  if (data && prices) facts.push(['Prices', `${prices.value}; ${data.firstDate} to ${data.lastDate}`]);
  if (fit && all.some(({ group }) => group === 'Model')) facts.push(['Model', modelName(study.model)]);
  for (const { label, value } of all.filter((line) => KEY_ASSUMPTIONS.has(line.label))) {
    const isImplied = label === 'Drift' && typeof drift === 'number' && !value.includes('%');
    facts.push([label, isImplied ? `${value}, ${percent(drift, 2)} a year` : value]);
  }
  if (book) {
    const { rows, count, fund, longestTermYears } = book.totals;
    const terms = all.filter(({ group }) => group === 'Policies');
    const totals = `${counted(count, 'policy', 'policies')}; fund ${amount(fund)}; longest term ${counted(longestTermYears, 'year')}`;
    facts.push(
      rows === 1 && Array.isArray(study.policies)
        ? ['Policy', terms.map(({ label, value }) => `${label} ${value}`).join('; ')]
        : ['Policies', totals],
    );
  }
  return [...facts, ...all.filter(({ group }) => group === 'Basis').map(({ label, value }): Fact => [label, value])];
}

function testOutcomes({ backtest, hindsight, calibration, league }: StudyResult): Fact[] {
  const facts: Fact[] = [];
  if (backtest) {
    const passed = backtest.filter((row) => row.passed).length;
    facts.push([ANALYSIS_NAMES.backtest, `${passed} of ${counted(backtest.length, 'VaR forecast')} passed.`]);
  }
  if (hindsight?.length) {
    const counts = hindsight.map(
      ({ years, confidence, breaches, origins }) =>
        `${whole(breaches)} of ${whole(origins)} (${horizonName(years)}, ${percent(confidence)})`,
    );
    facts.push([ANALYSIS_NAMES.hindsight, `Breaches of the adverse level:  ${counts.join('; ')}.`]);
  }
  if (calibration) {
    const { table, passed } = calibration;
    const words = [`${passed ? 'Meets' : 'Does not meet'} the table: ${table.name}.`, table.caveat];
    facts.push([ANALYSIS_NAMES.calibration, words.filter(Boolean).join(' ')]);
  }
  const valued = league?.rows.flatMap(({ reserves }) => reserves?.slice(0, 1) ?? []) ?? [];
  if (valued.length > 1) {
    const ctes = valued.map(({ cte }) => cte.value);
    const [low, high] = [Math.min(...ctes), Math.max(...ctes)];
    const range = `runs from ${amount(low, high)} to ${amount(high)}`;
    facts.push([
      ANALYSIS_NAMES.league,
      `Over ${ctes.length} models, the CTE at ${percent(valued[0].confidence)} ${range}.`,
    ]);
  }
  return facts;
}

function addSignOff(sheet: Report): void {
  const line = (look: 'heading' | 'signature', ...[role, name, signature, date]: (string | undefined)[]): void => {
    const row = (sheet.rows[sheet.rows.length] = []) as Report['rows'][number];
    row[0] = { value: role, look: look === 'heading' ? look : 'body' };
    row[1] = { value: name, look, span: 2 };
    row[3] = { value: signature, look, span: 3 };
    row[6] = { value: date, look, span: 'rest' };
  };
  sheet.section('Sign-off');
  line('heading', 'Role', 'Name', 'Signature', 'Date');
  for (const role of ['Prepared by', 'Checked by', 'Approved by']) line('signature', role);
}

export function summarySheet(source: Source): Report {
  const { result, masthead, saved, unrepeatable } = source;
  const sheet = new Report('Summary', masthead.title, masthead, 'one-page');
  const standing = saved ? `Scenario ${saved.id}${saved.locked ? ', locked as final' : ''}` : 'Not saved as a scenario';
  sheet.text(`${standing}. Calculated by HSI Reserve ${result.engine.version}.`, 'note');
  if (unrepeatable) {
    sheet.text(`These are the saved figures. The sheets of live formulas are left out. ${unrepeatable}`, 'warning');
  }
  addReserves(sheet, source);
  if (result.fit && !result.reserves) {
    sheet.section('Fit');
    sheet.facts(fitFacts(result.fit, source));
  }
  sheet.section('Key assumptions');
  sheet.facts(keyAssumptions(source));
  const outcomes = testOutcomes(result);
  if (outcomes.length > 0) {
    sheet.section('Tests of the model');
    sheet.facts(outcomes);
  }

  sheet.section('Warnings');
  const warnings = result.warnings.map(({ message }) => message);
  sheet.list(warnings.slice(0, MOST_WARNINGS), 'warning');
  if (warnings.length === 0) sheet.text('None.');
  if (warnings.length > MOST_WARNINGS) {
    sheet.text(`${whole(warnings.length - MOST_WARNINGS)} more are on the Run record sheet.`, 'warning');
  }
  if (result.reserves) {
    sheet.section('Limitations');
    sheet.list(LIMITATIONS);
  }
  addSignOff(sheet);
  return sheet;
}
