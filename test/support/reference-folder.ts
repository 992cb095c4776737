import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

// Real market data may not be redistributed, so tests and benchmarks read it in place.
const folder = resolve(process.env.HSI_RESERVE_REFERENCE ?? '../shared');

export const hasReference = existsSync(join(folder, 'data', 'hsi-daily.csv'));

export const referencePath = (...parts) => join(folder, ...parts);
