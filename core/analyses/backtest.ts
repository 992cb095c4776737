import * as z from 'zod';
import { counted, inWords } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import type { StudyModel } from '../study/schema/base.ts';
import { choice, distinct, flag, integer, section } from '../study/schema/fields.ts';
import { modelSchema } from '../study/schema/model.ts';
import { joined } from '../study/words/assumptions/lines.ts';
import { modelName } from '../study/words/model.ts';
import { BACKTEST_METHOD_NAMES, backtestName, failedQuestions } from '../study/words/validation.ts';
import type { BacktestModel, BacktestResult } from '../validation/types.ts';
import type { Analysis } from './analysis.ts';
import { backtestDays, backtestReport, HELP } from './backtest-report.ts';
import { DAILY_MODEL, PRICES } from './needs.ts';

const schema = section({
  methods: distinct(choice('parametric', 'historical', 'volatility-weighted', 'filtered'), 4, 'methods').default([
    'parametric',
  ]),
  window: integer(2, LIMITS.rows).default(735),
  expanding: flag.default(false),
  days: integer(1, LIMITS.rows).optional(),
  refitEvery: integer(1, LIMITS.rows).default(1),
  zeroMean: flag.default(false),
  models: z.array(modelSchema, 'Give a list of up to 7 further models.').max(7).optional(),
});

export const backtest: Analysis<typeof schema, BacktestResult> = {
  title: 'Backtest',
  about: 'Forecasts each past day from the days before it, and counts how often the loss was beyond the VaR.',
  action: 'Run the backtest',
  help: HELP,
  topic: 'validation',
  position: 2,
  schema,
  // Refit monthly: daily refits of the default model take ten times as long as GARCH's, for nearly the same results.
  startingSettings: { refitEvery: 21 },
  needs: [PRICES, DAILY_MODEL],
  workerFolder: 'validation',
  dependsOn: ({ confidence }, { fit }) => ({ ...fit, confidence }),
  ofFirstIndex: true,

  async run(settings, run, tools) {
    const [index] = await tools.loadPrices(run);
    const tested = async (model: StudyModel): Promise<BacktestModel> => {
      const { sample } = (await tools.samplerOf(run, model, index))();
      return { name: modelName(model), spec: tools.specOf(model), sample };
    };
    const own = await tested(run.study.model);
    const models = await Promise.all((settings.models ?? []).map(tested));
    const request = { ...settings, ...own, models, confidence: run.study.confidence };
    return tools.runBacktest(request, tools.jobOf(run, 'Refitting day by day'));
  },

  report: backtestReport,
  listing: backtestDays,

  findings({ rows, firstDate, lastDate }) {
    const failed = rows.filter(({ passed }) => !passed);
    const sentences = [
      `${rows.length - failed.length} of ${counted(rows.length, 'one-day VaR forecast')} passed, from ${firstDate} to ${lastDate}.`,
      ...failed.map((row) => `${backtestName(row)} fails on the ${inWords(failedQuestions(row))} of its exceptions.`),
    ];
    return [{ label: 'Backtest', text: sentences.join(' '), tone: failed.length > 0 ? 'fail' : 'pass' }];
  },

  assumptions: ({ methods, expanding, window, days, refitEvery, zeroMean, models = [] }) => [
    [
      'Backtest',
      joined([
        ...methods.map((method) => BACKTEST_METHOD_NAMES[method]),
        `${expanding ? 'expanding' : 'moving'} window of ${counted(window, 'day')}`,
        days !== undefined && `last ${counted(days, 'day')}`,
        `refit every ${counted(refitEvery, 'day')}`,
        zeroMean && 'zero mean',
        ...models.map((model) => `beside ${modelName(model)}`),
      ]),
    ],
  ],
};
