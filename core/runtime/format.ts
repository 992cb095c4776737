// How figures are written for people, in the window, in reports and in messages. A figure that does not exist is a
// dash.

type Figure = number | null | undefined;

const ABSENT = '–';

function grouped(units: string): string {
  return units.replace(/\B(?=(\d{3})+$)/g, ',');
}

// Not through Intl, whose first use adds some 40 ms to every launch.
function withDecimals(value: Figure, fewest: number, most: number): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return ABSENT;
  const size = Math.abs(value);
  const [units, decimals = ''] = size < 1e21 ? size.toFixed(most).split('.') : [BigInt(size).toString()];
  const kept = decimals.replace(/0+$/, '').padEnd(fewest, '0');
  const sign = value < 0 && /[1-9]/.test(units + kept) ? '-' : '';
  return sign + grouped(units) + (kept && `.${kept}`);
}

/** 12345.678 → "12,345.68". */
export function fixed(value: Figure, decimals = 2): string {
  return withDecimals(value, decimals, decimals);
}

export function whole(value: Figure): string {
  return fixed(value, 0);
}

/** An amount of money. Pass the largest amount of a column as `scale`, so that its decimals line up. */
export function amount(value: Figure, scale: Figure = value): string {
  const size = Math.abs(scale ?? 0);
  return fixed(value, size >= 10_000 ? 0 : size > 0 && size < 1 ? 4 : 2);
}

/** 0.06 → "6%", 0.975 → "97.5%". With `decimals`, always that many. */
export function percent(value: Figure, decimals?: number): string {
  const text = withDecimals(typeof value === 'number' ? value * 100 : value, decimals ?? 0, decimals ?? 4);
  return text === ABSENT ? text : `${text}%`;
}

/** A parameter or statistic to a number of significant digits. */
export function significant(value: Figure, digits = 4): string {
  if (value === 0) return '0';
  if (typeof value !== 'number' || !Number.isFinite(value)) return ABSENT;
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  return magnitude < -6 ? value.toExponential(digits - 1) : fixed(value, Math.max(0, digits - 1 - magnitude));
}

/**
 * Rounded to at most so many significant digits, without an exponent or trailing zeros: (1234.5678, 6) → "1,234.57".
 */
export function atMostDigits(value: Figure, digits: number): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return ABSENT;
  // Round the shortest decimal form of the number: a longer form would expose its binary rounding error.
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const leading = mantissa
    .replace('.', '')
    .padEnd(digits + 1, '0')
    .slice(0, digits + 1);
  const rounded = String((BigInt(leading) + 5n) / 10n).padStart(digits, '0');
  const point = Number(exponent) + 1 + rounded.length - digits;
  const figures = ('0'.repeat(Math.max(0, 1 - point)) + rounded).padEnd(point, '0');
  const decimals = figures.slice(Math.max(point, 1)).replace(/0+$/, '');
  return (value < 0 ? '-' : '') + grouped(figures.slice(0, Math.max(point, 1))) + (decimals && `.${decimals}`);
}

export function pValue(value: Figure): string {
  return typeof value === 'number' && value < 0.0001 ? '< 0.0001' : fixed(value, 4);
}

/** (1, 'policy', 'policies') → "1 policy"; (2500, 'path') → "2,500 paths". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${withDecimals(count, 0, 1)} ${count === 1 ? singular : plural}`;
}

/** 120 → "10 years", 18 → "18 months". */
export function term(months: number): string {
  return months % 12 === 0 ? counted(months / 12, 'year') : counted(months, 'month');
}

/** ['a', 'b', 'c'] → "a, b and c". */
export function inWords(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
