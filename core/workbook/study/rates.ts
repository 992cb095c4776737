import { FORMAT } from '../layout/cells.ts';
import { Listing } from '../layout/sheet.ts';
import type { Source } from './source.ts';

/** The life table and the spot curve as they were read, which the result does not keep. */
export function ratesSheet({ valued, masthead }: Source): Listing | false {
  const { discountRate, mortality } = valued?.request.basis ?? {};
  const note =
    'All rates are annual and effective. Death rates are before any scaling, and death is certain from the last age. ' +
    'The last spot rate serves every longer term.';
  const sheet = new Listing('Rates', 'Rates of the basis', masthead, note);
  if (mortality) {
    const { firstAge, male, female } = mortality.table;
    sheet.addGroup('Life table', Array.from({ length: Math.max(male?.length ?? 0, female?.length ?? 0) }), [
      ['Age', (_, i) => firstAge + i, FORMAT.serial],
      male && ['Male', (_, i) => male[i], FORMAT.six],
      female && ['Female', (_, i) => female[i], FORMAT.six],
    ]);
  }
  if (Array.isArray(discountRate)) {
    sheet.addGroup('Spot curve', discountRate, [
      ['Year', (_, i) => i + 1, FORMAT.serial],
      ['Spot rate', (rate) => rate, FORMAT.finePercent],
    ]);
  }
  return sheet.hasGroups && sheet;
}
