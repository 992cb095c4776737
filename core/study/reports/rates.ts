// The fan of interest rates.
import { essential, section } from '../../report/blocks.ts';
import { percentage } from '../../report/formats.ts';
import type { Report } from '../../report/types.ts';
import type { RateFan } from '../../simulation/assets/types.ts';
import { fanSeries } from '../charts/reserve.ts';

export function ratesReport(fan: RateFan | undefined): Report {
  if (!fan) return [];
  const percentiles = fan.percentiles.map(({ percentile, rates }) => ({ percentile, factors: rates }));
  return section(
    {
      title: 'Interest rates',
      subtitle: 'Percentiles of the annual rate that cash earns in each month, under Hull and White’s model',
      help: 'methods/assets#random-interest',
    },
    essential({
      kind: 'chart',
      label: 'Interest rates',
      series: [
        ...fanSeries({ percentiles }, fan.years, 1),
        { label: 'The curve’s forward rate', x: fan.years, y: fan.forward, colour: 1, dashed: true },
      ],
      x: { title: 'Years from today', min: 0 },
      y: { title: 'Short rate', format: percentage(1) },
      height: 200,
    }),
  );
}
