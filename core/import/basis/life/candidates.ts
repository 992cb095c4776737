// Finds the series on a sheet that could be one sex's death rates. The columns of a select table form one candidate.
import { mean } from '../../../math/sample.ts';
import type { Sex } from '../../../reserving/types.ts';
import { wordsOf } from '../../tables/headings.ts';
import { looseNumber } from '../../tables/numbers.ts';
import { groupedBy } from '../../tables/groups.ts';
import { parseDuration, type Quantity, quantityInTitle, quantityOf } from './headings.ts';
import { type AgedRate, isWithin, levelOf, risesWithAge } from './plausibility.ts';
import type { AgeSeries } from './age-series.ts';

/** For a select table, the inherited series holds the ultimate rates. */
export interface Candidate extends AgeSeries {
  /** The select rates, in order of duration. */
  select: AgeSeries[];
  /** Undefined where the headings do not say, and the values could be death rates. */
  quantity?: Quantity;
  rises?: boolean;
  /** The other half of a pair headed qx and qy. */
  partner?: Candidate;
}

export function valuesOf({ points }: AgeSeries): AgedRate[] {
  return points
    .map(({ age, cell }) => ({ age, rate: looseNumber(cell) }))
    .filter(({ age, rate }) => age + rate > -Infinity);
}

/** Joins the parts of a long table that are printed side by side under the same headings. */
function withPagesJoined(allSeries: AgeSeries[]): AgeSeries[] {
  return groupedBy(allSeries, ({ labels, sex, year, duration }) =>
    JSON.stringify([labels, sex, year, duration]),
  ).flatMap((pages) => {
    const ages = pages.map((page) => valuesOf(page).map(({ age }) => age));
    const goesOn = ages.every((own, at) => at === 0 || own[0] === ages[at - 1].at(-1)! + 1);
    const isApart = new Set(pages.map(({ points }) => points[0]?.age)).size === pages.length;
    if (pages.length === 1 || !goesOn || !isApart) return pages;
    return [{ ...pages[0], points: pages.flatMap(({ points }) => points) }];
  });
}

/** Groups the columns of a select table: consecutive durations, optionally followed by the ultimate rates. */
function withSelectJoined(allSeries: AgeSeries[]): (AgeSeries & { select: AgeSeries[] })[] {
  const timed = allSeries.map((series) => {
    const duration = series.duration ?? parseDuration(series.labels.at(-1) ?? '');
    const over = series.duration === undefined ? series.labels.slice(0, -1) : series.labels;
    const labels = over.filter(
      (label) => !/^(durations?|policy year|select( period)?|ult(imate)?|q x)$/.test(wordsOf(label)),
    );
    return { series, duration, labels };
  });
  // "qx" after "q[x]" and "q[x-1]+1" holds their ultimate rates.
  timed.forEach((each, at) => {
    if (/^q_?x$/i.test(each.series.header) && timed[at - 1]?.series.header.includes('[x')) each.duration = Infinity;
  });
  const groups = groupedBy(timed, ({ series, duration, labels }) =>
    duration === undefined ? series : JSON.stringify([labels, series.sex, series.year]),
  );
  return groups.flatMap((group) => {
    const sorted = group.toSorted((a, b) => a.duration! - b.duration!);
    const [{ duration: first = NaN, series: firstSeries }] = sorted;
    const isConsecutive = sorted.every(
      ({ duration }, at) => duration === first + at || (duration === Infinity && at === sorted.length - 1),
    );
    // Two columns headed 1 and 2 are more likely two tables than two select durations.
    const isNumbering = sorted.length === 2 && firstSeries.labels.at(-1) === '1' && sorted[1].duration === 2;
    if (sorted.length < 2 || !(first <= 1) || !isConsecutive || isNumbering) {
      return group.map(({ series }) => ({ ...series, select: [] }));
    }
    const { series, labels } = sorted.at(-1)!;
    return [{ ...series, labels, select: sorted.slice(0, -1).map((each) => each.series) }];
  });
}

function quantityFound(series: AgeSeries, values: AgedRate[], siblings: AgeSeries[]): Quantity | undefined {
  const named = quantityOf(series.labels);
  const sorted = values.toSorted((a, b) => a.age - b.age);
  const rates = sorted.map(({ rate }) => rate);
  const falls = rates.length > 2 && rates.every((rate, at) => !(rate > rates[at - 1])) && rates.at(-1)! < rates[0];
  // Lx, with a capital, is person-years lived, not survivors.
  if (named === 'survivors' && /\bL/.test(series.header) && siblings.some(({ header }) => /\bl.?[xy]\b/.test(header)))
    return 'other';
  // Select survivors, such as l[x]+1, cannot be turned into death rates by the ratio of successive rows.
  if (named === 'survivors' && /\[x|x ?\+ ?\d$/.test(series.header) && series.header.length < 12) return 'other';
  // Values that grow severalfold with age are not an improvement scale, whatever the heading says.
  const older = sorted.filter(({ age }) => age >= 40);
  const soars = older.length > 1 && older[0].rate > 0 && older.at(-1)!.rate > 4 * older[0].rate;
  if (named) return named === 'improvement' && soars ? undefined : named;
  if (falls && rates[0] > 0.9) {
    const implied = sorted.slice(1).map(({ age, rate }, at) => ({ age: age - 1, rate: 1 - rate / rates[at] }));
    const isSurvivors =
      /^10{3,}$/.test(String(rates[0])) || ((rates[0] > 1000 || rates[0] === 1) && isWithin(levelOf(implied), 2.5));
    return isSurvivors ? 'survivors' : 'other';
  }
  const titled = series.titles.map(quantityInTitle).find(Boolean);
  if (titled && (titled === 'other' || !risesWithAge(values))) return titled;
  // An improvement scale stays small at every age, and fades out at the oldest.
  const fadesOut = values.some(({ age }) => age >= 90) && rates.at(-1)! < mean(rates) / 2 && !rates.includes(1);
  return fadesOut && rates.every((rate) => Math.abs(rate) < 0.1) ? 'improvement' : undefined;
}

/** By convention x is a man's age and y a woman's. Names such as AM92 and AF92 differ in the sex's letter alone. */
function findSexes(candidates: Candidate[]): void {
  const spelt = ({ header }: Candidate): string => header.toLowerCase();
  const swaps: [RegExp, string][] = [
    [/(?<=\b[ql](?:bar)?[_ (]?)y/g, 'x'],
    [/f/g, 'm'],
    [/f/g, 'h'],
  ];
  for (const female of candidates.filter(({ sex }) => sex !== 'male')) {
    for (const [letter, other] of swaps) {
      const name = spelt(female);
      const names = Array.from(
        name.matchAll(letter),
        ({ index }) => name.slice(0, index) + other + name.slice(index + 1),
      );
      if (names.length === 0) continue;
      const free = candidates.filter(
        (each) => each.sex !== 'female' && !each.partner && each.year === female.year && names.includes(spelt(each)),
      );
      const male = free.findLast(({ index }) => index < female.index) ?? free[0];
      if (!male || female.partner || (male.sex && other !== 'x')) continue;
      const sexes: [Candidate, Sex, Candidate][] = [
        [male, 'male', female],
        [female, 'female', male],
      ];
      for (const [candidate, sex, partner] of sexes) Object.assign(candidate, { sex, partner });
    }
  }
}

export function candidatesOf(allSeries: AgeSeries[]): Candidate[] {
  const joined = withSelectJoined(withPagesJoined(allSeries)).sort((a, b) => a.index - b.index);
  const candidates = joined.map((series): Candidate => {
    const values = valuesOf(series);
    return { ...series, quantity: quantityFound(series, values, allSeries), rises: risesWithAge(values) };
  });
  findSexes(candidates);
  return candidates;
}
