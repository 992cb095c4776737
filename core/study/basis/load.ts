// The study's basis, with its curve and life tables read from their files.
import { type CurveReading, readCurve, spotRatesLine } from '../../import/basis/curve/curve.ts';
import { type LifeTableReading, readLifeTable } from '../../import/basis/life/life-table.ts';
import { monthEnd } from '../../market/calendar.ts';
import type { IsoDate } from '../../market/types.ts';
import { joinedSexes, SEXES } from '../../reserving/basis/sexes.ts';
import { smithWilson } from '../../reserving/basis/smith-wilson.ts';
import type { Decrements, Improvement, LifeTable, Mortality } from '../../reserving/basis/types.ts';
import { type Basis, builtInLifeTable } from '../../reserving/index.ts';
import { atMostDigits, percent } from '../../runtime/format.ts';
import { InputError } from '../../runtime/problems.ts';
import type { Run } from '../engine.ts';
import type { CurveReference, LifeTableReference, StudyMortality } from '../schema/basis.ts';
import { placedAt, readOnce } from '../data/sources.ts';

const CURVE = 'basis.discountRate';

/** The curve as it will be used: at the study's date, and extrapolated. */
export async function loadCurve(run: Run, reference: CurveReference): Promise<CurveReading> {
  const { valuationDate } = run.study;
  const reading = await placedAt(CURVE, () => readOnce(run, { ...reference, valuationDate }, 'spot-curve', readCurve));
  const { extrapolation } = reference;
  const label = 'Longer terms';
  if (!extrapolation) {
    return {
      ...reading,
      lines: [...reading.lines, { label, value: `The spot rate of year ${reading.spot.length} continues` }],
    };
  }
  const { spot, ultimateForwardRate, lastLiquidYear, alpha } = await placedAt(`${CURVE}.extrapolation`, () =>
    smithWilson(reading.spot, extrapolation),
  );
  const value = `Smith-Wilson from year ${lastLiquidYear} to a forward rate of ${percent(ultimateForwardRate)}, with alpha ${atMostDigits(alpha, 6)}`;
  return { ...reading, spot, lines: [...reading.lines.slice(0, -1), spotRatesLine(spot), { label, value }] };
}

export async function discountRateOf(run: Run): Promise<number | number[]> {
  const { discountRate } = run.study.basis;
  if (typeof discountRate === 'number' || Array.isArray(discountRate)) return discountRate;
  return (await loadCurve(run, discountRate)).spot;
}

export function loadLifeTable(run: Run, section: string, reference: LifeTableReference): Promise<LifeTableReading> {
  return placedAt(section, () => readOnce(run, reference, 'life-table', readLifeTable));
}

/** A file for one sex replaces that sex's rates in the main table. */
async function tableOf(
  run: Run,
  section: string,
  mortality: StudyMortality,
  inherited?: LifeTable,
): Promise<LifeTable> {
  const { file, table } = mortality;
  const main = file
    ? (await loadLifeTable(run, section, { ...mortality, file })).lifeTable
    : table
      ? builtInLifeTable()
      : inherited;
  const tables: (LifeTable | undefined)[] = [];
  for (const sex of SEXES) {
    const reference = mortality[sex];
    const own = reference && (await loadLifeTable(run, `${section}.${sex}`, reference)).lifeTable;
    if (own && !own[sex]) {
      throw new InputError(`${reference.file} has no ${sex} rates. Use a file that has.`, {
        field: `${section}.${sex}.file`,
      });
    }
    tables.push(own ?? main);
  }
  if (tables.some(Boolean)) return placedAt(section, () => joinedSexes(tables[0], tables[1]));
  throw new InputError(
    'The study has no life table for this product to use. Give the study a life table, or give the product its own.',
    {
      field: section,
    },
  );
}

function yearsAtEndOf(date: IsoDate): number {
  const [year, month, day] = date.split('-').map(Number);
  return year + (month - 1 + day / Number(monthEnd(date).slice(8))) / 12;
}

function improvementOf(run: Run, section: string, rate?: number, baseYear?: number): Improvement | undefined {
  const { valuationDate } = run.study;
  if (!rate) return undefined;
  if (baseYear === undefined) {
    throw new InputError('Improvement counts from the year to which the table applies. Give that base year.', {
      field: `${section}.baseYear`,
    });
  }
  if (valuationDate) return { rate, baseYear, start: yearsAtEndOf(valuationDate) };
  throw new InputError('Improvement goes by calendar year, so it needs a valuation date. Give the study one.', {
    field: `${section}.improvement`,
  });
}

/**
 * `study` is the study-wide mortality. A product's mortality that names no table inherits its table and improvement.
 */
async function mortalityOf(
  run: Run,
  section: string,
  mortality: StudyMortality,
  study?: Mortality,
): Promise<Mortality> {
  const inherited = mortality.file || mortality.table ? undefined : study;
  const {
    scale,
    improvement: rate = inherited?.improvement?.rate,
    baseYear = inherited?.improvement?.baseYear,
  } = mortality;
  const table = await tableOf(run, section, mortality, inherited?.table);
  const improvement = improvementOf(run, section, rate, baseYear);
  return { table, scale, ...(improvement && { improvement }) };
}

export async function basisOf(run: Run): Promise<Basis> {
  const { dividendYield, tradingDaysPerYear } = run.study.projection;
  const { mortality: given, products, ...basis } = run.study.basis;
  const discountRate = await discountRateOf(run);
  const mortality = given && (await mortalityOf(run, 'basis.mortality', given));
  const own: [string, Partial<Decrements>][] = [];
  for (const [name, product] of Object.entries(products ?? {})) {
    const section = `basis.products.${name}.mortality`;
    own.push([
      name,
      { ...product, mortality: product.mortality && (await mortalityOf(run, section, product.mortality, mortality)) },
    ]);
  }
  return {
    ...basis,
    discountRate,
    mortality,
    ...(products && { products: Object.fromEntries(own) }),
    dividendYield,
    tradingDaysPerYear,
  };
}
