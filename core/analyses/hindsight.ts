import type * as z from 'zod';
import { section, table, text } from '../report/blocks.ts';
import { decimals, percentage, WHOLE } from '../report/formats.ts';
import type { Chart, Choice, Fact, Report, Series, View } from '../report/types.ts';
import { counted, fixed, percent, whole } from '../runtime/format.ts';
import { InputError } from '../runtime/problems.ts';
import { bookedOf, levelChoice } from '../study/reports/measures.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import * as field from '../study/schema/fields.ts';
import { pathCount } from '../study/schema/projection.ts';
import { driftName, modelName } from '../study/words/model.ts';
import { hindsightCaveat, isTooShort, ROUNDING, shortVerdict } from '../study/words/hindsight.ts';
import { horizonName } from '../study/words/validation.ts';
import type { HindsightResult, HindsightRow, HindsightSeries } from '../validation/types.ts';
import type { Analysis, StageInputs, StudyWith } from './analysis.ts';
import { horizonYears } from './fields.ts';
import { PRICES } from './needs.ts';

const HELP = 'methods/validation#hindsight-test';
/** Leaves room for the bars' labels. The automatic axis would run to 120%. */
const ROOM_FOR_NOTES = 1.15;

const schema = field.section({
  years: field.distinct(horizonYears, 10, 'horizons in years').default([1, 5, 10]),
  historyYears: field.integer(1, 100).optional(),
  paths: pathCount.optional(),
});
type Sections = { hindsight: z.output<typeof schema> };

/** One horizon under one drift. */
interface Trial extends HindsightRow {
  horizon: string;
  driftLabel: string;
  series: HindsightSeries;
}

/** By horizon, each with the study's own drift first. */
function trialsAt({ rows, otherDrifts, series }: HindsightResult, level: number): Trial[] {
  return [...rows, ...otherDrifts]
    .map((row, place) => ({
      ...row,
      horizon: horizonName(row.years),
      driftLabel:
        driftName(row.drift) +
        (typeof row.drift === 'string' ? ' drift' : '') +
        (place < rows.length ? ' (the study’s)' : ''),
      series: series[place],
    }))
    .filter(({ confidence }) => confidence === level)
    .sort((a, b) => a.years - b.years);
}

const tally = ({ breaches, origins }: HindsightRow): string => `${whole(breaches)} of ${whole(origins)}`;

function choiceOf(label: string, names: string[]): Choice<string> {
  return { label, options: [...new Set(names)].map((value) => ({ value, label: value })) };
}

function breachChart(tested: Trial[], level: number): Chart {
  const horizons = [...new Set(tested.map(({ horizon }) => horizon))];
  const series = [...Map.groupBy(tested, ({ driftLabel }) => driftLabel)].map(([label, trials]): Series => {
    const own = horizons.map((name) => trials.find(({ horizon }) => horizon === name));
    const y = own.map((trial) => (trial ? trial.breaches / trial.origins : null));
    return { label, kind: 'bars', x: [...horizons.keys()], y, notes: own.map((trial) => (trial ? tally(trial) : '')) };
  });
  const isTall = tested.some(({ breaches, origins }) => breaches > 0.85 * origins);
  return {
    kind: 'chart',
    label: `Breaches of the ${percent(level)} adverse level by horizon and drift`,
    series,
    markers: [{ label: `Intended: ${percent(1 - level)}`, y: 1 - level, colour: 'muted' }],
    x: { title: 'Horizon', categories: horizons },
    y: { title: 'Quarter ends breached', format: percentage(1), min: 0, max: isTall ? ROOM_FOR_NOTES : undefined },
    height: 200,
  };
}

function outcomeChart({ series, horizon, confidence, driftLabel }: Trial): Chart {
  const { originDates, originIndex, adverseFactors, actualFactors } = series;
  const levels = (factors: number[]): number[] => factors.map((factor, origin) => factor * originIndex[origin]);
  const actual = levels(actualFactors);
  const breaches = [...originDates.keys()].filter((origin) => actualFactors[origin] < adverseFactors[origin]);
  const [x, y] = [breaches.map((origin) => originDates[origin]), breaches.map((origin) => actual[origin])];
  return {
    kind: 'chart',
    label: `The ${percent(confidence)} adverse level after ${horizon} and the outcome; ${driftLabel}`,
    series: [
      { label: 'Adverse level, as projected', x: originDates, y: levels(adverseFactors), colour: 0 },
      { label: 'Where the index ended', x: originDates, y: actual, colour: 'text' },
      ...(breaches.length > 0 ? [{ label: 'Breach', kind: 'points', x, y, colour: 'fail' } as const] : []),
    ],
    x: { title: 'Quarter end from which it was projected' },
    y: { title: `Index ${horizon} later`, format: WHOLE, log: true },
    height: 220,
  };
}

function report(result: HindsightResult, study: StudyWith<Sections>, view: View): Report {
  const levels = levelChoice(study);
  const level = view.chosen(levels);
  const tested = trialsAt(result, level).filter(({ origins }) => origins > 0);
  const horizons = {
    ...choiceOf(
      'Horizon shown',
      tested.map(({ horizon }) => horizon),
    ),
    usual: tested.at(-1)?.horizon,
  };
  const trials = tested.filter(({ horizon }) => horizon === view.chosen(horizons));
  const drifts = choiceOf(
    'Drift shown',
    trials.map(({ driftLabel }) => driftLabel),
  );
  const shown = trials.find(({ driftLabel }) => driftLabel === view.chosen(drifts));
  const historyYears = study.hindsight?.historyYears;
  const history = historyYears ? ` on the ${counted(historyYears, 'year')} before` : '';
  const charts = shown && [
    ...section(
      {
        title: `How often the index ended below its ${percent(level)} adverse level`,
        subtitle: `${modelName(study.model)}, fitted afresh at each quarter end${history}, with ${counted(result.paths, 'path')}`,
        help: HELP,
        choices: [levels],
      },
      breachChart(tested, level),
    ),
    ...section(
      {
        title: 'Level and outcome',
        subtitle: `The index ${shown.horizon} after each quarter end`,
        choices: [horizons, drifts],
      },
      outcomeChart(shown),
    ),
  ];
  const records = view.shown(levels).flatMap((each) =>
    section(
      { title: `Hindsight record at ${percent(each)}`, subtitle: 'Overlapping windows are not independent' },
      table('Hindsight record', trialsAt(result, each), [
        { label: 'Horizon', value: ({ horizon }) => horizon },
        { label: 'Drift', value: ({ drift }) => driftName(drift) },
        { group: 'Quarter ends', label: 'Tested', value: ({ origins }) => origins, format: WHOLE },
        { group: 'Quarter ends', label: 'Independent', value: (trial) => trial.independentWindows, format: WHOLE },
        { group: 'Breaches', label: 'Seen', value: ({ breaches }) => breaches, format: WHOLE },
        { group: 'Breaches', label: 'Expected', value: (trial) => trial.expectedBreaches, format: decimals(1) },
        { label: 'Verdict', value: shortVerdict, prose: true },
      ]),
      ...hindsightCaveat(trialsAt(result, each)).map((caveat) => text(caveat, 'note')),
    ),
  );
  return [...(charts ?? []), ...records];
}

/**
 * Overlapping windows allow no test of significance, so only over twice the intended breaches count as a failure.
 * A level that held passes only where the independent windows were enough to expect a breach.
 */
function findingOf(row: HindsightRow): Fact {
  const { years, confidence, origins, breaches, expectedBreaches, independentWindows, verdict } = row;
  const label = `Hindsight, ${horizonName(years)}`;
  if (origins === 0) return { label, text: verdict };
  const excess = breaches / expectedBreaches - ROUNDING;
  const isUnproven = excess <= 1 && isTooShort(row);
  const text =
    `The index ended below its ${percent(confidence)} adverse level from ${tally(row)} past quarter ends, where ` +
    `${fixed(expectedBreaches, 1)} were expected. The history holds ${counted(independentWindows, 'independent window')}` +
    (isUnproven ? ', too few to show that the level is safe.' : '.');
  return { label, text, tone: excess > 2 ? 'fail' : excess > 1 || isUnproven ? 'warn' : 'pass' };
}

/** The inputs of a hindsight test: those of the fit, and the settings that affect paths simulated from a past date. */
export function hindsightInputs({ projection, basis }: BaseStudy, { fit }: StageInputs): object {
  const { paths, indexLevel, targetError, sampling, ...generator } = projection;
  return { ...fit, generator, discountRate: generator.drift === 'risk-neutral' && basis.discountRate };
}

export const hindsight: Analysis<typeof schema, HindsightResult, Sections> = {
  title: 'Hindsight test',
  about:
    'Goes back to each past quarter end, fits the model to what was known then, and checks whether the index ' +
    'ended below the adverse level on which a reserve would have rested.',
  action: 'Run the hindsight test',
  help: HELP,
  topic: 'validation',
  position: 1,
  schema,
  needs: [PRICES],
  ofFirstIndex: true,

  dependsOn: (study, inputs) => ({ ...hindsightInputs(study, inputs), confidence: study.confidence }),

  async run(settings, run, tools) {
    const { model, confidence, data } = run.study;
    const [index] = await tools.loadPrices(run);
    const sampler = await tools.samplerOf(run, model, index);
    if (data?.returns === 'simple') {
      const field = 'data.returns';
      throw new InputError('The hindsight test projects the index, which needs log returns.', { field });
    }
    const paths = { prices: index.prices, spec: tools.specOf(model), settings: await tools.settingsOf(run) };
    return tools.runHindsight(
      { ...settings, ...paths, confidence, sampleOf: (prices) => sampler(prices).sample },
      tools.jobOf(run, 'Projecting from each past quarter end'),
    );
  },

  report,

  findings: ({ rows }, study) => rows.filter((row) => row.confidence === bookedOf(study).confidence).map(findingOf),

  assumptions: ({ years, historyYears, paths }) => [
    ['Hindsight test', years.map(horizonName).join(', ')],
    ['Hindsight history', historyYears !== undefined && `The ${counted(historyYears, 'year')} before each quarter end`],
    ['Hindsight test: paths', paths !== undefined && whole(paths)],
  ],
};
