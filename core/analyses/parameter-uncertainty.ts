import { type ColumnOf, section, table, text } from '../report/blocks.ts';
import { rangeBars, sidewaysChart } from '../report/charts.ts';
import { money } from '../report/formats.ts';
import type { Report } from '../report/types.ts';
import type { ParameterUncertainty, Spread } from '../reserving/analysis-types.ts';
import { counted, whole } from '../runtime/format.ts';
import { figureName, inCurrency, MEASURES } from '../study/reports/measures.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import * as field from '../study/schema/fields.ts';
import { pathCount } from '../study/schema/projection.ts';
import type { Analysis } from './analysis.ts';
import { POLICIES, PRICES, simulatedPaths } from './needs.ts';

const HELP = 'methods/reserves#parameter-uncertainty';

const schema = field.section({ draws: field.integer(20, 5000).optional(), paths: pathCount.optional() });

function report({ draws, paths, driftDrawn, reserves, meanLoss }: ParameterUncertainty, study: BaseStudy): Report {
  const charted = reserves.flatMap((reserve) =>
    MEASURES.map((measure) => ({ ...reserve[measure], name: figureName(measure, reserve.confidence, study) })),
  );
  const rows = [...charted, { ...meanLoss, name: 'Mean loss' }];
  const format = money(rows.map(({ high }) => high));
  const column = (group: string, label: string, key: keyof Spread): ColumnOf<Spread> => ({
    group,
    label,
    value: (row) => row[key],
    format,
  });
  return section(
    {
      title: 'Parameter uncertainty',
      subtitle: `Over ${counted(draws, 'draw')} of the parameters, ${driftDrawn ? 'the drift included' : 'with the drift held'}, on ${counted(paths, 'path')} each`,
      help: HELP,
    },
    sidewaysChart(
      'How far the parameters could move each figure',
      charted.map(({ name }) => name),
      rangeBars(
        charted.map((spread) => ({ ...spread, centre: spread.central })),
        ['From the 5th percentile to the figure at the estimates', 'From there to the 95th percentile'],
      ),
      { title: inCurrency('Amount', study), format },
      30,
    ),
    table('Parameter uncertainty', rows, [
      { label: 'Figure', value: ({ name }) => name },
      column('At the estimates', 'Amount', 'central'),
      column('At the estimates', 'Standard error', 'simulationError'),
      column('Over the draws', '5th percentile', 'low'),
      column('Over the draws', 'Median', 'median'),
      column('Over the draws', '95th percentile', 'high'),
      column('Over the draws', 'Mean', 'mean'),
      column('Over the draws', 'Deviation', 'deviation'),
    ]),
    text('More paths shrink the standard error. Only a longer history shrinks the spread over the draws.', 'note'),
  );
}

export const parameterUncertainty: Analysis<typeof schema, ParameterUncertainty> = {
  title: 'Parameter uncertainty',
  about:
    'The parameters and the drift are only estimates. This analysis draws them from their sampling distribution, and shows ' +
    'how far the reserve moves.',
  action: 'Draw the parameters',
  help: HELP,
  topic: 'uncertainty',
  position: 1,
  schema,
  needs: [POLICIES, simulatedPaths('parameterUncertainty'), PRICES],
  run: async (settings, run, tools) =>
    tools.parameterUncertainty(await tools.valuationOf(run), tools.jobOf(run, 'Drawing parameters'), settings),
  report,

  assumptions: ({ draws, paths }) => [
    ['Parameter uncertainty: draws', draws !== undefined && whole(draws)],
    ['Parameter uncertainty: paths', paths !== undefined && whole(paths)],
  ],
};
