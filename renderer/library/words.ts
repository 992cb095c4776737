import type { ScenarioEntry } from '../../core/library/types.ts';

/** An instant on the user's own clock: "2026-03-31 17:05". */
export function localTime(instant: string): string {
  const time = new Date(instant);
  if (Number.isNaN(time.getTime())) return '';
  const onTheClock = new Date(time.getTime() - 60_000 * time.getTimezoneOffset());
  return onTheClock.toISOString().slice(0, 16).replace('T', ' ');
}

/**
 * A key that changes whenever a view of these scenarios must reload. IDs alone would not do: a restored library may
 * reuse them.
 */
export function identityOf(entries: readonly ScenarioEntry[]): string {
  return JSON.stringify(entries.map(({ id, name, savedAt }) => [id, name, savedAt]));
}
