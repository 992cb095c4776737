// Expected values are the decimal literals that the text spells.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseDate } from '../../renderer/components/fields/date-text.ts';
import {
  formatNumber,
  parseNumber,
  parseNumberList,
  stepNumber,
} from '../../renderer/components/fields/number-text.ts';

describe('a typed number', () => {
  test.each([
    ['1,234,567.5', 1234567.5],
    [' -.5 ', -0.5],
    ['6.', 6],
    ['1e6', 1e6],
    ['１２。５', 12.5],
    ['−3', -3],
    ['-0', 0],
  ])('reads %j', (text, value) => {
    expect(parseNumber(text, {})).toEqual({ value });
  });

  test.each(['1,5', '0,500', '1234,567', '1.234,56', '1,2345'])('asks for a point in %j', (text) => {
    expect(parseNumber(text, {})).toEqual({ problem: 'Use a point for decimals, as in 1.5.' });
  });

  test.each(['', '-', '.', '1 5', '1.2.3', '0x10', 'Infinity', '1e999', '6%', '10²', '1.234,567'])(
    'refuses %j',
    (text) => {
      expect(parseNumber(text, {})).toHaveProperty('problem');
    },
  );

  test('states a limit in the unit on show', () => {
    expect(parseNumber('100 %', { percent: true, below: 1 })).toEqual({ problem: 'Enter less than 100%.' });
    expect(parseNumber('0', { above: 0 })).toEqual({ problem: 'Enter more than 0.' });
    expect(parseNumber('999', { min: 1000 })).toEqual({ problem: 'Enter 1,000 or more.' });
    expect(parseNumber('1,000', { min: 1000, max: 1000 })).toEqual({ value: 1000 });
    expect(parseNumber('2.5', { integer: true })).toEqual({ problem: 'Enter a whole number.' });
  });

  test('a percentage goes to the screen and back without dust', () => {
    expect(formatNumber(0.07, { percent: true })).toBe('7');
    const survives = (millionths: number) => {
      const value = Number(`${millionths}e-6`);
      expect(parseNumber(formatNumber(value, { percent: true }), { percent: true })).toEqual({ value });
    };
    fc.assert(fc.property(fc.integer(), survives), { seed: 1, numRuns: 500 });
  });

  test('arrow steps stay round and inside the limits', () => {
    expect(stepNumber(0.2, 0.1, {})).toBe(0.3);
    expect(stepNumber(9, 10, { max: 12 })).toBe(12);
    expect(stepNumber(0.999, 0.001, { below: 1 })).toBe(0.999);
  });
});

describe('a typed list', () => {
  test('takes commas with spaces, semicolons and spaces', () => {
    expect(parseNumberList('95%, 97.5; 99 99.5,', { percent: true })).toEqual({ value: [0.95, 0.975, 0.99, 0.995] });
    expect(parseNumberList(' ', { optional: true })).toEqual({ value: [] });
  });

  test.each(['97,5', '1,250', '', '5, 5', '5, x', '1 2 3 4'])('refuses %j', (text) => {
    expect(parseNumberList(text, { maxCount: 3 })).toHaveProperty('problem');
  });
});

test('a typed date must be a real day, year first', () => {
  expect(parseDate(' 2024-02-29', {})).toEqual({ value: '2024-02-29' });
  for (const text of ['2023-02-29', '2024-13-01', '01/02/2024', '1999-12-31']) {
    expect(parseDate(text, { min: '2000-01-01' })).toHaveProperty('problem');
  }
});

test('a list by year may repeat a rate; a list of levels may not', () => {
  expect(parseNumberList('5, 5, 3', { percent: true, repeats: true })).toEqual({ value: [0.05, 0.05, 0.03] });
  expect(parseNumberList('95, 95', { percent: true })).toEqual({ problem: '“95” is in the list twice.' });
});
