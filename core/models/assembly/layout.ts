// Where things lie in the likelihood kernel's memory. Both the kernel and the TypeScript that drives it read this file.

/** A running product of variances is logged and reset before it can leave the range of a double. */
export const PRODUCT_LIMIT = 1e100;

/** The highest order of a model. A row holds this many days before the sample, its days, and as many after it. */
export const BEFORE = 5;

// The coefficients. A list of lags is its length, and then its weights.
export const LOGARITHMIC = 0;
export const SQUARED_RETURNS = 1;
export const OMEGA = 2;
export const THETA = 3;
export const DELTA = 4;
export const GAMMA_IN_VARIANCE = 5;
export const ALPHAS = 6;
export const BETAS = ALPHAS + BEFORE + 1;
export const MOVING_AVERAGES = BETAS + BEFORE + 1;
export const COEFFICIENTS = MOVING_AVERAGES + BEFORE + 1;

// The rows of the recursion.
export const RETURNS = 0;
export const REGRESSOR = 1;
export const KNOWN = 2;
export const START_RESIDUALS = 3;
export const RESIDUALS = 4;
export const LEVELS = 5;
export const SIZES = 6;
export const LEANS = 7;
export const VARIANCES = 8;
export const SHOCKS = 9;
export const SLOPES = 10;
export const RECURSION_ROWS = 11;

// The rows of the derivatives.
export const ZEROS = 11;
export const RESIDUAL_SCORE = 12;
export const LEVEL_SCORE = 13;
/** The derivative of the log-likelihood in a push on each day's level and mean, and of s2 in a push on the mean. */
export const LEVEL_PRICE = 14;
export const MEAN_PRICE = 15;
export const START_PRICE = 16;
/** The derivative of each early level in s2. */
export const BY_START = 17;
export const LEVEL_MOVES = 18;
export const RESIDUAL_MOVES = 19;
/** Two rows for each lag i from 0: the derivative of the level i + 1 days on in a day's residual, and in its level. */
export const BY_LAG = 20;
