import type * as z from 'zod';
import { section, table } from '../report/blocks.ts';
import { LEVEL, percentage, range, WHOLE, WORDS } from '../report/formats.ts';
import type { Report, Series, View } from '../report/types.ts';
import { counted, percent } from '../runtime/format.ts';
import { levelChoice } from '../study/reports/measures.ts';
import * as field from '../study/schema/fields.ts';
import { modelName } from '../study/words/model.ts';
import type { ValueAtRiskResult } from '../validation/types.ts';
import type { Analysis, StudyWith } from './analysis.ts';
import { DAILY_MODEL, MODEL } from './needs.ts';

const HELP = 'methods/validation#value-at-risk';
const METHOD_NAMES = { parametric: 'Fitted distribution', filtered: 'Residuals' };
const MEASURE_NAMES = { valueAtRisk: 'VaR', expectedShortfall: 'Expected shortfall' };
const RETURN = percentage(2);

const schema = field.section({
  days: field.list(field.integer(1, 2500), 20, 'horizons in trading days').default([1, 10]),
  zeroMean: field.flag.default(false),
});
type Sections = { valueAtRisk: z.output<typeof schema> };

function report(result: ValueAtRiskResult, study: StudyWith<Sections>, view: View): Report {
  const levels = levelChoice(study);
  const level = view.chosen(levels);
  const rows = result.rows.toSorted((a, b) => a.days - b.days || a.confidence - b.confidence);
  const horizons = [...new Set(rows.map(({ days }) => days))];
  const returns = study.data?.returns === 'simple' ? 'Simple return' : 'Log return';
  const bars = [...new Set(rows.map(({ method }) => method))].flatMap((method) => {
    const own = rows.filter((row) => row.method === method && row.confidence === level);
    return (['valueAtRisk', 'expectedShortfall'] as const).map((measure): Series => ({
      label: `${MEASURE_NAMES[measure]}, ${METHOD_NAMES[method].toLowerCase()}`,
      kind: 'bars',
      x: own.map(({ days }) => horizons.indexOf(days)),
      y: own.map((row) => row[measure] / 100),
    }));
  });
  const { valueAtRisk: atRisk, expectedShortfall: shortfall } = MEASURE_NAMES;
  const simulated = result.paths > 0 ? `. Beyond one day, from ${counted(result.paths, 'path')}` : '';
  return [
    ...section(
      {
        title: `Value at risk at ${percent(level)}`,
        subtitle: modelName(study.model) + (study.valueAtRisk?.zeroMean ? ', with the mean taken as zero' : ''),
        help: HELP,
        choices: [levels],
      },
      {
        kind: 'chart',
        label: `Value at risk and expected shortfall at ${percent(level)}`,
        series: bars,
        x: { title: 'Horizon in trading days', categories: horizons.map((days) => counted(days, 'day')) },
        y: { title: returns, format: RETURN },
      },
    ),
    ...section(
      { title: 'Value at risk by horizon', subtitle: `${returns}s of the index, so a loss is negative${simulated}` },
      table('Value at risk', rows, [
        { label: 'Days', value: ({ days }) => days, format: WHOLE },
        { label: 'Confidence', value: ({ confidence }) => confidence, format: LEVEL },
        { label: 'From', value: ({ method }) => METHOD_NAMES[method] },
        { group: atRisk, label: 'Return', value: (row) => row.valueAtRisk / 100, format: RETURN },
        {
          group: atRisk,
          label: '95% interval',
          value: ({ interval }) => interval && range({ low: interval.low / 100, high: interval.high / 100 }, RETURN),
          format: WORDS,
        },
        { group: shortfall, label: 'Return', value: (row) => row.expectedShortfall / 100, format: RETURN },
        {
          group: shortfall,
          label: 'Standard error',
          value: ({ shortfallStandardError: error }) => error && error / 100,
          format: RETURN,
        },
      ]),
    ),
  ];
}

export const valueAtRisk: Analysis<typeof schema, ValueAtRiskResult, Sections> = {
  title: 'Value at risk',
  about: 'How far the index could fall in the next day or the next few, and the mean fall beyond that point.',
  action: 'Work out the value at risk',
  help: HELP,
  topic: 'validation',
  position: 4,
  schema,
  needs: [MODEL, DAILY_MODEL],
  dependsOn: ({ confidence, projection: { seed, paths } }, { fit }) => ({ ...fit, confidence, seed, paths }),
  ofFirstIndex: true,

  async run(settings, run, tools) {
    const { data, confidence, projection } = run.study;
    const request = { ...settings, confidence, returns: data?.returns, paths: projection.paths, seed: projection.seed };
    const [{ fit }] = (await tools.fitStudy(run)).indices;
    return tools.valueAtRisk(fit, request, tools.jobOf(run, 'Working out the value at risk'));
  },

  report,

  assumptions: ({ days, zeroMean }) => [
    ['Value at risk', `${days.join(', ')} days ahead${zeroMean ? ', zero mean' : ''}`],
  ],
};
