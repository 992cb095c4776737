// Whether values by age look like human mortality.
import { mean, quantileSorted, sortedCopy } from '../../../math/sample.ts';
import { builtInLifeTable } from '../../../reserving/basis/built-in-table.ts';
import type { LifeTable } from '../../../reserving/types.ts';
import { atMostDigits } from '../../../runtime/format.ts';
import type { Warning } from '../../../runtime/problems.ts';

/** Death rates of insured, disabled and historic lives all lie within this multiple of the built-in table's. */
export const WIDEST_MULTIPLE = 20;
const JUMP = 4;

export interface AgedRate {
  age: number;
  rate: number;
}

let usualRates: number[] | undefined;

/**
 * The rates at ages 40 to 90, where life tables are most alike, or all usable rates if there are none at those ages.
 */
function adultRates(rates: AgedRate[]): AgedRate[] {
  const stated = rates.filter(({ age, rate }) => age < 100 && rate > 0 && rate !== 1);
  const older = stated.filter(({ age }) => age >= 40 && age <= 90);
  return older.length > 0 ? older : stated;
}

/** The median multiple of the built-in table's rates. 1 where there is nothing to compare. */
export function levelOf(rates: AgedRate[]): number {
  const usual = (usualRates ??= builtInLifeTable().male);
  const multiples = adultRates(rates).map(({ age, rate }) => rate / usual[age]);
  return multiples.length > 0 ? quantileSorted(sortedCopy(multiples), 0.5) : 1;
}

export function isWithin(level: number, multiple: number): boolean {
  return level < multiple && level > 1 / multiple;
}

/** Adult death rates rise by about a tenth with each year of age. Undefined where too few ages show it. */
export function risesWithAge(rates: AgedRate[]): boolean | undefined {
  const older = rates.filter(({ age }) => age >= 40 && age <= 100).sort((a, b) => a.age - b.age);
  if (older.length < 8) return undefined;
  const quarter = Math.floor(older.length / 4);
  const [young, old] = [older.slice(0, quarter), older.slice(-quarter)].map((part) =>
    mean(part.map(({ rate }) => rate)),
  );
  return young >= 0 && old > young * (1 + 0.02 * older.length);
}

export function agedRates(firstAge: number, rates: number[]): AgedRate[] {
  return rates.map((rate, at) => ({ age: firstAge + at, rate }));
}

function doubtsOf(rates: AgedRate[], subject: string): string[] {
  const level = levelOf(rates);
  const jump = rates.find(({ age, rate }, at) => {
    const beside = [rates[at - 1]?.rate, rates[at + 1]?.rate];
    return age >= 20 && (beside.every((other) => rate > JUMP * other) || beside.every((other) => JUMP * rate < other));
  });
  const zeros = rates.filter(({ age, rate }) => age >= 20 && rate === 0);
  return [
    !isWithin(level, WIDEST_MULTIPLE) &&
      `${subject} are about ${atMostDigits(level, 2)} times those of Hong Kong's population. Check their unit and their ages.`,
    risesWithAge(rates) === false && `${subject} do not rise with age. Check that they are death rates.`,
    jump && `${subject} leap to ${jump.rate} at age ${jump.age}, and back. Check that row.`,
    !jump && zeros.length > 0 && `${subject} are 0 at ages such as ${zeros[0].age}, so nobody dies there.`,
  ].filter((doubt) => typeof doubt === 'string');
}

export function lifeTableWarnings(place: string, { firstAge, male, female }: LifeTable): Warning[] {
  const [men, women] = [male, female].map((rates) => rates && agedRates(firstAge, rates));
  const isOne = male === female || !men || !women;
  const doubts = isOne
    ? doubtsOf((men ?? women)!, `The death rates in ${place}`)
    : [...doubtsOf(men, `The male rates in ${place}`), ...doubtsOf(women, `The female rates in ${place}`)];
  if (!isOne && risesWithAge(men) && levelOf(women) > 1.1 * levelOf(men)) {
    doubts.push(`In ${place}, women die sooner than men. Check that the columns are not swapped.`);
  }
  return doubts.map((message) => ({ code: 'unusual-death-rates', message }));
}
