// The cost of the guarantees at market prices, beside the real-world reserve.
import * as z from 'zod';
import { money, written } from '../report/formats.ts';
import type { FeeSolution } from '../reserving/analysis-types.ts';
import type { MarketValue } from '../reserving/market/types.ts';
import { atMostDigits, percent, whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { isRiskNeutral } from '../study/reports/measures.ts';
import * as field from '../study/schema/fields.ts';
import type { Analysis } from './analysis.ts';
import { basisInWords, HELP, marketValueReport, passesEveryTest, TITLE } from './market-value-report.ts';
import { POLICIES, simulatedPaths } from './needs.ts';

export const MOST_QUOTES = 60;
export const QUOTE_RANGES = { years: { min: 0.01, max: LIMITS.termMonths / 12 }, volatility: { min: 0.001, max: 2 } };

const volatility = field.rate(QUOTE_RANGES.volatility.min, QUOTE_RANGES.volatility.max);
const quote = field.section({ years: field.between(QUOTE_RANGES.years.min, QUOTE_RANGES.years.max), volatility });

const schema = field
  .section({
    paths: field.integer(100, LIMITS.paths).optional(),
    impliedVolatility: z
      .array(quote, `Give a list of up to ${MOST_QUOTES} quotes, each with "years" and "volatility".`)
      .max(MOST_QUOTES)
      .optional(),
    longRunVolatility: volatility.optional(),
  })
  .superRefine(({ impliedVolatility = [], longRunVolatility }, context) => {
    const refuse = (path: (string | number)[], message: string): void =>
      context.addIssue({ code: 'custom', path, message });
    const terms = impliedVolatility.map(({ years }) => years);
    const repeat = terms.findIndex((years, place) => terms.indexOf(years) < place);
    if (repeat >= 0)
      refuse(['impliedVolatility', repeat, 'years'], 'This term is quoted twice. Keep one quote for it.');
    if (longRunVolatility !== undefined && terms.length === 0) {
      refuse(['longRunVolatility'], 'A long-run volatility follows the last quote, and there is none. Give a quote.');
    }
  });

export const marketValue: Analysis<typeof schema, MarketValue, { fairFee: Pick<FeeSolution, 'charging'> }> = {
  title: TITLE,
  about:
    'Prices the guarantees on risk-neutral paths of their own, with a volatility that reprices your option quotes. ' +
    'It gives the intrinsic and time value, delta, rho, vega and the fair fee. The reserve stays as it is.',
  action: 'Value at market prices',
  help: HELP,
  topic: 'cost',
  position: 1,
  schema,
  needs: [POLICIES, (study) => !isRiskNeutral(study) && simulatedPaths('marketValue')(study)],
  dependsOn: ({ fairFee }, { reserve }) => ({ ...reserve, charging: fairFee?.charging ?? 'on-top' }),
  run: async (settings, run, tools) =>
    tools.valueAtMarket(
      await tools.valuationOf(run),
      settings,
      tools.jobOf(run, 'Valuing at market prices'),
      run.engine.paths,
      run.study.fairFee?.charging,
    ),
  report: marketValueReport,

  findings(result) {
    const { cost, intrinsicValue, timeValue } = result;
    const format = money([cost.value, intrinsicValue, timeValue]);
    const [total, intrinsic, time] = [cost.value, intrinsicValue, timeValue].map((value) => written(value, format));
    const passed = passesEveryTest(result);
    const text =
      `The guarantees cost ${total}: ${intrinsic} of intrinsic value and ${time} of time value. ${basisInWords(result)} ` +
      (passed ? 'The paths pass every market-consistency test.' : 'The paths fail a market-consistency test.');
    return [{ label: TITLE, text, tone: passed ? 'pass' : 'fail' }];
  },

  assumptions: ({ paths, impliedVolatility = [], longRunVolatility }) => [
    [
      'Market value: implied volatilities',
      impliedVolatility.map((each) => `${percent(each.volatility)} at ${atMostDigits(each.years, 4)} y`).join(', ') ||
        'None',
    ],
    ['Market value: long-run volatility', longRunVolatility !== undefined && percent(longRunVolatility)],
    ['Market value: paths', paths !== undefined && whole(paths)],
  ],
};
