import { Listing, type Masthead, PRINTED_ROWS, Report, type Sheet } from './sheet.ts';

/** A link to each of `sheets`. `about` says what a sheet holds, by its name, where its title does not. */
export function contentsSheet(sheets: Sheet[], masthead: Masthead, about: Record<string, string>): Report {
  const contents = new Report('Contents', 'Contents', masthead, 'narrow');
  contents.table(sheets, [
    ['Sheet', ({ name }) => ({ value: name, formula: `HYPERLINK("#'${name}'!A1","${name}")`, look: 'link' })],
    ['Rows listed', (sheet) => (sheet instanceof Listing ? sheet.rows.length - sheet.firstRow : undefined), '#,##0'],
    ['Holds', ({ name, title }) => about[name] ?? title],
  ]);
  contents.text(
    `A listing prints only its first ${PRINTED_ROWS} rows. To print them all, clear its print area and its fit to one page.`,
    'note',
  );
  return contents;
}
