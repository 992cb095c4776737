import { counted, percent } from '../../runtime/format.ts';
import type { Calibration } from '../../study/result.ts';
import { ANALYSIS_NAMES } from '../../study/words/model.ts';
import { horizonName } from '../../study/words/validation.ts';
import { figure, FORMAT, moneyFormat, outcome } from '../layout/cells.ts';
import type { Report } from '../layout/sheet.ts';

export function addCalibration(sheet: Report, calibration: Calibration): void {
  const { table, points, moments, adjustment, effect, paths, verdict } = calibration;
  sheet.section(
    `${ANALYSIS_NAMES.calibration}: ${table.name}`,
    `Percentiles of the total-return accumulation factor, on ${counted(paths, 'path')}. ` +
      "An outcome is borderline where the limit lies within the factor's interval.",
  );
  if (table.caveat) sheet.text(table.caveat, 'warning');
  sheet.table(points, [
    ['Horizon', ({ years }) => horizonName(years)],
    ['Percentile', ({ percentile }) => percentile, FORMAT.level],
    ['Bound', ({ bound }) => (bound === 'maximum' ? 'At most' : 'At least'), FORMAT.word],
    ['Limit', ({ limit }) => limit, FORMAT.four],
    ['Factor', ({ factor }) => factor, FORMAT.four],
    ['95% interval, from', ({ low }) => low, FORMAT.four],
    ['95% interval, to', ({ high }) => high, FORMAT.four],
    [
      'Outcome',
      ({ passed, borderline }) => outcome(passed, borderline ? ['Borderline pass', 'Borderline fail'] : undefined),
      FORMAT.word,
    ],
    table.kind === 'history' && ['Independent windows', ({ independentWindows }) => independentWindows, FORMAT.whole],
    adjustment && ['Factor once adjusted', (_, i) => adjustment.points[i].factor, FORMAT.four],
  ]);
  sheet.table(moments, [
    ['One-year factor', ({ statistic }) => (statistic === 'mean' ? 'Mean' : 'Deviation')],
    ['At least', ({ minimum }) => minimum, FORMAT.four],
    ['At most', ({ maximum }) => maximum, FORMAT.four],
    ['Value', ({ value }) => value, FORMAT.four],
    ['Standard error', ({ standardError }) => standardError, FORMAT.four],
    ['Outcome', ({ passed }) => outcome(passed), FORMAT.word],
  ]);
  sheet.facts([
    ['Verdict', verdict],
    adjustment && ['Drift adjustment to pass', figure(adjustment.driftShift, FORMAT.percent), 'A year'],
    adjustment && ['Volatility scale to pass', figure(adjustment.volatilityScale, FORMAT.percent)],
  ]);
  if (!effect) return;
  const { before, after } = effect;
  const money = moneyFormat([...before.reserves, ...after.reserves].map(({ cte }) => cte));
  sheet.table(before.reserves, [
    ['Effect of the adjustment', ({ confidence }) => `At ${percent(confidence)}`],
    ['Quantile reserve as it stands', ({ quantile }) => quantile, money],
    ['Quantile reserve adjusted', (_, i) => after.reserves[i].quantile, money],
    ['CTE as it stands', ({ cte }) => cte, money],
    ['CTE adjusted', (_, i) => after.reserves[i].cte, money],
  ]);
}
