// The tables of the basis, in which the traces look their rates up.
import { isClosed } from '../../reserving/basis/rates.ts';
import type { Basis, Decrements, LifeTable, Sex } from '../../reserving/types.ts';
import { type Cell, FORMAT, type Range } from '../layout/cells.ts';
import { type Column, Listing, type Masthead } from '../layout/sheet.ts';

const SEXES: [Sex, string][] = [
  ['male', 'Male'],
  ['female', 'Female'],
];

/** `select` has a column for each policy year. */
export interface LifeTableCells {
  ages: Range;
  rates: Range;
  select?: { entryAges: Range; years: Range[] };
}

export interface Rates {
  sheet?: Listing;
  lifeTables: Map<LifeTable, Partial<Record<Sex, LifeTableCells>>>;
  lapses: Map<number[], Range>;
  spotRates?: Range;
}

const rateCell = (value: number | null | undefined): Cell => ({
  value,
  look: typeof value === 'number' ? 'input' : undefined,
});

/** `owner` names the product whose table it is, if it is not the whole book's. */
function addLifeTable(sheet: Listing, table: LifeTable, owner: string): Partial<Record<Sex, LifeTableCells>> {
  const { firstAge, select } = table;
  const sexes = SEXES.filter(([sex]) => table[sex]);
  const rows = Array.from({ length: Math.max(...sexes.map(([sex]) => table[sex]!.length)) }, (_, i) => firstAge + i);
  const [ages, ...rates] = sheet.addGroup(`Life table${owner}`, rows, [
    ['Age', (age) => age, FORMAT.serial],
    ...sexes.map(([sex, name]): Column<number> => [
      isClosed(table, sex) ? `${name}, closed` : name,
      (_, i) => rateCell(table[sex]![i]),
      FORMAT.six,
    ]),
  ]);
  const addSelect = (sex: Sex, name: string): LifeTableCells['select'] => {
    const byEntryAge = select?.[sex];
    if (!byEntryAge) return undefined;
    const period = Array.from({ length: Math.max(...byEntryAge.map(({ length }) => length)) }, (_, year) => year);
    const [entryAges, ...years] = sheet.addGroup(`${name} select rates${owner}`, byEntryAge, [
      ['Age at entry', (_, i) => select.firstAge + i, FORMAT.serial],
      ...period.map((year): Column<(number | null)[]> => [
        `Year ${year + 1}`,
        (row) => rateCell(row[year]),
        FORMAT.six,
      ]),
    ]);
    return { entryAges, years };
  };
  return Object.fromEntries(
    sexes.map(([sex, name], place) => {
      const count = table[sex]!.length;
      return [sex, { ages: { ...ages, count }, rates: { ...rates[place], count }, select: addSelect(sex, name) }];
    }),
  );
}

function addByYear(sheet: Listing, title: string, headings: [string, string], rates: number[]): Range {
  return sheet.addGroup(title, rates, [
    [headings[0], (_, i) => i + 1, FORMAT.serial],
    [headings[1], rateCell, FORMAT.finePercent],
  ])[1];
}

/** `effect` is a sentence on what changing a rate affects. */
export function ratesOf(basis: Basis, masthead: Masthead, effect: string): Rates {
  const note =
    `${effect} All rates are annual and effective. Death rates are before any scaling or improvement. In a closed ` +
    'table, death is certain from the last age. The last lapse rate and the last spot rate apply to all later years.';
  const sheet = new Listing('Rates', 'Rates of the basis', masthead, note);
  const rates: Rates = { lifeTables: new Map(), lapses: new Map() };
  const addDecrements = ({ mortality, lapse, lapseBy = basis.lapseBy }: Partial<Decrements>, owner: string): void => {
    if (mortality && !rates.lifeTables.has(mortality.table)) {
      rates.lifeTables.set(mortality.table, addLifeTable(sheet, mortality.table, owner));
    }
    if (Array.isArray(lapse) && lapse.length > 0) {
      const year = lapseBy === 'policy-year' ? 'Policy year' : 'Year';
      rates.lapses.set(lapse, addByYear(sheet, `Lapses${owner}`, [year, 'Lapse rate'], lapse));
    }
  };
  addDecrements(basis, '');
  for (const [product, own] of Object.entries(basis.products ?? {})) addDecrements(own, `: ${product}`);
  if (Array.isArray(basis.discountRate)) {
    rates.spotRates = addByYear(sheet, 'Spot curve', ['Year', 'Spot rate'], basis.discountRate);
    sheet.names.set('spot_rates', rates.spotRates);
  }
  return { ...rates, sheet: sheet.hasGroups ? sheet : undefined };
}
