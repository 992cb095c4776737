// Copied beside an installed package: its entry must give the command line's figures, and its schema and types be there.
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { run } from 'hsi-reserve';

const require = createRequire(import.meta.url);
const example = require.resolve('hsi-reserve/resources/examples/ten-year-guarantee.json');
const study = require(example);

const result = await run(study, { folder: dirname(example) });
assert.deepStrictEqual(result.reserves, JSON.parse(readFileSync(process.argv[2], 'utf8')).reserves);

const schema = require('hsi-reserve/study.schema.json');
assert(Object.keys(study).every((key) => key in schema.properties));
const types = require.resolve(`hsi-reserve/${require('hsi-reserve/package.json').types}`);
assert.match(readFileSync(types, 'utf8'), /export function run\(/);
