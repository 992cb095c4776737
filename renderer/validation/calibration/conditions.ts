import { fixed, percent } from '../../../core/runtime/format.ts';
import { horizonName } from '../../../core/study/words/validation.ts';
import type { CalibrationMoment, CalibrationPoint } from '../../../core/validation/types.ts';
import type { Series } from '../../charts/index.ts';

/** A line of the grid: one percentile, with its point at each horizon that has one. */
interface GridRow {
  percentile: number;
  byYears: Map<number, CalibrationPoint>;
}

/** A table that sets two limits on one percentile and horizon gets a line for each. */
export function gridRows(points: CalibrationPoint[]): GridRow[] {
  const rows: GridRow[] = [];
  for (const point of points) {
    const { percentile, years } = point;
    const row = rows.find((each) => each.percentile === percentile && !each.byYears.has(years));
    if (row) row.byYears.set(years, point);
    else rows.push({ percentile, byYears: new Map([[years, point]]) });
  }
  return rows.sort((a, b) => a.percentile - b.percentile);
}

/** How far a factor lies on the passing side of its limit, as a share of the limit. */
function marginOf({ bound, factor, limit }: CalibrationPoint): number {
  return (bound === 'maximum' ? limit - factor : factor - limit) / limit;
}

export function horizonsOf(points: CalibrationPoint[]): number[] {
  return [...new Set(points.map(({ years }) => years))].sort((a, b) => a - b);
}

export function marginChart(points: CalibrationPoint[]): { categories: string[]; series: Series[] } {
  const rows = gridRows(points);
  const series = horizonsOf(points).map((years): Series => ({
    label: horizonName(years),
    kind: 'bars',
    x: [...rows.keys()],
    y: rows.map(({ byYears }) => (byYears.has(years) ? marginOf(byYears.get(years)!) : null)),
  }));
  return { categories: rows.map(({ percentile }) => percent(percentile)), series };
}

export function demandOf({ minimum, maximum }: CalibrationMoment): string {
  return maximum === null ? `At least ${fixed(minimum, 3)}` : `${fixed(minimum, 3)} to ${fixed(maximum, 3)}`;
}
