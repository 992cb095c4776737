// Life tables, curves and path files as their publishers give them.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { readCurve } from '../../core/import/basis/curve/curve.ts';
import { readLifeTable } from '../../core/import/basis/life/life-table.ts';
import { readPaths } from '../../core/import/paths/paths.ts';
import { referencePath, referenceTest } from '../support/reference.ts';

const open = (name) => ({ name, bytes: readFileSync(referencePath('inputs', `real/${name}`)) });
const near = (values, digits) => values.map((value) => value && expect.closeTo(value, digits));

for (const [name, options, ...expected] of [
  ['soa-t1152-select.csv', {}, undefined, 0.00641, 0.00128],
  ['soa-t3375-china-cl1.xml', {}, 0.009161, undefined, undefined],
  ['china-life-table.xlsx', { maleColumn: 'CL1', femaleColumn: 'CL2' }, 0.009161, 0.004414, undefined],
  ['hmd-usa-mltper.txt', { year: 2019 }, 0.01116, undefined, undefined],
  ['usa-rp2014.csv', { column: 'Total dataset healthy annuitant' }, 0.007771, 0.005191, undefined],
  ['lifelib-mort-select.xlsx', {}, 0.00247999, 0.00247999, 0.00247999 / 1.1 ** 5],
]) {
  referenceTest(`${name}: men and women at 60, and women's first year from entry at 60`, async () => {
    const { lifeTable, warnings } = await readLifeTable(open(name), options);
    const { firstAge, male, female, select } = lifeTable;
    expect([male?.[60 - firstAge], female?.[60 - firstAge], select?.female[60 - select.firstAge][0]]).toEqual(
      near(expected, 8),
    );
    expect(warnings).toEqual([]);
  });
}

for (const [name, options, ...expected] of [
  ['eiopa-rfr-20211231.xlsx', { sheet: 'RFR_spot_no_VA', column: 'Hong Kong' }, 0.00421, 0.0146],
  ['lifelib-zero-curve.xlsx', {}, 0.0091, 0.0194],
  ['us-treasury-par.csv', { kind: 'spot', date: '2000-12-29' }, 0.0532, 0.0512],
]) {
  referenceTest(`${name}: years 1 and 10`, async () => {
    const { spot } = await readCurve(open(name), options);
    expect([spot[0], spot[9]]).toEqual(near(expected, 12));
  });
}

for (const [name, options, count, month, level] of [
  ['academy-US.csv', {}, 200, 120, 1.22463],
  ['academy-MONEY.csv', {}, 200, 120, 1.08984],
  ['esg-long.csv', { column: 'SPX' }, 6, 2, 3813.242894 / 3960.28],
]) {
  referenceTest(`${name}: the first path`, async () => {
    const { factors } = await readPaths(open(name), options);
    expect([factors.length, factors[0].length]).toEqual([count, 361]);
    expect(factors[0].slice(0, month + 1).reduce((a, b) => a * b)).toBeCloseTo(level, 10);
  });
}
