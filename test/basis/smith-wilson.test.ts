import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { curveRatesOf } from '../../core/reserving/basis/curves.ts';
import { smithWilson } from '../../core/reserving/basis/smith-wilson.ts';
import { referencePath, referenceTest } from '../support/reference.ts';

const LIQUID = [0.01, 0.014, 0.017, 0.019, 0.02];

test('a curve that is flat at the ultimate rate stays so', () => {
  const { spot, alpha } = smithWilson([0.03, 0.03, 0.03], { ultimateForwardRate: 0.03 });
  expect([spot, alpha]).toEqual([Array(150).fill(expect.closeTo(0.03, 12)), 0.05]);
});

test('the liquid rates stay, later ones are ignored, and the forward rate tends to the ultimate one', () => {
  const { spot } = smithWilson([...LIQUID, 0.09], { ultimateForwardRate: 0.04, lastLiquidYear: 5 });
  const { forward } = curveRatesOf(spot);
  expect(spot.slice(0, 5)).toEqual(LIQUID);
  expect(Math.abs(forward[5] - forward[4])).toBeLessThan(0.003);
  expect(0.04 - (forward[59] + forward[60]) / 2).toBeCloseTo(1.04e-4, 5);
  expect(() => smithWilson(LIQUID, { ultimateForwardRate: 0.04, lastLiquidYear: 6 })).toThrow('ends at year 5');
});

referenceTest("EIOPA's Hong Kong curves follow from their first 15 years", () => {
  const [, ...lines] = readFileSync(referencePath('data', 'eiopa-hkd-spot-monthly.csv'), 'utf8').trim().split('\n');
  const gaps = lines.map((line) => {
    const [, , , , ultimate, alpha, , ...published] = line.split(',').map(Number);
    const settings = { ultimateForwardRate: ultimate / 100, lastLiquidYear: 15 };
    const { spot } = smithWilson(published, { ...settings, alpha });
    const rate = Math.max(...spot.map((each, at) => Math.abs(each - published[at])));
    return { rate, alpha: Math.abs(smithWilson(published, settings).alpha - alpha) };
  });
  expect(gaps).toHaveLength(139);
  expect(Math.max(...gaps.map(({ rate }) => rate))).toBeLessThan(1e-4);
  // The published rates are rounded to a tenth of a basis point, which moves the alpha that they imply.
  expect(Math.max(...gaps.map(({ alpha }) => alpha))).toBeLessThan(0.003);
});
