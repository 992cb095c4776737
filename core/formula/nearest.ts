import { distance } from 'fastest-levenshtein';

/** ` Did you mean "account"?`, or nothing where no known name is close. */
export function didYouMean(given: string, known: readonly string[]): string {
  const wanted = given.toLowerCase().slice(0, 60);
  const gapTo = (name: string): number => {
    const lowered = name.toLowerCase();
    const isPart =
      Math.min(wanted.length, lowered.length) > 3 && (lowered.includes(wanted) || wanted.includes(lowered));
    return Math.min(distance(wanted, lowered), isPart ? 2 : Infinity);
  };
  const [nearest] = known.map((name) => ({ name, gap: gapTo(name) })).sort((a, b) => a.gap - b.gap);
  return nearest && nearest.gap <= Math.max(2, wanted.length / 2) ? ` Did you mean "${nearest.name}"?` : '';
}
