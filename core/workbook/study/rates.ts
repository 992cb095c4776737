import { isClosed } from '../../reserving/basis/rates.ts';
import type { LifeTable, Sex } from '../../reserving/types.ts';
import { FORMAT } from '../layout/cells.ts';
import { type Column, Listing } from '../layout/sheet.ts';
import type { Source } from './source.ts';

const SEXES: [Sex, string][] = [
  ['male', 'Male'],
  ['female', 'Female'],
];

/** `owner` names the product whose table it is, if it is not the whole book's. */
function addLifeTable(sheet: Listing, table: LifeTable, owner: string): void {
  const { firstAge, select } = table;
  const sexes = SEXES.filter(([sex]) => table[sex]);
  const ages = Array.from({ length: Math.max(...sexes.map(([sex]) => table[sex]!.length)) }, (_, i) => firstAge + i);
  sheet.addGroup(`Life table${owner}`, ages, [
    ['Age', (age) => age, FORMAT.serial],
    ...sexes.map(([sex, name]): Column<number> => [
      isClosed(table, sex) ? `${name}, closed` : name,
      (_, i) => table[sex]![i],
      FORMAT.six,
    ]),
  ]);
  for (const [sex, name] of SEXES) {
    const rows = select?.[sex];
    if (!rows) continue;
    const years = Array.from({ length: Math.max(...rows.map(({ length }) => length)) }, (_, year) => year);
    sheet.addGroup(`${name} select rates${owner}`, rows, [
      ['Age at entry', (_, i) => select.firstAge + i, FORMAT.serial],
      ...years.map((year): Column<(number | null)[]> => [`Year ${year + 1}`, (rates) => rates[year], FORMAT.six]),
    ]);
  }
}

/** The life tables and the spot curve as they were read, which the result does not keep. */
export function ratesSheet({ valued, masthead }: Source): Listing | false {
  const { discountRate, mortality, products = {} } = valued?.request.basis ?? {};
  const note =
    'All rates are annual and effective. Death rates are before any scaling or improvement. In a closed table, death ' +
    'is certain from the last age. The last spot rate serves every longer term.';
  const sheet = new Listing('Rates', 'Rates of the basis', masthead, note);
  if (mortality) addLifeTable(sheet, mortality.table, '');
  for (const [product, own] of Object.entries(products)) {
    if (own.mortality) addLifeTable(sheet, own.mortality.table, `: ${product}`);
  }
  if (Array.isArray(discountRate)) {
    sheet.addGroup('Spot curve', discountRate, [
      ['Year', (_, i) => i + 1, FORMAT.serial],
      ['Spot rate', (rate) => rate, FORMAT.finePercent],
    ]);
  }
  return sheet.hasGroups && sheet;
}
