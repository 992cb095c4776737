import { expect, test } from 'vitest';
import { readCurve } from '../../core/import/basis/curve/curve.ts';
import { choicesOf, codes, refusal, textFile } from './files.ts';

const reading = (text, options = {}) => readCurve(textFile(text), options);
const curve = async (text, options) => (await reading(text, options)).spot;
const near = (rates, digits = 12) => rates.map((rate) => expect.closeTo(rate, digits));

test.each([
  'Year,Spot rate\n1,0.03\n2,0.0325\n3,0.035',
  'HKD curve\n\nTenor,Zero rate (%),Forward (%),Discount factor\n6M,2.9,2.9,0.99\n1Y,3,3,0.97\n2Y,3.25,3.5,0.94\n3Y,3.5,4,0.9',
  'Term (months);Rate\n36;3,5%\n24;3,25%\n18;3,1%\n12;3%',
  '期限,即期利率\n1年,3.00\n2年,3.25\n3年,3.50',
  '3%\n3.25%\n3.5%',
  'year,zero_spot\n0,0\n1,0.03\n2,0.0325\n3,0.035',
  ',term,rate\n0,1,0.03\n1,2,0.0325\n2,3,0.035\n3,3.5,0.035',
  'Curve for the forward plan\n\nYear,Rate\n1,0.03\n2,0.0325\n3,0.035',
  'Month,Year,Rate\n12,1,0.03\n24,2,0.0325\n36,3,0.035',
  'Zero curve\nTenor,1Y,2Y,3Y\nHKD,3,3.25,3.5',
  'Spot curve\nmonths:,12,24,36\nyears:,1,2,3\n30 Dec 2030,2,2,2\n31 Dec 2030,3,3.25,3.5',
  'Date,Tenor,Spot\n2030-12-30,1Y,2\n2030-12-30,2Y,2\n2030-12-31,1Y,3\n2030-12-31,2Y,3.25\n2030-12-31,3Y,3.5',
  'Term,2030-11-30,2030-12-31\n1,0.02,0.03\n2,0.02,0.0325\n3,0.02,0.035',
  ',Menu,Hong Kong\n,,HK_31_12_2030_SWP\n,Coupon_freq,4\n,LLP,15\n,VA,\n,1,0.03\n,2,0.0325\n,3,0.035',
])('spot curve %#', async (text) => {
  expect(await curve(text)).toEqual([0.03, 0.0325, 0.035]);
});

test.each([
  ['Year,Rate\n1,0.03\n2,0.03\n2,0.04', /2 years twice, in rows 3 and 4/],
  ['Date,Rate\n2030-01-01,0.03\n2030-01-02,0.031', /no terms/],
  ['Days,Rate\n30,0.03\n90,0.031', /days or dates/],
  ['Year,Rate\n1,0.3\n2,0.5', /unit is in doubt/],
  ['Year,Rate\n1,0.03\n2,3.1\n3,0.03', /Row 3 .*unit is in doubt/],
  ['Year,Rate\n1,0.03\n2,0.03\n3,tbc', /Row 4 .*not a rate/],
  ['Year\n1\n2', /no column of rates/],
  ['Year,HKD,USD\n1,0.03,0.04', /"HKD" and "USD"/],
])('a faulty curve is refused: %#', async (text, message) => {
  expect((await refusal(curve(text))).message).toMatch(message);
});

test('between market tenors the forward rate is constant', async () => {
  const forward = (1.04 ** 4 / 1.02) ** (1 / 3);
  const expected = [1, 2, 3, 4].map((year) => (1.02 * forward ** (year - 1)) ** (1 / year) - 1);
  expect(await curve('Tenor,Zero rate\nO/N,1%\n3M,1.5%\n1Y,2%\n4Y,4%')).toEqual(near(expected));
});

const SPOT = [0.02, 0.03, 0.035];
const FACTORS = SPOT.map((rate, at) => (1 + rate) ** -(at + 1));
const FORWARDS = FACTORS.map((factor, at) => (FACTORS[at - 1] ?? 1) / factor - 1);
const PAR = FACTORS.map((factor, at) => (1 - factor) / FACTORS.slice(0, at + 1).reduce((a, b) => a + b));
const listing = (heading, values) => [`Year,${heading}`, ...values.map((value, at) => `${at + 1},${value}`)];

test.each([
  ['Forward rate', FORWARDS, { kind: 'forward' }],
  ['Par yield', PAR, { kind: 'par' }],
  ['Discount factor', FACTORS, { kind: 'discount-factor' }],
  ['Spot (continuously compounded)', SPOT.map(Math.log1p), { compounding: 'continuous' }],
  ['Spot (semi-annual)', SPOT.map((rate) => 2 * (Math.sqrt(1 + rate) - 1)), { compounding: 'semi-annual' }],
])('%s, by its heading or by choice', async (heading, values, options) => {
  expect(await curve(listing(heading, values))).toEqual(near(SPOT));
  expect(await curve(listing('HKD', values), options)).toEqual(near(SPOT));
});

test('par yields at market tenors price each bond at par', async () => {
  const yields = { 1: 0.02, 2: 0.025, 5: 0.03, 10: 0.037 };
  const spot = await curve(['Term,Par', ...Object.entries(yields).map(String)]);
  const factors = spot.map((rate, at) => (1 + rate) ** -(at + 1));
  for (const [term, coupon] of Object.entries(yields)) {
    expect(coupon * factors.slice(0, term).reduce((a, b) => a + b) + factors[term - 1]).toBeCloseTo(1, 12);
  }
});

test("the Treasury's layout is asked about, and its coupons are half-yearly", async () => {
  const lines = ['Date,3 Mo,6 Mo,1 Yr,2 Yr,3 Yr,5 Yr,7 Yr,10 Yr,30 Yr', '12/31/2030,3.9,4,4,4,4,4,4,4,'];
  expect(choicesOf(await refusal(curve(lines)))).toEqual(['kind', 'par', 'spot']);
  expect(await curve(lines, { kind: 'par' })).toEqual(near(Array(10).fill(1.02 ** 2 - 1)));
});

test('a bare list of monthly forward rates is asked about in full', async () => {
  const lines = ['base', ...Array.from({ length: 120 }, (_, month) => (0.01 + 0.00025 * month).toFixed(5))];
  const options = {};
  for (const [option, answer] of Object.entries({ terms: 'months', kind: 'forward', compounding: 'continuous' })) {
    expect(choicesOf(await refusal(curve(lines, options))).slice(0, 2)).toEqual([option, answer]);
    options[option] = answer;
  }
  expect((await curve(lines, options))[9]).toBeCloseTo(Math.expm1((0.01 + 0.03975) / 2), 12);
});

test.each([
  [',EUR\n0,0.02\n1,0.03\n2,0.035', { terms: 'years-from-zero' }, SPOT],
  [',Forward\n0,\n1,1.03\n2,1.03', { rateUnit: 'factor' }, [0.03, 0.03]],
  [listing('HKD', FACTORS), { kind: 'discount-factor' }, SPOT],
  ['Year,JPY\n1,0.01\n2,0.05\n3,0.15', { rateUnit: 'percent' }, [0.0001, 0.0005, 0.0015]],
  ['Year,Rate\n1,200\n2,300\n3,350', { rateUnit: 'basis-points' }, SPOT],
  ['Month,Forward\n6,0.002\n12,0.002', { rateUnit: 'per-month' }, [1.002 ** 12 - 1]],
  ['HKD,USD\n2.1,4.1\n3.3,4.2', { column: 'HKD' }, [0.021, 0.033]],
  [listing('Rate (%)', SPOT), { rateUnit: 'decimal' }, SPOT],
])('what a curve leaves in doubt is asked: %#', async (text, options, spot) => {
  expect(choicesOf(await refusal(curve(text))).slice(0, 2)).toEqual(Object.entries(options)[0]);
  expect(await curve(text, options)).toEqual(near(spot));
});

test('a dated curve goes by the date chosen, else the valuation date, else the newest', async () => {
  const lines = ['Spot curves', 'Date,6M,1Y,2Y', '2030-11-29,1,1,1.5', '2030-12-31,3,3,3.5', '2030-12-30,2,2,2.5'];
  const outcome = async (options) => {
    const { spot, warnings } = await reading(lines, options);
    return [spot[0], ...codes(warnings)];
  };
  expect(await outcome({})).toEqual([0.03]);
  expect(await outcome({ valuationDate: '2030-12-30' })).toEqual([0.02]);
  expect(await outcome({ valuationDate: '2030-12-06' })).toEqual([0.01]);
  expect(await outcome({ valuationDate: '2030-12-07' })).toEqual([0.01, 'curve-date']);
  expect(await outcome({ valuationDate: '2030-12-31', date: '2030-12-30' })).toEqual([0.02]);
  expect((await refusal(curve(lines, { valuationDate: '2030-01-01' }))).message).toMatch(
    /no curve up to the valuation/,
  );
  expect((await refusal(curve(lines, { date: '2030-12-29' }))).message).toMatch(/no curve for 2030-12-29/);
});

test.each([
  ['Tenor,Yield\n1Y,3%\n5Y,3.5%', 'curve-kind'],
  ['Year,Spot\n0,0.02\n1,0.03\n2,0.035', 'curve-terms'],
  ['Year,Spot\n1,3%\n2,31%\n3,3.2%', 'unusual-curve'],
])('a doubtful curve is read with a warning: %#', async (text, code) => {
  expect(codes((await reading(text)).warnings)).toEqual([code]);
});
