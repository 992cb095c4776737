// Splits the change in a book between two studies into steps, each an intermediate book.
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../runtime/problems.ts';
import { policiesOf, readBook } from '../book/load.ts';
import { type Run, varied } from '../engine.ts';
import type { Study, StudyPolicy } from '../schema.ts';

export interface BookMove {
  label: string;
  changes: Partial<Study>;
}

const TIME_FIELDS = ['termMonths', 'termDays', 'age', 'durationMonths'] as const;

type Book = Map<string, StudyPolicy>;

/** By id, with dates and currencies worked out. Rows that share an id are matched in their order. */
async function bookOf(run: Run): Promise<Book> {
  const seen = new Map<string, number>();
  return new Map(
    (await policiesOf(run)).policies.map((policy) => {
      const repeat = (seen.get(policy.id) ?? 0) + 1;
      seen.set(policy.id, repeat);
      return [`${repeat} ${policy.id}`, policy];
    }),
  );
}

function withFields(policy: StudyPolicy, source: StudyPolicy, fields: readonly (keyof StudyPolicy)[]): StudyPolicy {
  return { ...policy, ...Object.fromEntries(fields.map((field) => [field, source[field]])) };
}

/** Each intermediate book is in the later book's order, so that the last one equals the later book. */
function movesByPolicy(before: Book, after: Book, { valuationDate }: Study): BookMove[] {
  const kept = [...after].flatMap(([id, now]) => (before.has(id) ? [[before.get(id)!, now]] : []));
  const aged = kept.map(([then, now]) => withFields(then, now, TIME_FIELDS));
  const revalued = aged.map((policy, i) => withFields(policy, kept[i][1], ['fund']));
  const exits = { label: 'Exits', changes: { policies: kept.map(([then]) => then) } };
  return [
    // With no exits, this step would only reorder the policies, so it gets no label.
    { ...exits, label: kept.length < before.size ? exits.label : '' },
    { label: 'Time passing', changes: { policies: aged, valuationDate } },
    { label: 'Fund values', changes: { policies: revalued } },
    { label: 'Other changes to policies', changes: { policies: kept.map(([, now]) => now) } },
    { label: 'New business', changes: { policies: [...after.values()] } },
  ];
}

/** The later book at the earlier exchange rates, if that differs and the earlier rates cover its currencies. */
async function atEarlierRates(from: Run, to: Run): Promise<Book | undefined> {
  const exchangeRates = { ...to.study.exchangeRates, ...from.study.exchangeRates };
  if (from.study.currency !== to.study.currency || isDeepStrictEqual(exchangeRates, to.study.exchangeRates ?? {})) {
    return undefined;
  }
  return bookOf(varied(to, { exchangeRates })).catch((error) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}

const nameOf = (product?: string): string | undefined => product?.trim().toLowerCase();
const productsIn = (book: Book): Set<string | undefined> =>
  new Set([...book.values()].map(({ product }) => nameOf(product)));

/**
 * Products change first, so that new business finds its product. A product that only the earlier study has is kept
 * while its policies remain.
 */
function productMove(from: Study, to: Study, before: Book, after: Book): BookMove {
  const [usedBefore, usedAfter] = [before, after].map(productsIn);
  const later = new Set(to.products?.map(({ name }) => nameOf(name)));
  const closed = from.products?.filter(({ name }) => !later.has(nameOf(name)) && !usedAfter.has(nameOf(name))) ?? [];
  const products = [...(to.products ?? []), ...closed];
  const inUse = (list: Study['products'] = []): Map<unknown, object> =>
    new Map(list.filter(({ name }) => usedBefore.has(nameOf(name))).map((each) => [nameOf(each.name), each]));
  const isSame = isDeepStrictEqual(inUse(from.products), inUse(products));
  return { label: isSame ? '' : 'Product terms', changes: { products: products.length > 0 ? products : undefined } };
}

/** A move without a label changes no figure. `isSplit` is false where the policies could not be matched. */
export async function bookMoves(
  from: Run,
  to: Run,
): Promise<{ start: StudyPolicy[]; moves: BookMove[]; isSplit: boolean }> {
  const [before, after] = [await bookOf(from), await bookOf(to)];
  const unconverted = (await atEarlierRates(from, to)) ?? after;
  const { valuationDate } = to.study;
  const read = [await readBook(from), await readBook(to)];
  const isRestated = new Set(read.flatMap(({ checks }) => checks?.currency ?? [])).size > 1;
  const isSplit = !isRestated && read.every(({ hasIds }) => hasIds);
  const whole = {
    label: isRestated ? 'Policies and their currency' : 'Policies',
    changes: { policies: [...unconverted.values()], valuationDate },
  };
  return {
    start: [...before.values()],
    moves: [
      productMove(from.study, to.study, before, after),
      ...(isSplit ? movesByPolicy(before, unconverted, to.study) : [whole]),
      { label: 'Exchange rates', changes: { policies: [...after.values()] } },
      { label: '', changes: { products: to.study.products } },
    ],
    isSplit,
  };
}
