import { counted } from './format.ts';

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
/** The window asks before continuing a run that it started automatically, if more than this is left. */
export const LONG_RUN_SECONDS = MINUTE;
/** A time left below this many seconds is not shown. */
const SHORTEST_SHOWN = 3;

/** A duration, rounded coarsely as befits an estimate: "25 seconds", "4 minutes", "3 days". */
export function roughTime(seconds: number): string {
  if (seconds < 10) return counted(Math.ceil(seconds), 'second');
  if (seconds < 1.5 * MINUTE) return counted(5 * Math.round(seconds / 5), 'second');
  if (seconds < 1.5 * HOUR) return counted(Math.round(seconds / MINUTE), 'minute');
  return seconds < 2 * DAY ? counted(Math.round(seconds / HOUR), 'hour') : counted(Math.round(seconds / DAY), 'day');
}

/** "about 4 minutes left", or nothing where the end is near or not known. */
export function timeLeft(seconds = 0): string | undefined {
  return seconds >= SHORTEST_SHOWN ? `about ${roughTime(seconds)} left` : undefined;
}

/** Advice on making a study's valuation quicker. */
export function waysToShorten({ sampling, targetError }: { sampling?: string; targetError?: number }): string {
  const less = targetError === undefined ? 'fewer paths' : 'a wider target for the error';
  return `It would be quicker with ${sampling === 'efficient' ? less : `efficient sampling, or with ${less}`}.`;
}
