// The book: its totals, and each product's and each policy's share of the CTE.
import type { BookExplanation, BookTotals, Policy, Share } from '../../reserving/index.ts';
import { percent, whole } from '../../runtime/format.ts';
import { bookReport } from '../../study/reports/book.ts';
import {
  described,
  fieldCell,
  fieldHeading,
  fieldsInUse,
  inputCell,
  inputsInUse,
  type StudyField,
} from '../../study/words/policy.ts';
import { type Cell, figure, fineMoneyFormat, FORMAT, moneyFormat, type Range } from '../layout/cells.ts';
import { addReport } from '../layout/report.ts';
import { type Column, type Columns, Listing, Report, sumOf } from '../layout/sheet.ts';
import type { Source } from './source.ts';

/** Beyond this, a workbook takes more memory to write than a desktop computer may have. */
const MOST_LISTED = 50_000;

type Row = BookExplanation['policies'][number] & { terms?: Policy; rowNumber?: number; pathLoss?: number };

/** Columns of the Policies sheet. `cteShares` has one for each confidence level. */
export interface PolicyCells {
  rowNumbers: Range;
  pathLosses: Range;
  cteShares: Range[];
}

const countFormat = (shares: Share[]): string =>
  shares.every(({ count }) => Number.isInteger(count)) ? FORMAT.whole : FORMAT.two;

function shareColumns({ confidence, products }: BookExplanation, rows: Share[]): Column<Share>[] {
  const money = moneyFormat(products.flatMap(({ meanLoss, cte }) => [meanLoss, ...cte]));
  return [
    ['Policies', ({ count }) => count, countFormat(rows)],
    ['Total fund', ({ fund }) => fund, moneyFormat(products.map(({ fund }) => fund))],
    ['Mean loss', ({ meanLoss }) => meanLoss, money],
    ...confidence.map((level, i): Column<Share> => [`Share of CTE at ${percent(level)}`, ({ cte }) => cte[i], money]),
  ];
}

/** Only the terms that some policy has. */
function termColumns(rows: Row[]): Columns<Row> {
  const policies = rows.flatMap(({ terms }) => terms ?? []);
  const money = moneyFormat(policies.map(({ fund, maturityBenefit }) => Math.max(fund, maturityBenefit)));
  const formatOf = (field: StudyField): string | undefined => {
    const { kind } = described(field);
    if (kind === 'number')
      return policies.every((policy) => Number.isInteger(policy[field as 'age'] ?? 0)) ? FORMAT.serial : FORMAT.two;
    return { amount: money, rate: FORMAT.percent, months: FORMAT.whole, days: FORMAT.whole }[kind as string];
  };
  return [
    ...fieldsInUse(policies)
      .filter((field) => field !== 'product' && field !== 'count')
      .map((field): Column<Row> => [
        fieldHeading(field),
        ({ terms }) => terms && fieldCell(terms, field),
        formatOf(field),
      ]),
    ...inputsInUse(policies).map((name): Column<Row> => [name, ({ terms }) => terms && inputCell(terms, name)]),
  ];
}

/**
 * The rows with the largest shares, in the book's order, and one row for all the others, so that the totals reconcile.
 */
function shortened(rows: Row[]): Row[] {
  const bySize = rows.toSorted((a, b) => Math.abs(b.tailLoss[0]) - Math.abs(a.tailLoss[0]));
  const others = bySize.slice(MOST_LISTED);
  const kept = new Set(bySize.slice(0, MOST_LISTED));
  const total = (part: (row: Row) => number): number => others.reduce((sum, row) => sum + part(row), 0);
  const rest: Row = {
    id: `${whole(others.length)} other rows`,
    product: '',
    count: total((row) => row.count),
    fund: total((row) => row.fund),
    meanLoss: total((row) => row.meanLoss),
    pathLoss: total((row) => row.pathLoss ?? 0),
    tailLoss: [],
    cte: rows[0].cte.map((_, i) => total((row) => row.cte[i])),
  };
  return [...rows.filter((row) => kept.has(row)), rest];
}

/** For a result that has no control totals. */
function addTotals(report: Report, totals: BookTotals, countsFormat: string): void {
  const money = (value: number): Cell => figure(value, moneyFormat([totals.fund, totals.maturityBenefit]));
  report.section(
    'Totals',
    'To tie back to the source of the policies. Amounts are multiplied by the number of policies in each row.',
  );
  report.facts([
    ['Rows', figure(totals.rows, FORMAT.whole)],
    ['Policies', figure(totals.count, countsFormat)],
    ['Fund', money(totals.fund)],
    ['Maturity guarantees', money(totals.maturityBenefit)],
    ['Death guarantees', money(totals.deathBenefit)],
    ['Guaranteed withdrawals', money(totals.withdrawal), 'A year'],
    ['Contributions', money(totals.contribution), 'A month'],
    ['Longest term', figure(totals.longestTermYears, FORMAT.two), 'Years'],
  ]);
}

export function policySheets(source: Source): { report?: Report; list?: Listing; cells?: PolicyCells } {
  const { study, result, valued, reservePath, masthead, chartData } = source;
  const { shares, book, reserves, meanLoss } = result;
  if (!shares || !book || !reserves || !meanLoss) return {};
  const all = shares.policies.map((share, i): Row => ({
    ...share,
    terms: valued?.request.policies[i],
    rowNumber: i + 1,
    pathLoss: reservePath?.policyLosses[i],
  }));
  const isLong = all.length > MOST_LISTED;
  const rows = isLong ? shortened(all) : all;
  const list = new Listing(
    'Policies',
    'Policies and their shares',
    masthead,
    "A row's share of the CTE is its mean loss over the book's worst paths. " +
      (reservePath ? `The loss is also given on ${reservePath.description}. ` : '') +
      'The total fund, the losses and the shares are for the whole row; the terms are for one policy.' +
      (isLong
        ? ` The ${whole(MOST_LISTED)} rows with the largest shares are listed, and the last row holds the others.`
        : ''),
  );
  const listed = list.add<Row>(rows, [
    ['Policy', ({ id }) => id],
    ['Product', ({ product }) => product],
    ...shareColumns(shares, rows),
  ]);
  const [pathLosses, rowNumbers] = list.add(rows, [
    reservePath && [
      `Loss on path ${whole(reservePath.path + 1)}`,
      ({ pathLoss }) => pathLoss,
      fineMoneyFormat(reservePath.loss),
    ],
    ['Row in the book', ({ rowNumber }) => rowNumber, FORMAT.serial],
  ]);
  list.add(rows, termColumns(rows));
  const cells = reservePath && { rowNumbers, pathLosses, cteShares: listed.slice(-reserves.length) };
  // A single policy that was typed in has no file to tie back to.
  if (all.length === 1 && Array.isArray(study.policies)) return { list, cells };

  const { totals } = book;
  const report = new Report('Book', 'The book of policies', masthead, 'narrow');
  if (!result.bookChecks) addTotals(report, totals, countFormat(rows));
  report.section('Shares by product');
  const byProduct = report.table<BookExplanation['products'][number]>(shares.products, [
    ['Product', ({ product }) => product],
    ...shareColumns(shares, rows),
  ]);
  const sums = byProduct.slice(1).map(sumOf);
  const ofBook = [totals.count, totals.fund, meanLoss.value, ...reserves.map(({ cte }) => cte.value)];
  report.total(['Sum of the products', ...sums]);
  report.total(['Sum of the Policies sheet', ...listed.slice(2).map(sumOf)]);
  report.total(['The book, by the engine', ...sums.map(({ format }, i) => ({ value: ofBook[i], format }))]);
  const [charted, tabled] = [true, false].map((wanted) =>
    bookReport(result.bookChecks).filter(({ blocks }) => blocks.some(({ kind }) => kind === 'chart') === wanted),
  );
  addReport(report, tabled, chartData);
  report.endPrint();
  addReport(report, charted, chartData);
  return { report, list, cells };
}
