// How scenarios are named where several stand together.
import { inWords } from '../../../runtime/format.ts';
import type { Compared } from '../../scenarios/compare.ts';
import { isRiskNeutral } from '../measures.ts';

const LONGEST_SHORT_NAME = 44;

/**
 * For legends and headings. The number comes first, as names may repeat. A long name loses its middle, as variants
 * differ at the end.
 */
export function shortName({ id, name }: Pick<Compared, 'id' | 'name'>): string {
  const letters = [...name];
  if (letters.length <= LONGEST_SHORT_NAME) return `#${id} ${name}`;
  const half = LONGEST_SHORT_NAME / 2;
  const start = letters
    .slice(0, half)
    .join('')
    .replace(/\s+\S*$/, '');
  const end = letters
    .slice(-half)
    .join('')
    .replace(/^\S*\s+/, '');
  return `#${id} ${start} … ${end}`;
}

export function legendName(scenario: Compared): string {
  const name = shortName(scenario);
  return isSynthetic(scenario) && !name.includes('(synthetic') ? `${name} (synthetic)` : name;
}

function isSynthetic({ result }: Compared): boolean {
  return result.data?.synthetic ?? false;
}

/** A chart's name, which is also the title of its picture. */
export function chartTitle(title: string, scenarios: readonly Compared[]): string {
  const synthetic = scenarios.filter(isSynthetic);
  return synthetic.length > 0 ? `${title} (synthetic prices in ${numbersOf(synthetic)})` : title;
}

export function numbersOf(scenarios: readonly { id: number }[]): string {
  return inWords(scenarios.map(({ id }) => `#${id}`));
}

/**
 * A study from which to take labels and the currency for all the scenarios. Figures are called risk-neutral only if all
 * scenarios are.
 */
export function commonStudy(scenarios: readonly Compared[]): Compared['study'] {
  const studies = scenarios.map(({ study }) => study);
  const study = studies.findLast((each) => !isRiskNeutral(each)) ?? studies[0];
  const currencies = new Set(scenarios.map(({ result }) => result.currency));
  return {
    ...study,
    currency: currencies.size === 1 ? [...currencies][0] : undefined,
  };
}
