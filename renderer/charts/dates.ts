// A date axis counts whole days from 1970-01-01 in UTC, so no time zone can move a date.

const DAY_MS = 86_400_000;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const DAY_STEPS = [1, 2, 7, 14];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200];
const DAYS_IN_MONTH = 365.25 / 12;
const FIRST_MONDAY = 4;

export interface Tick {
  value: number;
  label: string;
}

/** Each redraw asks for the same thousands of dates, and there are only so many days. */
const knownDays = new Map<string, number>();

export function toPosition(value: number | string): number {
  if (typeof value === 'number') return value;
  const date = value.slice(0, 10);
  let day = knownDays.get(date);
  if (day === undefined) knownDays.set(date, (day = Date.parse(date) / DAY_MS));
  return day;
}

export function dateLabel(day: number): string {
  const date = new Date(day * DAY_MS);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

/** At most `most` ticks, on days, Mondays, or the starts of months or years. */
export function dateTicks(firstDay: number, lastDay: number, most: number): Tick[] {
  const fits = (stepDays: number): boolean => (lastDay - firstDay) / stepDays < most - 0.2;
  const ticks: Tick[] = [];
  const days = DAY_STEPS.find(fits);
  if (days) {
    const start = Math.ceil((firstDay - FIRST_MONDAY) / days) * days + FIRST_MONDAY;
    for (let value = start; value <= lastDay; value += days) {
      const label = dateLabel(value);
      const newYear = ticks.length === 0 || label.slice(-4) !== dateLabel(value - days).slice(-4);
      ticks.push({ value, label: newYear ? label : label.slice(0, -5) });
    }
    return ticks;
  }
  const months = MONTH_STEPS.find((step) => fits(step * DAYS_IN_MONTH)) ?? 12_000;
  const firstMonth = new Date(firstDay * DAY_MS).getUTCFullYear() * 12;
  for (let month = Math.floor(firstMonth / months) * months; ; month += months) {
    const year = Math.floor(month / 12);
    const value = new Date(0).setUTCFullYear(year, month % 12, 1) / DAY_MS;
    if (!(value <= lastDay)) return ticks;
    if (value >= firstDay) ticks.push({ value, label: months < 12 ? `${MONTHS[month % 12]} ${year}` : String(year) });
  }
}
