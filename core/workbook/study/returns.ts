// One row for each price: its return, the fit's residual and variance, and the other measures of volatility.
import type { DatedSeries } from '../../market/types.ts';
import { annualVolatilityOf } from '../../models/forecast.ts';
import { stepsPerYear } from '../../models/spec.ts';
import type { Fit } from '../../models/types.ts';
import { address, type Cell, dateCell, FORMAT, type Value, type Range } from '../layout/cells.ts';
import { type Column, Listing, type Report } from '../layout/sheet.ts';
import {
  addLikelihood,
  type DayCells,
  hasLiveLikelihood,
  logDensityOf,
  logLikelihoodFormula,
  recursionColumns,
  residualFormula,
} from './likelihood.ts';
import type { Source } from './source.ts';

const [CLOSE, RETURN, RESIDUAL, VARIANCE, FIRST_STATE] = [1, 2, 3, 4, 7];

export interface ReturnsSheet {
  sheet: Listing;
  dates: Range;
  closes: Range;
  returns: Range;
  fitted: Range;
  /** The moving-window, realized and implied volatilities that the study has. */
  measures: Range[];
  isMonthlyFit: boolean;
}

/** A column that holds a series on its own dates, and is empty on the others. */
function onDates(heading: string, { dates, values }: DatedSeries, format: string, scale = 1): Column<string> {
  const byDate = new Map(dates.map((date, t) => [date, values[t] * scale]));
  return [heading, (date) => byDate.get(date), format];
}

function addValues(sheet: Listing, dates: string[], fit: Fit, sharesReturns: boolean): Range {
  const column = (heading: string, values: Float64Array, format: string): Column<string> =>
    onDates(heading, { dates: fit.sample!.dates, values }, format);
  const volatilities = fit.variances.map((variance) => annualVolatilityOf(fit, variance));
  return sheet
    .add(dates, [
      !sharesReturns && column('Monthly return, %', fit.sample!.returns, FORMAT.four),
      column('Residual', fit.residuals, FORMAT.four),
      column('Variance', fit.variances, FORMAT.four),
      column('Fitted volatility', volatilities, FORMAT.percent),
    ])
    .at(-1)!;
}

function addFormulas(sheet: Listing, dates: string[], fit: Fit, recompute: Report): Range {
  const at = (column: number) => (t: number) => address(sheet.firstRow + 1 + t, column);
  const cells: DayCells = {
    return: at(RETURN),
    residual: at(RESIDUAL),
    variance: at(VARIANCE),
    state: (t, k) => at(FIRST_STATE + k)(t),
  };
  const [variance, ...state] = recursionColumns(fit, cells);
  const { residuals, variances } = fit;
  const logDensity = logDensityOf(fit);
  // The first price has no return.
  const column = (heading: string, format: string, cell: (t: number) => [string, number]): Column<string> => [
    heading,
    (_, row): Value | Cell => {
      if (row === 0) return undefined;
      const [formula, value] = cell(row - 1);
      return { formula, value };
    },
    format,
  ];
  const [residualCells, , terms, fitted] = sheet.add(dates, [
    column('Residual', FORMAT.four, (t) => [residualFormula(fit, t, cells), residuals[t]]),
    column(variance.heading, FORMAT.four, variance.cell),
    column('Log-likelihood', FORMAT.four, (t) => [
      logLikelihoodFormula(fit, t, cells),
      logDensity(residuals[t] / Math.sqrt(variances[t])) - Math.log(variances[t]) / 2,
    ]),
    column('Fitted volatility', FORMAT.percent, (t) => [
      `SQRT(${stepsPerYear(fit)}*${cells.variance(t)})/100`,
      annualVolatilityOf(fit, variances[t]),
    ]),
    ...state.map(({ heading, cell }) => column(heading, FORMAT.four, cell)),
  ]);
  const overReturns = (range: Range): Range => ({ ...range, firstRow: range.firstRow + 1, count: range.count - 1 });
  addLikelihood(recompute, fit, { residuals: overReturns(residualCells), terms: overReturns(terms) }, cells);
  return fitted;
}

export function returnsSheet({ study, data, fitted, masthead }: Source, recompute: Report): ReturnsSheet | undefined {
  const fit = fitted?.indices[0].fit;
  if (!data || !fit?.sample) return undefined;
  const { dates, values: closes } = data.prices;
  const returns = data.series[0].series.values;
  const isWholeSample = fit.observations === returns.length;
  const isLive = isWholeSample && hasLiveLikelihood(fit);
  const valuesOnly =
    "This model's residuals and variances are the engine's values. Formulas are written for the GARCH family " +
    'with a zero or constant mean and no other terms, except EGARCH with skewed t shocks.';
  const note = isLive
    ? "The returns and the model's columns are formulas, on the prices here and the parameters on the Recompute sheet."
    : `The returns are formulas. ${valuesOnly}`;
  const sheet = new Listing(
    'Returns',
    'Prices, returns and fitted variance',
    masthead,
    `${note} Volatilities are annual.`,
  );
  sheet.canBeSorted = false;
  if (!isLive) recompute.section('Log-likelihood', valuesOnly);

  const isLog = study.data?.returns !== 'simple';
  const returnCell = (_: string, i: number, row: number): Value | Cell => {
    const ratio = `${address(row, CLOSE)}/${address(row - 1, CLOSE)}`;
    return i > 0 ? { value: returns[i - 1], formula: isLog ? `100*LN(${ratio})` : `100*(${ratio}-1)` } : undefined;
  };
  const [dateCells, closeCells, returnCells] = sheet.add(dates, [
    ['Date', dateCell, FORMAT.date],
    ['Close', (_, i) => closes[i], FORMAT.two],
    [`${isLog ? 'Log' : 'Simple'} return, %`, returnCell, FORMAT.four],
  ]);
  const isMonthlyFit = fit.sample.step === 'month' && !isWholeSample;
  const fittedCells = isLive ? addFormulas(sheet, dates, fit, recompute) : addValues(sheet, dates, fit, !isMonthlyFit);
  const measures = sheet.add(
    dates,
    data.series
      .filter(({ unit, key }) => unit === 'annual percent' && key !== 'historical')
      .map(({ label, series }) => onDates(label, series, FORMAT.percent, 0.01)),
  );
  sheet.add(
    dates,
    data.otherIndices.map(({ name, prices }) => onDates(`Close of ${name}`, prices, FORMAT.two)),
  );
  return {
    sheet,
    dates: dateCells,
    closes: closeCells,
    returns: returnCells,
    fitted: fittedCells,
    measures,
    isMonthlyFit,
  };
}
