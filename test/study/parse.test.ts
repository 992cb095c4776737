import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../core/runtime/problems.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { driftOf } from '../../core/study/schema.ts';
import { parseStudyFile } from '../../core/study/study-file.ts';
import { SMALL_STUDY } from '../support/studies.ts';

function refusalOf(value) {
  try {
    parseStudy(value);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return `${error.field}: ${error.message}`;
  }
  return 'accepted';
}

const policy = { fund: 100, maturityBenefit: 100, termMonths: 12 };

test('the defaults are those of the public contract', () => {
  const study = parseStudy({ data: { file: 'a.csv' }, policies: [policy], backtest: {} });
  expect(study).toMatchObject({
    data: { returns: 'log' },
    model: { order: { p: 1, q: 1 }, distribution: 'normal', mean: 'constant' },
    projection: { paths: 100_000, seed: 1, dividendYield: 0, tradingDaysPerYear: 247 },
    policies: [{ count: 1, fee: 0 }],
    basis: { discountRate: 0, lapse: 0 },
    confidence: [0.95, 0.99],
    backtest: { refitEvery: 1, zeroMean: false },
  });
  expect(driftOf(study)).toBe('historical');
  expect(driftOf(parseStudy({}))).toBe('fitted');
});

test('a checked study, stored as JSON, parses to itself', () => {
  const sections = {
    league: { models: [{ variance: 'gjr' }] },
    calibration: {},
    hindsight: {},
    fairFee: {},
    measures: {},
  };
  const study = parseStudy({ ...SMALL_STUDY, ...sections, policies: [{ ...policy, id: 7 }], confidence: 0.9 });
  expect(parseStudy(JSON.parse(JSON.stringify(study)))).toEqual(study);
});

test.each([
  [{ polices: [] }, /^undefined: Unknown key "polices". Did you mean "policies"\?$/],
  [{ data: { fle: 'a.csv' } }, /^data: Unknown key "fle". Did you mean "file"/],
  [{ policies: [policy, { ...policy, maturityBenfit: 1 }] }, /^policies.1: .*"maturityBenefit"/],
  [{ policies: { fil: 'a.csv' } }, /^policies: .*Did you mean "file"/],
  [{ projection: { drift: { anualReturn: 0.05 } } }, /^projection.drift: .*"annualReturn"/],
  [{ basis: { discount: 0.03 } }, /^basis: .*"discountRate"/],
  [{ model: { variance: 'garh' } }, /^model.variance: Unknown choice "garh". Did you mean "garch"/],
  [{ projection: { drift: 'upward' } }, /^projection.drift: .*Choose historical, fitted, risk-neutral/],
  [{ confidence: [95] }, /^confidence.0: 95 is not allowed.*95% is 0.95/],
  [{ confidence: [1] }, /^confidence.0: 1 is not allowed/],
  [{ basis: { discountRate: 3 } }, /^basis.discountRate: 3 is not allowed.*6% is 0.06/],
  [{ projection: { paths: 1e12 } }, /^projection.paths: .*1 to 10,000,000/],
  [{ policies: [{ ...policy, termMonths: 1e6 }] }, /^policies.0.termMonths: .*1 to 1,200/],
  [{ policies: [{ termMonths: 12 }] }, /^policies.0.fund: It is missing/],
  [{ policies: [{ fund: 1 }] }, /^policies.0.termMonths: Give the term/],
  [{ policies: [{ ...policy, termDays: 5 }] }, /^policies.0.termDays: .*not both/],
  [{ policies: [{ ...policy, guaranteeFee: 0.01 }] }, /^policies.0.guaranteeFee: .*part of the fund fee/],
  [{ policies: [{ ...policy, weights: { HSI: 0.5 } }] }, /^policies.0.weights: .*100%/],
  [{ policies: Array(200_001).fill(policy) }, /^policies: .*up to 200,000/],
  [{ data: { file: 'a', from: '2021-02-30' } }, /^data.from: "2021-02-30" is not allowed.*real date/],
  [{ data: { file: 'a', from: '2021-01-02', to: '2020-01-02' } }, /^data.to: .*before the first/],
  [{ basis: { mortality: {} } }, /^basis.mortality: Give either/],
  [JSON.parse(`{"name":${'['.repeat(5000)}${']'.repeat(5000)}}`), /nested more than 16/],
])('refusal %# names the cause and the place', (study, expected) => {
  expect(refusalOf(study)).toMatch(expected);
});

test('any JSON in any section is accepted, or refused in our own words', () => {
  const key = fc.constantFrom(
    'data',
    'model',
    'projection',
    'policies',
    'basis',
    'confidence',
    'calibration',
    'backtest',
  );
  fc.assert(
    fc.property(key, fc.jsonValue(), (section, value) => {
      expect(refusalOf({ [section]: value })).not.toMatch(/Invalid|expected|received/);
    }),
    { numRuns: 1000 },
  );
});

test('a study file may carry a byte-order mark, or be UTF-16', async () => {
  for (const encoding of ['utf8', 'utf16le'] as const) {
    expect((await parseStudyFile({ name: 's.json', bytes: Buffer.from('\ufeff{"name":"恒生"}', encoding) })).name).toBe(
      '恒生',
    );
  }
  await expect(parseStudyFile({ name: 's.json', bytes: Buffer.from('{\n"name": 1,\n}') })).rejects.toThrow(
    /s.json.*not valid JSON.*line 3/,
  );
});
