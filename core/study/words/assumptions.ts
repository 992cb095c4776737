// Every input of a study that can move a figure, in an actuary's words. Reports print it, and comparisons diff it.
import type { ReadOptions } from '../../import/types.ts';
import { counted, percent, significant, whole } from '../../runtime/format.ts';
import type { StudyResult } from '../result.ts';
import { driftOf, type Study, type StudyModel } from '../schema.ts';
import {
  capitalised,
  DISTRIBUTION_NAMES,
  driftName,
  ESTIMATOR_NAMES,
  meanName,
  modelName,
  varianceName,
} from './model.ts';
import { given, policyTerms } from './policy.ts';
import { BACKTEST_METHOD_NAMES, horizonName } from './validation.ts';

export type AssumptionGroup = 'Data' | 'Model' | 'Projection' | 'Policies' | 'Basis' | 'Tests';

export interface Assumption {
  group: AssumptionGroup;
  label: string;
  value: string;
}

type Line = [label: string, value: string | false | undefined];
type Source = ReadOptions & { file: string; unit?: string; estimator?: string; overnight?: boolean };
type Context = Pick<StudyResult, 'inputs' | 'data' | 'book'>;

/** Up to this many policies are spelt out one by one. */
export const POLICIES_SPELT_OUT = 10;

export const COVARIANCE_NAMES = {
  'moving-window': 'Moving window',
  ewma: 'EWMA',
  'common-garch': 'GARCH with common parameters',
  vech: 'Diagonal VECH',
  ccc: 'Constant conditional correlation',
  dcc: 'Dynamic conditional correlation',
} as const;

const CALIBRATION_TABLE_NAMES = {
  'academy-c3': 'American Academy of Actuaries, C-3 Phase II',
  'canadian-2002': 'Canadian task force, 2002 (not checked against the report)',
  history: 'Derived from the loaded history',
} as const;

const DATE_ORDERS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

const joined = (parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');
const rates = (values: number[]): string => values.map((value) => percent(value)).join(', ');

// The start of the content's hash tells two files of one name apart.
function sourceName(source: Source, { inputs }: Context): string {
  const hash = inputs.find(({ file }) => file === source.file)?.sha256.slice(0, 8);
  const name = source.file.split(/[\\/]/).at(-1);
  return joined([
    hash ? `${name} (${hash})` : name,
    source.sheet && `sheet ${source.sheet}`,
    source.ticker,
    source.column && `column ${source.column}`,
    source.dateColumn && `dates in ${source.dateColumn}`,
    source.dateOrder && DATE_ORDERS[source.dateOrder],
    source.dateSystem && `${source.dateSystem} dates`,
    source.decimal && `decimal ${source.decimal}`,
    source.separator && `separated by ${source.separator}`,
    source.encoding,
    source.unit?.replaceAll('-', ' '),
    source.estimator?.replaceAll('-', ' '),
    source.overnight === false && 'no overnight adjustment',
  ]);
}

function dropped(drop: NonNullable<Study['data']>['drop']): string {
  return joined([
    drop?.carriedForward && 'carried-forward rows',
    drop?.spikes && 'one-day spikes',
    ...(drop?.dates ?? []),
  ]);
}

function dataLines({ data, measures, indices }: Study, context: Context): Line[] {
  if (!data) return [];
  const used = context.data;
  return [
    ['Index', data.name],
    ['Prices', joined([sourceName(data, context), used?.synthetic && 'synthetic'])],
    ['First price', used?.firstDate ?? data.from],
    ['Last price', used?.lastDate ?? data.to],
    ['Returns', data.returns === 'log' ? 'Log' : 'Simple'],
    ['Dropped', dropped(used?.drop ?? data.drop)],
    ['Implied volatility', measures?.implied && sourceName(measures.implied, context)],
    ['Realized variance', measures?.realized && sourceName(measures.realized, context)],
    ...(indices?.others ?? []).map((other): Line => [
      `Prices of ${other.name}`,
      joined([sourceName(other, context), dropped(other.drop) && `without ${dropped(other.drop)}`]),
    ]),
    [
      'Correlation',
      indices &&
        joined([
          COVARIANCE_NAMES[indices.covariance],
          indices.window !== undefined && counted(indices.window, 'day'),
          indices.lambda !== undefined && `lambda ${indices.lambda}`,
        ]),
    ],
  ];
}

function modelLines(model: StudyModel, context: Context): Line[] {
  const { regressor, explanatory = [], parameters = {} } = model;
  const regressorSource = regressor?.file && sourceName({ ...regressor, file: regressor.file }, context);
  return [
    ['Variance', varianceName(model)],
    ['Shocks', capitalised(DISTRIBUTION_NAMES[model.distribution])],
    ['Mean', joined([capitalised(meanName(model.mean)), model.varianceInMean && 'with the variance as a term'])],
    [
      'Regressor',
      regressor && joined([`${capitalised(regressor.kind)} variance in the ${regressor.in}`, regressorSource]),
    ],
    ...explanatory.map((series, i): Line => [
      `Explanatory series ${i + 1}`,
      joined([series.name, sourceName(series, context), `lagged ${counted(series.lag, 'day')}`]),
    ]),
    ['Variance responds to', model.squaredReturns && 'Squared returns'],
    ['Estimator', context.data && ESTIMATOR_NAMES[model.estimator]],
    ...Object.entries(parameters).map(([name, value]): Line => [`Given ${name}`, String(value)]),
    ['Given next variance', model.nextVariance !== undefined && significant(model.nextVariance, 6)],
    ['Source of parameters', model.source],
  ];
}

function projectionLines(study: Study, context: Context): Line[] {
  const { file, paths, seed, driftShift, volatilityScale, targetError, indexLevel, start, shocks } = study.projection;
  const generator: Line[] = file
    ? [
        [
          'Paths from',
          joined([sourceName({ file }, context), study.projection.drift === 'risk-neutral' && 'risk-neutral']),
        ],
      ]
    : [
        ['Drift', driftName(driftOf(study))],
        ['Drift adjustment', driftShift !== 0 && `${percent(driftShift)} a year`],
        ['Volatility scale', volatilityScale !== 1 && percent(volatilityScale)],
        ['Starting variance', start === 'forecast' ? 'One-day forecast' : 'Long-run'],
        ['Simulated shocks', shocks === 'parametric' ? 'From the fitted distribution' : 'Resampled residuals'],
        ['Seed', String(seed)],
      ];
  return [
    ...generator,
    ['Paths', whole(context.book?.paths ?? paths)],
    ['Run until sampling error is below', targetError !== undefined && percent(targetError)],
    ["Today's index level", indexLevel !== undefined && given(indexLevel)],
    ['Dividend yield', percent(study.projection.dividendYield)],
    ['Trading days a year', String(study.projection.tradingDaysPerYear)],
  ];
}

function policyLines({ policies }: Study, context: Context): Line[] {
  if (!policies) return [];
  if (Array.isArray(policies) && policies.length === 1) return policyTerms(policies[0]);
  if (Array.isArray(policies) && policies.length <= POLICIES_SPELT_OUT) {
    return policies.map((policy, i) => [
      `Policy ${i + 1}`,
      [policy.id, ...policyTerms(policy).map(([label, value]) => `${label.toLowerCase()} ${value}`)]
        .filter(Boolean)
        .join('; '),
    ]);
  }
  const totals = context.book?.totals;
  return [
    [
      'Policy file',
      !Array.isArray(policies) && joined([sourceName(policies, context), policies.skipBadRows && 'bad rows left out']),
    ],
    ['Policy rows', totals && whole(totals.rows)],
    ['Number of policies', totals && given(totals.count)],
    ['Total fund', totals && whole(totals.fund)],
    ['Total maturity guarantee', totals && whole(totals.maturityBenefit)],
    ['Total death guarantee', totals && whole(totals.deathBenefit)],
  ];
}

function basisLines({ basis, policies }: Study, context: Context): Line[] {
  if (!policies) return [];
  const { discountRate, lapse, mortality } = basis;
  const curve = (source: number[] | Source): string =>
    `Spot curve: ${Array.isArray(source) ? rates(source) : sourceName(source, context)}`;
  const table = mortality?.file
    ? sourceName({ ...mortality, file: mortality.file }, context)
    : "Built-in formula fitted to Hong Kong's 2013 rates";
  return [
    ['Discount rate', typeof discountRate === 'number' ? percent(discountRate) : curve(discountRate)],
    [
      'Lapses',
      joined([
        Array.isArray(lapse) ? `By year: ${rates(lapse)}` : `${percent(lapse)} a year`,
        basis.dynamicLapse && 'dynamic',
      ]),
    ],
    ['Mortality', mortality ? joined([table, mortality.scale !== 1 && `at ${percent(mortality.scale)}`]) : 'No deaths'],
    [
      'Loss on a path',
      basis.loss === 'present-value' ? 'Present value of claims less income' : 'Greatest accumulated deficiency',
    ],
  ];
}

function testLines({ confidence, backtest, hindsight, calibration }: Study): Line[] {
  const table = calibration?.table;
  return [
    ['Confidence', rates(confidence)],
    [
      'Backtest',
      backtest &&
        joined([
          ...backtest.methods.map((method) => BACKTEST_METHOD_NAMES[method]),
          `${backtest.expanding ? 'expanding' : 'moving'} window of ${counted(backtest.window, 'day')}`,
          backtest.days !== undefined && `last ${counted(backtest.days, 'day')}`,
          `refit every ${counted(backtest.refitEvery, 'day')}`,
          backtest.zeroMean && 'zero mean',
          ...(backtest.models ?? []).map((model) => `beside ${modelName(model)}`),
        ]),
    ],
    ['Hindsight test', hindsight?.years.map(horizonName).join(', ')],
    [
      'Calibration table',
      typeof table === 'string'
        ? CALIBRATION_TABLE_NAMES[table]
        : table && `${table.name ?? 'Own table'}, ${counted(table.points.length, 'limit')}`,
    ],
  ];
}

/** `context` is the study's result: it tells which files, dates and totals the study came to. */
export function describeStudy(study: Study, context: Context): Assumption[] {
  const isProjected = Boolean(study.policies ?? study.calibration ?? study.hindsight);
  const groups: [AssumptionGroup, Line[]][] = [
    ['Data', dataLines(study, context)],
    ['Model', study.projection.file && !study.data ? [] : modelLines(study.model, context)],
    ['Projection', isProjected ? projectionLines(study, context) : []],
    ['Policies', policyLines(study, context)],
    ['Basis', basisLines(study, context)],
    ['Tests', testLines(study)],
  ];
  return groups.flatMap(([group, lines]) =>
    lines.flatMap(([label, value]) => (value ? [{ group, label, value }] : [])),
  );
}
