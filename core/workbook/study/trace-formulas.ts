// A policy's projection on one path, as columns of live formulas.
import { type Addresses, excelFormula } from '../../formula/excel.ts';
import { pow } from '../../math/elementary.ts';
import { givenKey, givenOf } from '../../products/check.ts';
import { decrementsOf } from '../../reserving/basis/products.ts';
import { ageIn, tableRate } from '../../reserving/basis/rates.ts';
import type { Basis, PolicySheet, PolicyTrace, SheetColumn } from '../../reserving/index.ts';
import { discountFactor } from '../../simulation/discount.ts';
import { address, type Cell, FORMAT } from '../layout/cells.ts';
import type { Column } from '../layout/sheet.ts';
import type { Rates } from './rates.ts';
import { discountFormula, type PolicyRates } from './trace-rates.ts';
import { unitFormat } from './trace-terms.ts';

/** Excel refuses a workbook with a longer one. */
const LONGEST_FORMULA = 8_192;
const [YEARS, INDEX_FACTOR, GROWTH, DISCOUNT] = ['years', 'indexFactor', 'growth', 'discountFactor'].map(givenKey);
const [DEATH_RATE, TABLE_AGE, TABLE_RATE] = ['deathRate', 'tableAge', 'tableRate'].map(givenKey);
/** Columns that identify the row, and are not inputs. */
const ROW_LABELS = ['month', 'years', 'tableAge'];

type Listed = SheetColumn & { values: number[] };

/** A column's values from the opening row on, or none where the product does not use it. */
export function valuesOf({ columns, rows }: PolicySheet, key: string): number[] {
  const place = columns.findIndex((column) => column.key === key);
  return place < 0 ? [] : rows.map((row) => row[place]);
}

function isEveryMonth(values: number[], expected: (row: number) => number): boolean {
  return values.every((value, row) => row === 0 || Math.abs(value - expected(row)) <= 1e-12 * Math.abs(value));
}

/** Whether the fund grows with the first index plus the dividend yield. A fund in other assets does not. */
export function followsIndex(sheet: PolicySheet, { dividendYield }: Basis): boolean {
  const [years, factors, growth] = [YEARS, INDEX_FACTOR, GROWTH].map((key) => valuesOf(sheet, key));
  const dividends = (row: number): number => pow(1 + dividendYield, years[row] - years[row - 1]);
  return growth.length > 0 && isEveryMonth(growth, (row) => (factors[row] / factors[row - 1]) * dividends(row));
}

/**
 * Whether the trace is discounted at the basis's rate or curve. Under random interest, each path has its own factors.
 */
export function followsCurve(sheet: PolicySheet, { discountRate }: Basis): boolean {
  const years = valuesOf(sheet, YEARS);
  return isEveryMonth(valuesOf(sheet, DISCOUNT), (row) => discountFactor(discountRate, years[row]));
}

/** The sheet's own columns, with the steps of the look-up before the death rate. */
function listedColumns({ sheet, policy }: PolicyTrace, basis: Basis): Listed[] {
  const table = decrementsOf(policy, basis).mortality?.table;
  return sheet.columns.flatMap((own) => {
    const column = { ...own, values: valuesOf(sheet, own.key) };
    if (own.key === GROWTH) return { ...column, label: 'Growth with dividends' };
    if (own.key !== DEATH_RATE || !table || policy.termDays !== undefined) return column;
    const months = [...sheet.rows.keys()];
    const ages = months.map((month) => ageIn(policy, month));
    const rates = months.map((month) => tableRate(table, policy, month) ?? table[policy.sex!]!.at(-1)!);
    return [
      { ...own, key: TABLE_AGE, label: 'Age in the life table', unit: 'years', values: ages },
      { ...own, key: TABLE_RATE, label: 'Rate in the life table', values: rates },
      column,
    ];
  });
}

export interface TraceSetting {
  basis: Basis;
  rates: Rates;
  policyRates: PolicyRates;
  /** The defined name of each term. */
  names: Map<string, string>;
  money: string;
}

type SeriesFormula = (at: Required<Addresses>, month: number) => string;

/**
 * Formulas, by name, for the columns that the engine takes from the path or the basis, where the workbook can recompute
 * them.
 */
function seriesFormulas(
  { sheet, policy }: PolicyTrace,
  { basis, rates, policyRates }: TraceSetting,
): Record<string, SeriesFormula | false> {
  const stepYears = (at: Required<Addresses>): string => `(${at.value(YEARS)}-${at.previous(YEARS)})`;
  const isOneStep = policy.termDays !== undefined;
  const isOnCurve = followsCurve(sheet, basis);
  return {
    growth:
      followsIndex(sheet, basis) &&
      ((at) => `${at.value(INDEX_FACTOR)}/${at.previous(INDEX_FACTOR)}*(1+dividend_yield)^${stepYears(at)}`),
    discountFactor: isOnCurve && ((at) => discountFormula(rates, at.value(YEARS))),
    shortRate:
      isOnCurve &&
      ((at) =>
        rates.spotRates ? `(${at.previous(DISCOUNT)}/${at.value(DISCOUNT)})^(1/${stepYears(at)})-1` : 'discount_rate'),
    tableRate: (at, month) => policyRates.tableRate(month, at.value(TABLE_AGE)),
    deathRate:
      policyRates.hasMortality &&
      ((at, month) =>
        isOneStep
          ? policyRates.levelRate((each) => policyRates.deathRate(each), true)
          : policyRates.deathRate(month, at.value(TABLE_RATE))),
    lapseRate: (_, month) =>
      isOneStep ? policyRates.levelRate((each) => policyRates.lapseRate(each), false) : policyRates.lapseRate(month),
  };
}

/** The trace's columns by key, in order. The first row holds the opening values. */
export function traceColumns(trace: PolicyTrace, setting: TraceSetting): Map<string, Column<number[]>> {
  const { names, money } = setting;
  const columns = listedColumns(trace, setting.basis);
  const places = new Map(columns.map(({ key }, place) => [key, place]));
  const series = seriesFormulas(trace, setting);
  const addressesIn = (sheetRow: number): Required<Addresses> => ({
    value: (key) => names.get(key) ?? address(sheetRow, places.get(key)!),
    previous: (key) => address(sheetRow - 1, places.get(key)!),
    list: (key) => ({
      range: names.get(key)!,
      length: (trace.sheet.terms.find((term) => term.key === key)!.value as number[]).length,
    }),
  });
  const live = (formula: string, value: number): Cell =>
    formula.length < LONGEST_FORMULA ? { value, formula } : { value, look: 'input' };
  return new Map(
    columns.map(({ key, label, unit, formula, start, values }) => {
      const given = givenOf(key) ?? '';
      const cellIn = (_: number[], row: number, sheetRow: number): Cell | undefined => {
        const [value, at] = [values[row], addressesIn(sheetRow)];
        if (row === 0) {
          if (start) return start.kind === 'number' ? { value } : live(excelFormula(start, at), value);
          return ['month', 'years', 'indexFactor', 'discountFactor'].includes(given) ? { value } : undefined;
        }
        if (formula) return live(excelFormula(formula, at), value);
        if (series[given]) return live(series[given](at, row), value);
        return { value, look: ROW_LABELS.includes(given) ? undefined : 'input' };
      };
      const format = unit === 'percent' ? FORMAT.finePercent : unitFormat(unit, values.slice(1), money);
      return [key, [label, cellIn, format]];
    }),
  );
}
