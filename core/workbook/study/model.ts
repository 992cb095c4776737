// The fit and its diagnostics.
import { fitReport, otherIndicesReport } from '../../study/reports/fit.ts';
import { REGIME_NAMES } from '../../study/words/model.ts';
import { FORMAT } from '../layout/cells.ts';
import { addReport } from '../layout/report.ts';
import { Report } from '../layout/sheet.ts';
import { diagnosticCharts, volatilityCharts } from './model-charts.ts';
import type { ReturnsSheet } from './returns.ts';
import type { Source } from './source.ts';
import { addTests } from './tests-table.ts';

export function modelSheet(source: Source, returns?: ReturnsSheet): Report | undefined {
  const { study, result, model, masthead } = source;
  if (!result.fit) return undefined;
  const sheet = new Report('Model', 'Fit and diagnostics', masthead);
  if (model) sheet.chartRow()(...volatilityCharts(model, source.chartData, returns));
  addReport(sheet, fitReport(result, study, model?.diagnostics), source.chartData);
  const fits = [result.fit, ...(result.otherFits ?? []).map(({ fit }) => fit)];
  sheet.list([...new Set(fits.flatMap(({ warnings }) => warnings.map(({ message }) => message)))], 'warning');

  const { regimeSwitching, residuals } = model?.diagnostics ?? {};
  sheet.table(regimeSwitching?.regimes ?? [], [
    ['Regime', (_, i) => REGIME_NAMES[i]],
    ['Annual return', (regime) => regime.annualReturn, FORMAT.percent],
    ['Annual volatility', (regime) => regime.annualVolatility, FORMAT.percent],
    ['Mean stay, months', (regime) => regime.meanDurationMonths, FORMAT.one],
    ['Share of the time', (regime) => regime.stationaryShare, FORMAT.percent],
  ]);
  if (residuals) {
    addTests(sheet, 'Tests on the standardised residuals', residuals);
    const charts = diagnosticCharts(residuals, source.chartData);
    if (charts.length > 0) sheet.chartRow()(...charts);
  }
  addReport(sheet, otherIndicesReport(result, study), source.chartData);
  return sheet;
}
