import type { SeriesDescription } from '../../core/market/describe.ts';
import { SIGNIFICANCE } from '../../core/runtime/conventions.ts';
import { counted, fixed, whole } from '../../core/runtime/format.ts';
import type { DataView } from '../../core/study/data/views.ts';

export interface TestRow {
  name: string;
  settings: string;
  statistic?: number;
  pValue?: number;
  reading: string;
}

function rowOf<Test extends { statistic: number; pValue: number; reading: string }>(
  name: string,
  test: Test | null,
  settings: (test: Test) => string,
): TestRow {
  return test
    ? { name, settings: settings(test), statistic: test.statistic, pValue: test.pValue, reading: test.reading }
    : { name, settings: '', reading: 'The series is too short for this test, or does not vary.' };
}

export function testRows({ jarqueBera, adf, ljungBox, ljungBoxSquares, archLm }: SeriesDescription): TestRow[] {
  const lags = (test: { lags: number }): string => counted(test.lags, 'lag');
  const formsAgree = archLm && archLm.pValue < SIGNIFICANCE === archLm.f.pValue < SIGNIFICANCE;
  const fReading = formsAgree ? archLm.reading : 'The two forms disagree. In a short sample, trust this one.';
  return [
    rowOf('Jarque-Bera', jarqueBera, () => ''),
    rowOf('Dickey-Fuller (ADF)', adf, (test) => {
      const critical = test.criticalValues.find(({ level }) => level === SIGNIFICANCE);
      return `${lags(test)}, 5% point ${fixed(critical?.value)}`;
    }),
    rowOf('Ljung-Box', ljungBox, lags),
    rowOf('Ljung-Box on squares', ljungBoxSquares, lags),
    rowOf('ARCH-LM, chi-squared', archLm, lags),
    rowOf(
      'ARCH-LM, F',
      archLm && { ...archLm.f, reading: fReading },
      (test) => `${test.numeratorDegrees} and ${whole(test.denominatorDegrees)} degrees`,
    ),
  ];
}

/** The annual volatility as a decimal. Prices of mixed frequency have none. */
export function annualVolatilityOf({ summary, series }: DataView, tradingDaysPerYear: number): number | null {
  const steps: Partial<Record<string, number>> = { daily: tradingDaysPerYear, weekly: 365.25 / 7, monthly: 12 };
  const stepsPerYear = steps[summary.frequency];
  const { deviation } = series[0].description;
  return stepsPerYear && deviation !== null ? (deviation * Math.sqrt(stepsPerYear)) / 100 : null;
}
