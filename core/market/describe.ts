// Descriptive statistics and tests of a series. Plain JSON; an undefined statistic is null.
import { normalQuantile } from '../math/distributions.ts';
import { type ArchTest, archLm, jarqueBera, type LaggedTest, ljungBox, type TestResult } from '../math/hypothesis.ts';
import { type Correlogram, correlogram, type Histogram, histogram, type QqPoint, qqPoints } from '../math/plots.ts';
import { excessKurtosis, mean, quantileSorted, sampleDeviation, skewness, sortedCopy, varies } from '../math/sample.ts';
import { type AdfOptions, type AdfTest, augmentedDickeyFuller } from '../math/unit-root.ts';
import { SIGNIFICANCE } from '../runtime/conventions.ts';
import { counted } from '../runtime/format.ts';

/** A test with one line that says what it means, at the 5% level. */
export type WithReading<Test> = Test & { reading: string };

export interface SeriesDescription {
  observations: number;
  mean: number | null;
  /** The sample standard deviation, with divisor n - 1. */
  deviation: number | null;
  minimum: number | null;
  median: number | null;
  maximum: number | null;
  /** Both without small-sample correction. */
  skewness: number | null;
  excessKurtosis: number | null;
  jarqueBera: WithReading<TestResult> | null;
  adf: WithReading<AdfTest> | null;
  ljungBox: WithReading<LaggedTest> | null;
  ljungBoxSquares: WithReading<LaggedTest> | null;
  /** On the demeaned values. */
  archLm: WithReading<ArchTest> | null;
}

export interface DescribeOptions {
  /** 15 unless given, or a quarter of a shorter series. */
  ljungBoxLags?: number;
  /** 5 unless given, or a fifth of a shorter series. */
  archLags?: number;
  adf?: AdfOptions;
}

export interface SeriesCharts {
  histogram: Histogram | null;
  /** Against the normal with the series' mean and deviation, so a normal series lies on the diagonal. */
  qq: QqPoint[] | null;
  correlogram: Correlogram | null;
}

function read<Test extends TestResult>(test: Test | null, rejected: string, kept: string): WithReading<Test> | null {
  return test && { ...test, reading: test.pValue < SIGNIFICANCE ? rejected : kept };
}

/** Names the larger term of the Jarque-Bera statistic: skewness (S^2) or excess kurtosis (K^2 / 4). */
function departureFromNormal(skew: number, kurtosis: number): string {
  if (skew ** 2 > kurtosis ** 2 / 4) return `it is skewed towards ${skew < 0 ? 'low' : 'high'} values`;
  return `extreme values are ${kurtosis > 0 ? 'more' : 'less'} common than a normal distribution allows`;
}

export function describeSeries(series: ArrayLike<number>, options: DescribeOptions = {}): SeriesDescription {
  const values = Float64Array.from(series);
  const n = values.length;
  const { ljungBoxLags = Math.min(15, Math.floor(n / 4)), archLags = Math.min(5, Math.floor(n / 5)) } = options;
  const sorted = sortedCopy(values);
  const centre = mean(values);
  const moves = varies(values);
  const [skew, kurtosis] = [skewness(values), excessKurtosis(values)];
  const squares = values.map((value) => value * value);
  const demeaned = values.map((value) => (moves ? value - centre : 0));
  const overLags = `over ${counted(ljungBoxLags, 'lag')}`;
  return {
    observations: n,
    mean: n > 0 ? centre : null,
    deviation: n < 2 ? null : moves ? sampleDeviation(values) : 0,
    minimum: sorted.at(0) ?? null,
    median: n > 0 ? quantileSorted(sorted, 0.5) : null,
    maximum: sorted.at(-1) ?? null,
    skewness: moves ? skew : null,
    excessKurtosis: moves ? kurtosis : null,
    jarqueBera: read(
      jarqueBera(values),
      `Not normal: ${departureFromNormal(skew, kurtosis)}.`,
      'No evidence against a normal distribution.',
    ),
    adf: read(
      augmentedDickeyFuller(values, options.adf),
      `Stationary: the series keeps returning to its ${options.adf?.terms === 'constant and trend' ? 'trend' : 'average'}.`,
      'A unit root cannot be ruled out: the series may wander without returning.',
    ),
    ljungBox: read(
      ljungBox(values, ljungBoxLags),
      `Autocorrelated ${overLags}: past values say something about the next one.`,
      `No evidence of autocorrelation ${overLags}.`,
    ),
    ljungBoxSquares: read(
      ljungBox(squares, ljungBoxLags),
      `The squares are autocorrelated ${overLags}: the size of a move depends on earlier ones.`,
      `No evidence of autocorrelation in the squares ${overLags}.`,
    ),
    archLm: read(
      archLm(demeaned, archLags),
      'ARCH effects are present: the variance changes with recent moves.',
      'No evidence that the variance changes with recent moves.',
    ),
  };
}

export function seriesCharts(values: ArrayLike<number>): SeriesCharts {
  const [centre, deviation] = [mean(values), sampleDeviation(values)];
  return {
    histogram: histogram(values),
    qq: qqPoints(values, (probability) => centre + deviation * normalQuantile(probability)),
    correlogram: correlogram(values),
  };
}
