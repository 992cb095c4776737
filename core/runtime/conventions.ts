/** A hypothesis test rejects where its p-value is below this. */
export const SIGNIFICANCE = 0.05;

/** A 95% interval is this many standard errors either way. */
export const NORMAL_95 = 1.96;
