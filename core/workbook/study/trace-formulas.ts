// A policy's sheet as columns of live formulas.
import { type Addresses, excelFormula } from '../../formula/excel.ts';
import type { Formula } from '../../formula/tree.ts';
import { pow } from '../../math/elementary.ts';
import { givenKey, givenOf } from '../../products/check.ts';
import type { Basis, PolicyTrace, SheetColumn } from '../../reserving/index.ts';
import { address, type Cell, FORMAT } from '../layout/cells.ts';
import type { Column } from '../layout/sheet.ts';
import { unitFormat } from './trace-terms.ts';

/** Excel refuses a workbook with a longer one. */
const LONGEST_FORMULA = 8_192;
const [YEARS, INDEX_FACTOR, GROWTH, ASSET_GROWTH] = ['years', 'indexFactor', 'growth', 'assetGrowth'].map(givenKey);

type Listed = SheetColumn & { values: number[] };

/** The growth of a fund in several indices has a column of its own, so that the dividend yield still acts on it. */
function listedColumns({ sheet, policy }: PolicyTrace, { dividendYield }: Basis): Listed[] {
  const columns = sheet.columns.map((column, place) => ({ ...column, values: sheet.rows.map((row) => row[place]) }));
  const years = columns.find(({ key }) => key === YEARS)!.values;
  return columns.flatMap((column) => {
    if (column.key !== GROWTH) return column;
    const withDividends = { ...column, label: 'Growth with dividends' };
    if (!policy.weights) return withDividends;
    const values = column.values.map((growth, row) => growth / pow(1 + dividendYield, years[row] - years[row - 1]));
    return [{ ...column, key: ASSET_GROWTH, label: "Growth of the fund's indices", values }, withDividends];
  });
}

/** The formula of a column that the engine takes from the path or the basis, where the workbook can give one. */
function seriesFormula(
  key: string,
  { policy }: PolicyTrace,
  basis: Basis,
  at: Required<Addresses>,
): string | undefined {
  if (key === GROWTH) {
    const assets = policy.weights ? at.value(ASSET_GROWTH) : `${at.value(INDEX_FACTOR)}/${at.previous(INDEX_FACTOR)}`;
    return `${assets}*(1+dividend_yield)^(${at.value(YEARS)}-${at.previous(YEARS)})`;
  }
  if (typeof basis.discountRate !== 'number') return undefined;
  if (key === givenKey('shortRate')) return 'discount_rate';
  return key === givenKey('discountFactor') ? `1/(1+discount_rate)^${at.value(YEARS)}` : undefined;
}

/** The first row is the opening one. `names` has the defined name of each term. */
export function traceColumns(
  trace: PolicyTrace,
  basis: Basis,
  names: Map<string, string>,
  money: string,
): Column<number[]>[] {
  const columns = listedColumns(trace, basis);
  const places = new Map(columns.map(({ key }, place) => [key, place]));
  const addressesIn = (sheetRow: number): Required<Addresses> => ({
    value: (key) => names.get(key) ?? address(sheetRow, places.get(key)!),
    previous: (key) => address(sheetRow - 1, places.get(key)!),
    list: (key) => ({
      range: names.get(key)!,
      length: (trace.sheet.terms.find((term) => term.key === key)!.value as number[]).length,
    }),
  });
  const written = (formula: Formula, value: number, sheetRow: number): Cell => {
    const text = excelFormula(formula, addressesIn(sheetRow));
    return text.length < LONGEST_FORMULA ? { value, formula: text } : { value, look: 'input' };
  };
  return columns.map(({ key, label, unit, formula, start, values }) => {
    const isTime = ['month', 'years'].includes(givenOf(key)!);
    const cellIn = (_: number[], row: number, sheetRow: number): Cell | undefined => {
      const value = values[row];
      if (row === 0) {
        if (start) return start.kind === 'number' ? { value } : written(start, value, sheetRow);
        return isTime || key === INDEX_FACTOR ? { value } : undefined;
      }
      if (formula) return written(formula, value, sheetRow);
      const text = seriesFormula(key, trace, basis, addressesIn(sheetRow));
      return text ? { value, formula: text } : { value, look: isTime ? undefined : 'input' };
    };
    return [label, cellIn, unit === 'percent' ? FORMAT.finePercent : unitFormat(unit, values.slice(1), money)];
  });
}
