import { counted } from './format.ts';

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
/** The window asks before it goes on with a longer run by itself. */
export const LONG_RUN_SECONDS = MINUTE;
/** Less than this is not worth reading. */
const SHORTEST_SHOWN = 3;

/** No finer than a forecast deserves: "25 seconds", "4 minutes", "3 days". */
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

/** What shortens the valuation of a study. */
export function waysToShorten({ sampling, targetError }: { sampling?: string; targetError?: number }): string {
  const less = targetError === undefined ? 'fewer paths' : 'a wider target for the error';
  return `It would be quicker with ${sampling === 'efficient' ? less : `efficient sampling, or with ${less}`}.`;
}
