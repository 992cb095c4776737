// Where the headings of a policy file are, and which column gives which field.
import { InputError } from '../runtime/problems.ts';
import { type Cell, columnLetter, filledCells, isEmpty, listed, type Table, textOf, widthOf } from './cells.ts';
import { WrongTable } from './choices.ts';
import { describeColumn } from './columns.ts';
import { looksLikeNumber } from './numbers.ts';
import {
  FIELDS,
  isUnit,
  nearestHeading,
  type PolicyHeading,
  policyHeading,
  templateHeading,
} from './policy-headings.ts';
import type { ColumnName, PolicyTable } from './types.ts';

const TITLE_ROWS = 60;

interface PolicyColumn extends ColumnName {
  at: number;
  heading: PolicyHeading;
}

export interface PolicyLayout {
  /** Indices into the table's rows. */
  headerRow: number;
  firstData: number;
  columns: PolicyColumn[];
  unknownColumns: PolicyTable['unknownColumns'];
}

function knownHeadings(row: Cell[]): number {
  return new Set(
    row.map((cell) => typeof cell === 'string' && !looksLikeNumber(cell) && policyHeading(cell)?.field).filter(Boolean),
  ).size;
}

/** Units, or the headings again in another language: such words under the fields that take numbers, and no number. */
function isSecondHeader(row: Cell[] | undefined, header: Cell[]): boolean {
  if (!row || row.some((cell) => looksLikeNumber(cell) && !/^\W*000$/.test(textOf(cell)))) return false;
  const takesNumber = (at: number): boolean =>
    !['text', 'sex', 'flag'].includes(FIELDS[policyHeading(textOf(header[at]))?.field ?? 'id'].kind);
  const under = row.filter((cell, at) => !isEmpty(cell) && takesNumber(at)).map(textOf);
  return (
    under.some((text) => isUnit(text) || policyHeading(text)) && under.every((text) => !/[1-9]|^#|^n\/?a$/i.test(text))
  );
}

export function policyLayout(table: Table): PolicyLayout {
  const { rows, place } = table;
  const scores = rows.slice(0, TITLE_ROWS).map(knownHeadings);
  const headerRow = scores.indexOf(Math.max(...scores));
  if (scores[headerRow] < 2) {
    const needed = (['fund', 'termMonths', 'maturityBenefit'] as const).map((field) => `"${templateHeading(field)}"`);
    throw new WrongTable(`${place} has no row of policy headings, such as ${listed(needed)}. Start from the template.`);
  }
  const header = rows[headerRow];
  const units = isSecondHeader(rows[headerRow + 1], header) ? rows[headerRow + 1] : [];
  const above = filledCells(rows[headerRow - 1] ?? []).length > 1 ? rows[headerRow - 1] : [];
  const firstData = headerRow + (units.length > 0 ? 2 : 1);

  const all = Array.from({ length: widthOf(rows) }, (_, at) => {
    const [own, unit, group] = [header[at], units[at], above[at]].map(textOf);
    // A heading may be broken over two rows, or given in two languages.
    const wordings = [
      own,
      `${group} ${own}`,
      `${own} ${unit}`,
      ...(/\p{Script=Han}/u.test(own) ? [own.replace(/[a-z][a-z -]*/gi, ''), own.replace(/\p{Script=Han}/gu, '')] : []),
    ];
    const joined = own && group && own !== group ? policyHeading(wordings[1], unit) : undefined;
    const heading =
      joined ?? wordings.map((words) => policyHeading(words, `${unit} ${words === own ? '' : own}`)).find(Boolean);
    return { at, letter: columnLetter(at), header: own || group, heading };
  });
  const known = all.filter((column): column is PolicyColumn => column.heading !== undefined);
  const columns = known.filter((column) => {
    const { field, index, rank } = column.heading;
    const rival = known.find(
      (other) =>
        other !== column &&
        other.heading.field === field &&
        other.heading.index === index &&
        (other.heading.rank < rank || (other.heading.rank === rank && other.at < column.at)),
    );
    if (!rival || FIELDS[field].kind === 'text') return !rival;
    throw new InputError(
      `In ${place}, ${describeColumn(rival)} and ${describeColumn(column)} give the same thing. Remove or rename one of them.`,
    );
  });
  const unknownColumns = all
    .filter(({ at }) => !columns.some((column) => column.at === at))
    .filter(({ at, header: text }) => text !== '' || rows.some((row, index) => index >= firstData && !isEmpty(row[at])))
    .map(({ letter, header: text, heading }) => ({
      letter,
      header: text,
      nearest: text && !heading ? nearestHeading(text) : null,
    }));
  return { headerRow, firstData, columns, unknownColumns };
}
