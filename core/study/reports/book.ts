// The checks of a book, for the window, the terminal, the workbook and the report for signing.
import { type ColumnOf, essential, facts, section, table, text } from '../../report/blocks.ts';
import { decimals, money, percentage, signed, WHOLE } from '../../report/formats.ts';
import type { Chart, Format, Report } from '../../report/types.ts';
import { counted, whole } from '../../runtime/format.ts';
import type { Band, BookChecks, ControlTotal } from '../book/checks.ts';
import { AMOUNT_FIELDS, fieldHeading, given } from '../words/policy.ts';

const HELP = 'policy-files#checks';
const NO_PRODUCT = 'No product';
const MOST_PRODUCTS = 200;

const formatOf = (values: number[]): Format => (values.every(Number.isInteger) ? WHOLE : decimals(2));
const inCurrency = ({ currency }: BookChecks): string => (currency ? `, in ${currency}` : '');

/** Empty where nothing was converted. */
export function conversionText({ currency, exchangeRates }: Pick<BookChecks, 'currency' | 'exchangeRates'>): string {
  const rates = Object.entries(exchangeRates).map(([code, rate]) => `1 ${code} = ${given(rate)} ${currency}`);
  return rates.length > 0
    ? `Converted at ${rates.join(', ')}. Exchange rates are fixed: their risk is not in the reserve`
    : '';
}

/** `sourceRows` counts the bad rows too. */
export function totalsReport(checks: BookChecks, sourceRows = checks.total.rows): Report {
  const { controlTotals, total, currency, valuationDate } = checks;
  const conversion = conversionText(checks);
  const fields = AMOUNT_FIELDS.filter((field) => field === 'fund' || total.columns[field] > 0);
  const isSplit = controlTotals.length > 1 || conversion !== '';
  const listed = controlTotals.slice(0, MOST_PRODUCTS);
  const totals = (label: string, key: 'amounts' | 'columns', folded: boolean): ReturnType<typeof table> => {
    const format = formatOf([total, ...listed].flatMap((row) => fields.map((field) => row[key][field])));
    const columns: ColumnOf<ControlTotal>[] = [
      { label: 'Product', value: ({ product }) => product || (isSplit ? NO_PRODUCT : 'All') },
      ...(currency ? [{ label: 'Currency', value: (row: ControlTotal) => row.currency }] : []),
      { label: 'Rows', format: WHOLE, value: ({ rows }) => rows },
      { label: 'Policies', format: formatOf(listed.map(({ count }) => count)), value: ({ count }) => count },
      ...fields.map((field) => ({ label: fieldHeading(field), format, value: (row: ControlTotal) => row[key][field] })),
    ];
    const sums = [
      'All',
      ...(currency ? [currency] : []),
      total.rows,
      total.count,
      ...fields.map((field) => total[key][field]),
    ];
    return table(label, listed, columns, { totals: isSplit ? sums : undefined, folded });
  };
  const isGrouped = fields.some((field) => total.amounts[field] !== total.columns[field]);
  const rows =
    sourceRows > total.rows ? `${whole(total.rows)} of the ${counted(sourceRows, 'row')}` : counted(total.rows, 'row');
  const subtitle = `${rows}, for ${given(total.count)} ${total.count === 1 ? 'policy' : 'policies'}${valuationDate ? `, at ${valuationDate}` : ''}`;
  return section(
    { title: 'Control totals', subtitle, help: HELP },
    essential(totals(isGrouped ? 'Totals, weighted by number of policies' : 'Totals of the book', 'amounts', false)),
    isGrouped &&
      text(
        'Amounts are multiplied by the number of policies in each row. The plain sums of the columns follow.',
        'note',
      ),
    isGrouped && totals('Sums of the columns', 'columns', true),
    controlTotals.length > listed.length &&
      text(
        `The first ${MOST_PRODUCTS} of ${whole(controlTotals.length)} lines are listed. The total is of all.`,
        'note',
      ),
    conversion !== '' && essential(text(`${conversion}.`, 'note')),
  );
}

function findingsReport({ repeatedIds, outliers }: BookChecks): Report {
  const findings = [...repeatedIds, ...outliers];
  return section(
    {
      title: 'Repeated IDs and outliers',
      subtitle: findings.length > 0 ? 'These rows are valued as they stand' : undefined,
      help: HELP,
    },
    findings.length === 0 && essential(text('No ID is repeated, and no row stands out.', 'pass')),
    essential(
      table('Rows that stand out', findings, [
        { label: 'Rows with', value: ({ reason }) => reason.replace(/^./, (letter) => letter.toUpperCase()) },
        { label: 'Rows', format: WHOLE, value: ({ rows }) => rows },
        { label: 'Such as', value: ({ examples }) => examples.join(', ') },
      ]),
    ),
  );
}

function spreadReport(checks: BookChecks, title: string, axis: string, bands: Band[]): Report {
  const counts = bands.map(({ count }) => count);
  const chart: Chart = {
    kind: 'chart',
    label: title,
    series: [{ label: 'Policies', kind: 'bars', x: bands.map((_, place) => place), y: counts }],
    x: { title: axis, categories: bands.map(({ label }) => label) },
    y: { title: 'Policies', min: 0 },
    height: 170,
  };
  const columns: ColumnOf<Band>[] = [
    { label: axis, value: ({ label }) => label },
    { label: 'Policies', format: formatOf(counts), value: ({ count }) => count },
    { label: `Fund${inCurrency(checks)}`, format: money(bands.map(({ fund }) => fund)), value: ({ fund }) => fund },
  ];
  return section({ title, half: true }, chart, table(`${title}, in figures`, bands, columns, { folded: true }));
}

function changeReport(checks: BookChecks): Report {
  const { previous, products, currency } = checks;
  if (!previous) return [];
  const heading = {
    title: 'Change from the last extract',
    subtitle: `Against ${previous.name}${previous.valuationDate ? `, at ${previous.valuationDate}` : ''}`,
    help: HELP,
  };
  const isComparable = !currency || !previous.currency || currency === previous.currency;
  const [before, now] = [previous.products, products].map(
    (list) => new Map(list.map((total) => [total.product, total])),
  );
  const names = [...new Set([...now.keys(), ...before.keys()])];
  const rows: (string | undefined)[] = [...(names.length > 1 ? names.slice(0, MOST_PRODUCTS) : []), undefined];
  const columns = (
    [
      ['count', 'Policies'],
      ['fund', 'Fund'],
      ['guarantee', 'Largest guarantee'],
    ] as const
  )
    .filter(([key]) => key === 'count' || isComparable)
    .flatMap(([key, group]): ColumnOf<string | undefined>[] => {
      const of = (totals: typeof now, name?: string): number =>
        name === undefined
          ? [...totals.values()].reduce((sum, total) => sum + total[key], 0)
          : (totals.get(name)?.[key] ?? 0);
      const format = key === 'count' ? formatOf([of(before), of(now)]) : money([of(before), of(now)]);
      return [
        { group, label: 'Before', format, value: (name) => of(before, name) },
        { group, label: 'Now', format, value: (name) => of(now, name) },
        {
          group,
          label: 'Change',
          format: signed(percentage(1)),
          value: (name) => (of(before, name) ? of(now, name) / of(before, name) - 1 : null),
        },
      ];
    });
  const { ids } = previous;
  return section(
    heading,
    essential(
      table(
        'Change from the last extract',
        rows,
        [{ label: 'Product', value: (name) => (name === undefined ? 'All' : name || NO_PRODUCT) }, ...columns],
        { marked: (name) => names.length > 1 && name === undefined },
      ),
    ),
    ids &&
      facts([
        { label: 'Policy IDs', text: `${whole(ids.kept)} in both, ${whole(ids.gone)} gone, ${whole(ids.added)} new` },
      ]),
    !isComparable && text(`The last extract was in ${previous.currency}, so its amounts are not compared.`, 'note'),
  );
}

/** All but the control totals. */
export function checksReport(checks: BookChecks): Report {
  const { age, term, moneyness } = checks.spreads;
  return [
    ...changeReport(checks),
    ...findingsReport(checks),
    ...spreadReport(checks, 'Spread of ages', 'Age', age),
    ...spreadReport(checks, 'Spread of terms', 'Years left', term),
    ...spreadReport(checks, 'Spread of moneyness', 'Largest guarantee over fund', moneyness),
  ];
}

/** One policy needs no checks, unless it was converted or has an earlier extract. A stored result may have none. */
export function bookReport(checks: BookChecks | undefined): Report {
  if (!checks) return [];
  const report =
    checks.total.rows > 1
      ? [...totalsReport(checks), ...checksReport(checks)]
      : [...(conversionText(checks) ? totalsReport(checks) : []), ...changeReport(checks)];
  // The terminal has no charts, so it needs the tables that the window folds away.
  return report.map((part) => ({
    ...part,
    blocks: part.blocks.map((block) => (block.kind === 'table' ? { ...block, folded: false } : block)),
  }));
}
