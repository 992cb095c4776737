/** Consecutive weekdays from Monday 2024-01-01. */
export const weekdays = (count) =>
  Array.from({ length: count }, (_, t) =>
    new Date(Date.UTC(2024, 0, 1 + t + 2 * Math.floor(t / 5))).toISOString().slice(0, 10),
  );

export const seriesOf = (values, dates = weekdays(values.length)) => ({ dates, values: Float64Array.from(values) });

export function naiveVariance(values) {
  const centre = values.reduce((a, b) => a + b) / values.length;
  return values.reduce((total, value) => total + (value - centre) ** 2, 0) / (values.length - 1);
}

/** The error that a call throws. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    if (error.name === 'InputError') return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}
