// Expected values come from the calendar, and from a plain search of all the points.
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { amountAxis } from '../../renderer/charts/amounts.ts';
import { logTicks, tickLabels } from '../../renderer/charts/axes.ts';
import { plot } from '../../renderer/charts/datasets.ts';
import { dateLabel, dateTicks, toPosition } from '../../renderer/charts/dates.ts';
import { decimate, thin } from '../../renderer/charts/decimate.ts';
import { placeLabels } from '../../renderer/charts/label-layout.ts';
import { fullRange, moveView } from '../../renderer/charts/view.ts';

const upTo = (length: number) => Array.from({ length }, (_, index) => index);

describe('ticks', () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each(['America/Los_Angeles', 'Asia/Hong_Kong'])('fall on calendar boundaries in %s', (zone) => {
    vi.stubEnv('TZ', zone);
    const labels = (from: string, to: string) =>
      dateTicks(toPosition(from), toPosition(to), 5).map((tick) => tick.label);
    expect(dateLabel(toPosition('1987-10-26'))).toBe('26 Oct 1987');
    expect(labels('1964-07-31', '2001-01-01')).toEqual(['1970', '1980', '1990', '2000']);
    expect(labels('2023-09-15', '2024-08-20')).toEqual(['Oct 2023', 'Jan 2024', 'Apr 2024', 'Jul 2024']);
    expect(labels('2023-12-15', '2024-01-10')).toEqual(['18 Dec 2023', '25 Dec', '1 Jan 2024', '8 Jan']);
  });

  test('of dates are never too many, and never outside the range', () => {
    const holds = (first: number, days: number, most: number) => {
      const ticks = dateTicks(first, first + days, most);
      expect(ticks.length).toBeGreaterThan(0);
      expect(ticks.length).toBeLessThanOrEqual(most);
      expect(ticks.every(({ value }) => value >= first && value <= first + days)).toBe(true);
    };
    const ranges = [fc.integer({ min: -9000, max: 30000 }), fc.integer({ min: 1, max: 40000 })] as const;
    fc.assert(fc.property(...ranges, fc.integer({ min: 4, max: 15 }), holds), { seed: 2, numRuns: 500 });
  });

  test('of numbers are round, and never rounded alike', () => {
    expect(logTicks(900, 30000)).toEqual([1000, 2000, 5000, 10000, 20000]);
    expect(logTicks(0.8, 1)).toEqual([0.8, 0.85, 0.9, 0.95, 1]);
    expect(tickLabels([0, 0.5, 1], { format: (value) => value.toFixed(0) })).toEqual(['0.0', '0.5', '1.0']);
    expect(tickLabels([0, 1], { format: (value) => `${value} y` })).toEqual(['0 y', '1 y']);
  });

  test('of money share one unit, except across a wide log axis', () => {
    const labels = (...values) => tickLabels(values, amountAxis('Amount'));
    expect(labels(-500_000, 0, 500_000, 1e6)).toEqual(['-0.5m', '0', '0.5m', '1m']);
    expect(labels(0, 400_000, 800_000)).toEqual(['0', '400,000', '800,000']);
    expect(labels(1000, 1e6, 1e9)).toEqual(['1,000', '1m', '1bn']);
  });
});

describe('thinning', () => {
  test('a line keeps its ends and the extremes of every slice', () => {
    const holds = (y: number[]) => {
      const kept = decimate(upTo(400), [y], { min: 0, max: 400 }, 8);
      expect(kept.length).toBeLessThanOrEqual(32);
      expect([kept[0], kept.at(-1)]).toEqual([0, 399]);
      for (const slice of upTo(8)) {
        const all = y.slice(slice * 50, slice * 50 + 50);
        const drawn = kept.filter((index) => Math.floor(index / 50) === slice).map((index) => y[index]);
        expect([Math.min(...drawn), Math.max(...drawn)]).toEqual([Math.min(...all), Math.max(...all)]);
      }
    };
    fc.assert(fc.property(fc.array(fc.integer(), { minLength: 400, maxLength: 400 }), holds), { seed: 3, numRuns: 30 });
  });

  test('a gap survives, and a zoom brings back every point', () => {
    const x = upTo(10_000);
    const y = x.map((index) => (index === 4321 ? null : index));
    expect(decimate(x, [y], { min: 0, max: 9999 }, 10)).toContain(4321);
    expect(decimate(x, [y], { min: 9.5, max: 12.5 }, 10)).toEqual([9, 10, 11, 12, 13]);
    expect(decimate([], [[]], { min: 0, max: 1 }, 10)).toEqual([]);
  });

  test('a cloud keeps its outlier', () => {
    const x = upTo(10_000);
    const kept = thin(
      x,
      x.map((index) => (index === 777 ? -40 : 0)),
      { min: 0, max: 9999 },
      100,
    );
    expect(kept).toContain(777);
    expect(kept.length).toBeLessThan(110);
  });
});

test('labels are pulled inside the chart and kept apart', () => {
  const at = (left: number, top: number) => ({ left, top, width: 40, height: 10 });
  const wanted = [at(90, 0), at(90, 12)];
  expect(placeLabels([wanted, wanted], { left: 0, top: 0, width: 100, height: 50 }, [])).toEqual([
    at(60, 0),
    at(60, 12),
  ]);
});

test('the view holds whole bars and far markers, and a zoom stays within it', () => {
  const bars = plot([{ label: 'Losses', kind: 'histogram', x: [5, 15], y: [1, 2] }]);
  const full = fullRange(bars, { x: { title: '' } });
  expect(full).toEqual({ min: 0, max: 20 });
  expect(fullRange(bars, { x: { title: '' }, markers: [{ x: 50 }] }).max).toBeGreaterThan(50);
  expect(moveView(full, full, 0.5, 3)).toEqual({ min: 10, max: 20 });
  expect(moveView({ min: 10, max: 20 }, full, 2, 0)).toBeUndefined();
});

test('a label keeps off bars where it can, but sooner lies on one than crosses a line', () => {
  const at = (left, width = 10) => ({ left, top: 0, width, height: 10 });
  const placed = (bars) => placeLabels([[at(0), at(20), at(40)]], at(0, 100), [at(5, 1)], bars)[0].left;
  expect(placed([])).toBe(20);
  expect(placed([at(20)])).toBe(40);
  expect(placed([at(20), at(40)])).toBe(20);
});
