import type { ResidualDiagnostics } from '../../models/diagnostics.ts';
import type { ModelView } from '../../study/data/views.ts';
import { FORMAT } from '../layout/cells.ts';
import { type Chart, COLOUR, type Series } from '../layout/chart.ts';
import type { Listing } from '../layout/sheet.ts';
import type { ReturnsSheet } from './returns.ts';

const VOLATILITY_AXIS = { title: 'Annual volatility', format: FORMAT.wholePercent };
const MEASURE_COLOURS = [COLOUR.orange, COLOUR.grey, COLOUR.green];

export function volatilityCharts({ forecast }: ModelView, data: Listing, returns?: ReturnsSheet): Chart[] {
  const [x, step, average] = data.addGroup('Volatility forecast', forecast.years, [
    ['Years ahead', (years) => years, FORMAT.four],
    [`That ${forecast.step}`, (_, i) => forecast.volatility[i], FORMAT.percent],
    ['Average to that horizon', (_, i) => forecast.termStructure[i], FORMAT.percent],
  ]);
  const ahead: Chart = {
    kind: 'curves',
    title: 'Volatility forecast and term structure',
    x: { title: 'Years ahead', format: FORMAT.two, min: 0, max: forecast.years.at(-1) },
    y: { ...VOLATILITY_AXIS, min: 0 },
    series: [
      { x, y: step, colour: COLOUR.blue },
      { x, y: average, colour: COLOUR.orange, stroke: 'dashed' },
    ],
  };
  if (!returns) return [ahead];
  const thin = (y: Series['y'], colour: string): Series => ({ x: returns.dates, y, colour, stroke: 'thin' });
  const past: Chart = {
    kind: 'dated',
    title: 'Fitted volatility',
    x: {},
    y: { ...VOLATILITY_AXIS, min: 0 },
    series: [...returns.measures.map((y, i) => thin(y, MEASURE_COLOURS[i])), thin(returns.fitted, COLOUR.blue)],
    joinsGaps: returns.isMonthlyFit,
  };
  return [past, ahead];
}

export function diagnosticCharts(
  { qq, correlogram, correlogramOfSquares }: ResidualDiagnostics,
  data: Listing,
): Chart[] {
  const charts: Chart[] = [];
  if (qq?.length) {
    const [x, y] = data.addGroup('QQ plot', qq, [
      ['Fitted distribution', (point) => point.theoretical, FORMAT.four],
      ['Residuals', (point) => point.observed, FORMAT.four],
    ]);
    charts.push({
      kind: 'curves',
      title: 'Standardised residuals against the fitted distribution',
      x: { title: 'Quantile of the distribution', format: FORMAT.serial },
      y: { title: 'Quantile of the residuals', format: FORMAT.serial },
      series: [
        { x, y, colour: COLOUR.blue, stroke: 'points' },
        { x, y: x, colour: COLOUR.grey },
      ],
    });
  }
  if (correlogram && correlogramOfSquares) {
    const [x, plain, squares, upper, lower] = data.addGroup('Correlogram', correlogram.autocorrelations, [
      ['Lag', (_, i) => i + 1, FORMAT.serial],
      ['Residuals', (value) => value, FORMAT.four],
      ['Squared residuals', (_, i) => correlogramOfSquares.autocorrelations[i], FORMAT.four],
      ['95% band', () => correlogram.band, FORMAT.four],
      ['95% band, lower', () => -correlogram.band, FORMAT.four],
    ]);
    charts.push({
      kind: 'curves',
      title: 'Autocorrelation of the standardised residuals',
      x: { title: 'Lag', format: FORMAT.serial, min: 0, max: x.count },
      y: { title: 'Autocorrelation', format: FORMAT.two },
      series: [
        { x, y: plain, colour: COLOUR.blue, stroke: 'points' },
        { x, y: squares, colour: COLOUR.orange, stroke: 'points' },
        { x, y: upper, colour: COLOUR.grey, stroke: 'dashed' },
        { x, y: lower, colour: COLOUR.grey, stroke: 'dashed', unlisted: true },
      ],
    });
  }
  return charts;
}
