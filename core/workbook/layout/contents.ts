import { FORMAT } from './cells.ts';
import { Listing, type Masthead, Report, type Sheet } from './sheet.ts';

/** A link to each of `sheets`. `about` says what a sheet holds, by its name, where its title does not. */
export function contentsSheet(sheets: Sheet[], masthead: Masthead, about: Record<string, string>): Report {
  const contents = new Report('Contents', 'Contents', masthead, 'narrow');
  contents.isPrinted = false;
  contents.table(sheets, [
    ['Sheet', ({ name }) => ({ value: name, formula: `HYPERLINK("#'${name}'!A1","${name}")`, look: 'link' })],
    [
      'Rows listed',
      (sheet) => (sheet instanceof Listing ? sheet.rows.length - sheet.firstRow : undefined),
      FORMAT.whole,
    ],
    ['Printed', ({ isPrinted }) => (isPrinted ? 'Yes' : 'No'), FORMAT.word],
    ['Holds', ({ name, title }) => about[name] ?? title],
  ]);
  contents.text('To print a sheet that is marked No, clear its print area first.', 'note');
  return contents;
}
