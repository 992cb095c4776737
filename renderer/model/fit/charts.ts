import { percent } from '../../../core/runtime/format.ts';
import type { StudyModel } from '../../../core/study/schema.ts';
import type { DataView, DescribedSeries, ModelView } from '../../../core/study/data/views.ts';
import type { Axis, Colour, Series } from '../../charts/index.ts';

/** From the back of the chart to the front. */
const MEASURES: [DescribedSeries['key'], Colour][] = [
  ['realized', 'muted'],
  ['implied', 3],
  ['historical', 2],
  ['moving', 1],
];

export const VOLATILITY_AXIS: Axis = {
  title: 'Volatility a year',
  format: (volatility) => percent(volatility),
  detail: (volatility) => percent(volatility, 2),
};

/**
 * The fitted volatility, drawn over the measures. Historical variance is close to the moving window, so it is drawn
 * only when it is the regressor.
 */
export function volatilityLines(
  fitted: NonNullable<ModelView['fitted']>,
  model: StudyModel,
  data?: DataView,
): Series[] {
  const measures = MEASURES.flatMap(([key, colour]) => {
    const measure = data?.series.find((series) => series.key === key);
    if (!measure || (key === 'historical' && model.regressor?.kind !== key)) return [];
    const { dates, values } = measure.series;
    const width = key === 'realized' ? 0.3 : 1;
    return { label: measure.label, x: dates, y: values.map((inPercent) => inPercent / 100), colour, width };
  });
  return [{ label: 'Fitted', x: fitted.dates, y: fitted.values, colour: 0, width: 1.2 }, ...measures.toReversed()];
}

export function forecastLines({ step, years, volatility, termStructure }: ModelView['forecast']): Series[] {
  const x = years.map((ahead) => 12 * ahead);
  return [
    { label: `Forecast for that ${step}`, x, y: volatility },
    { label: 'Term structure: the average up to then', x, y: termStructure },
  ];
}
