import { counted } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { distinct, integer, isoDate, section } from '../study/schema/fields.ts';
import { joined } from '../study/words/assumptions/lines.ts';
import type { ContestResult } from '../validation/contest/types.ts';
import type { Analysis } from './analysis.ts';
import { contestFindings, contestReport, HELP } from './forecast-contest-report.ts';
import { DAILY_PRICES, PRICES } from './needs.ts';

export const LONGEST_FORECAST_DAYS = 1_250;

const schema = section({
  days: distinct(integer(1, LONGEST_FORECAST_DAYS), 8, 'horizons in trading days').default([1, 21, 63, 247]),
  from: isoDate.optional(),
  refitEvery: integer(1, LIMITS.rows).default(247),
});

export const forecastContest: Analysis<typeof schema, ContestResult> = {
  title: 'Forecast contest',
  about:
    'Forecasts volatility from each past day by many methods, using only earlier prices, and ranks ' +
    'the methods by their accuracy.',
  action: 'Run the contest',
  help: HELP,
  topic: 'validation',
  position: 2.5,
  schema,
  needs: [PRICES, DAILY_PRICES],
  // The list of forecasters is fixed. Of the study's model, only the regressor matters, as it may name a measure's
  // file.
  dependsOn: ({ model }, { fit }) => ({ ...fit, model: undefined, regressor: model.regressor }),
  ofFirstIndex: true,
  run: (settings, run, tools) => tools.contestOf(run, settings),
  report: contestReport,
  findings: contestFindings,

  assumptions: ({ days, from, refitEvery }) => [
    [
      'Forecast contest',
      joined([`${days.join(', ')} days ahead`, from && `from ${from}`, `refit every ${counted(refitEvery, 'day')}`]),
    ],
  ],
};
