// Writes the sample history: one simulated path of the GJR-t preset, on a made-up calendar of about 247 days a year.
import { writeFile } from 'node:fs/promises';
import { addDays, isWeekend } from '../core/market/calendar.ts';
import { givenModel } from '../core/models/fit.ts';
import { packageFile } from '../core/runtime/locations.ts';
import { simulateBlock } from '../core/simulation/simulate.ts';
import { DEFAULT_PATH_SETTINGS, preparePaths } from '../core/simulation/source.ts';
import { loadPresets } from '../core/study/shipped/presets.ts';
import { specOf } from '../core/study/model/samples.ts';
import { SYNTHETIC_TITLE } from '../core/study/data/synthetic.ts';

const FIRST_DATE = '2001-01-02';
const LAST_DATE = '2025-12-31';
const FIRST_CLOSE = 10_000;
const TRADING_DAYS_PER_YEAR = 247;
const PATHS_TRIED = 200;
const HOLIDAYS = new Set(
  '01-01 02-05 02-06 02-07 04-04 04-05 04-18 04-21 05-01 05-15 06-10 07-01 08-12 09-18 10-01 10-02 10-21 12-25 12-26'.split(
    ' ',
  ),
);

const dates: string[] = [];
for (let date = FIRST_DATE; date <= LAST_DATE; date = addDays(date, 1)) {
  if (!isWeekend(date) && !HOLIDAYS.has(date.slice(5))) dates.push(date);
}

const preset = (await loadPresets()).find(({ id }) => id === 'gjr-t')!;
const fit = givenModel(specOf(preset.model), TRADING_DAYS_PER_YEAR);
const days = dates.slice(1).map((_, i) => i + 1);
const source = preparePaths(
  [{ name: 'HSI', fit }],
  { ...DEFAULT_PATH_SETTINGS, drift: preset.projection.drift },
  { months: 0, days },
);

// The path that ends in the middle of the pack, so that the sample's own drift is near the preset's.
const paths = Array.from({ length: PATHS_TRIED }, (_, path) => simulateBlock(source, path, 1).levels);
const factors = paths.sort((a, b) => a.at(-1)! - b.at(-1)!)[PATHS_TRIED / 2];
// A close that rounds to the one before is moved by a cent, or it would look like a holiday carried forward.
const closes = [FIRST_CLOSE.toFixed(2)];
for (const factor of factors) {
  const close = (FIRST_CLOSE * factor).toFixed(2);
  closes.push(close === closes.at(-1) ? (Number(close) + 0.01).toFixed(2) : close);
}
const rows = dates.map((date, i) => `${date},${closes[i]}`);

await writeFile(
  packageFile('resources', 'examples', 'synthetic-history.csv'),
  [SYNTHETIC_TITLE, 'Date,Close', ...rows, ''].join('\n'),
);
