import { percent, whole } from '../../../core/runtime/format.ts';
import { driftName } from '../../../core/study/words/model.ts';
import { horizonName } from '../../../core/study/words/validation.ts';
import type { HindsightResult, HindsightRow, HindsightSeries } from '../../../core/validation/types.ts';
import type { Series } from '../../charts/index.ts';

/** One horizon under one drift. */
export interface Trial extends HindsightRow {
  horizon: string;
  driftLabel: string;
  series: HindsightSeries;
}

/** By horizon, each with the study's own drift first. */
export function trialsAt({ rows, otherDrifts, series }: HindsightResult, level: number): Trial[] {
  return [...rows, ...otherDrifts]
    .map((row, place) => ({
      ...row,
      horizon: horizonName(row.years),
      driftLabel:
        driftName(row.drift) +
        (typeof row.drift === 'string' ? ' drift' : '') +
        (place < rows.length ? ' (the study’s)' : ''),
      series: series[place],
    }))
    .filter(({ confidence }) => confidence === level)
    .sort((a, b) => a.years - b.years);
}

const tally = ({ breaches, origins }: HindsightRow): string => `${whole(breaches)} of ${whole(origins)}`;

export function breachBars(tested: Trial[], horizons: string[], level: number): Series[] {
  const bars = [...Map.groupBy(tested, ({ driftLabel }) => driftLabel)].map(([label, trials]): Series => {
    const own = horizons.map((name) => trials.find(({ horizon }) => horizon === name));
    return {
      label,
      kind: 'bars',
      x: [...horizons.keys()],
      y: own.map((trial) => (trial ? trial.breaches / trial.origins : null)),
      notes: own.map((trial) => (trial ? tally(trial) : '')),
    };
  });
  const intended = { x: [-0.5, horizons.length - 0.5], y: [1 - level, 1 - level] };
  return [...bars, { ...intended, label: `Intended: ${percent(1 - level)}`, colour: 'muted', dashed: true, width: 1 }];
}

export function outcomeLines({ originDates, originIndex, adverseFactors, actualFactors }: HindsightSeries): Series[] {
  const levels = (factors: number[]): number[] => factors.map((factor, origin) => factor * originIndex[origin]);
  const actual = levels(actualFactors);
  const breaches = [...originDates.keys()].filter((origin) => actualFactors[origin] < adverseFactors[origin]);
  const lines: Series[] = [
    { label: 'Adverse level, as projected', x: originDates, y: levels(adverseFactors), colour: 0 },
    { label: 'Where the index ended', x: originDates, y: actual, colour: 'text' },
  ];
  if (breaches.length === 0) return lines;
  const [x, y] = [breaches.map((origin) => originDates[origin]), breaches.map((origin) => actual[origin])];
  return [...lines, { label: 'Breach', kind: 'points', x, y, colour: 'fail' }];
}
