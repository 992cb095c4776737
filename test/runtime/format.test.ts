import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as format from '../../core/runtime/format.ts';

test.each([
  ['fixed', [12345.678], '12,345.68'],
  ['fixed', [-0.001], '0.00'],
  ['fixed', [-1.5, 3], '-1.500'],
  ['whole', [1234567.5], '1,234,568'],
  ['amount', [34.471], '34.47'],
  ['amount', [0.50312], '0.5031'],
  ['amount', [-340559.2], '-340,559'],
  ['amount', [12.3, 50_000], '12'],
  ['amount', [0], '0.00'],
  ['percent', [0.07], '7%'],
  ['percent', [0.975], '97.5%'],
  ['percent', [0.2, 1], '20.0%'],
  ['significant', [0.00619041], '0.006190'],
  ['significant', [-16932.96], '-16,933'],
  ['significant', [1.23456e-9, 3], '1.23e-9'],
  ['significant', [0], '0'],
  ['pValue', [0.06479], '0.0648'],
  ['pValue', [0.00009], '< 0.0001'],
  ['counted', [1, 'policy', 'policies'], '1 policy'],
  ['counted', [0, 'policy', 'policies'], '0 policies'],
  ['counted', [2500, 'path'], '2,500 paths'],
  ['term', [12], '1 year'],
  ['term', [18], '18 months'],
])('%s of %j is %s', (name, inputs, expected) => {
  expect(format[name](...inputs)).toBe(expected);
});

test.each(['fixed', 'whole', 'amount', 'percent', 'significant', 'pValue'])('%s shows no figure as a dash', (name) => {
  expect([null, undefined, NaN, Infinity].map((value) => format[name](value))).toEqual(['–', '–', '–', '–']);
});

test('a limit on significant digits gives what Intl gives', () => {
  const typed = fc.tuple(fc.integer(), fc.integer({ min: -25, max: 25 })).map(([a, b]) => Number(`${a}e${b}`));
  const anyNumber = fc.oneof(
    fc.constantFrom(0, -0, 99999.5, -0.9999995, 1.000005),
    typed,
    fc.maxSafeInteger(),
    fc.double({ min: -1e9, max: 1e9, noNaN: true }),
  );
  fc.assert(
    fc.property(anyNumber, fc.constantFrom(5, 6, 12, 15, 16), (value, digits) => {
      // Only whole numbers are shown to 16 digits. Intl gives 999999999.9999995 as 1,000,000,000.
      fc.pre(digits < 16 || Number.isSafeInteger(value));
      const options = { maximumSignificantDigits: digits, signDisplay: 'negative' };
      expect(format.atMostDigits(value, digits)).toBe(value.toLocaleString('en-GB', options));
    }),
    { numRuns: 3000 },
  );
});
