// Where things lie in the kernel's memory. Both the kernel and the TypeScript that drives it read this file.

/** Paths advance side by side in a tile of at most this many lanes. A row holds one number for each lane. */
export const TILE_LANES = 64;
export const ROW_BYTES = TILE_LANES * 8;
export const STREAM_BYTES = TILE_LANES * 16;

/** The highest order of a variance or a mean equation. */
export const MOST_LAGS = 5;
/** Returns in the historical variance. */
export const WINDOW_DAYS = 30;

/** No step's variance passes this, in percent squared: a deviation of 100% in one day. */
export const VARIANCE_CAP = 10000.0;
export const LOG_VARIANCE_CAP = 9.210340371976184;
/** ln 1e30. A level is reported no further than this from today's. */
export const LOG_LEVEL_CAP = 69.07755278982137;

// The rows of one index. A filter's row k holds what the past adds to the step k + 1 ahead.
export const ROW_TOTAL = 0;
/** h for the coming step, or ln h under EGARCH. */
export const ROW_VARIANCE = 1;
/** Above 0 once a cap has been reached. */
export const ROW_CAPPED = 2;
export const ROW_REGIME = 3;
export const ROW_REGRESSOR = 4;
export const ROW_WINDOW_SUM = 5;
export const ROW_WINDOW_SQUARES = 6;
export const ROW_VARIANCE_FILTER = 7;
export const ROW_MODEL_FILTER = ROW_VARIANCE_FILTER + MOST_LAGS + 1;
export const ROW_INDEX_FILTER = ROW_MODEL_FILTER + MOST_LAGS + 1;
export const ROW_WINDOW = ROW_INDEX_FILTER + MOST_LAGS + 1;
/** The standard normal number behind a path's own drift, or 0. It comes last, as a path's start leaves it alone. */
export const ROW_DRIFT_DRAW = ROW_WINDOW + WINDOW_DAYS;
export const ROWS = ROW_DRIFT_DRAW + 1;

// The coefficients of one index. A filter is its number of lags, then a pair of weights for each lag.
export const OMEGA = 0;
export const THETA = 1;
export const MEAN_ABSOLUTE = 2;
export const GAMMA_IN_VARIANCE = 3;
export const MODEL_CONSTANT = 4;
export const MODEL_DELTA = 5;
export const MODEL_GAMMA = 6;
export const INDEX_DELTA = 7;
export const INDEX_GAMMA = 8;
export const VARIANCE_FILTER = 9;
export const MODEL_FILTER = VARIANCE_FILTER + 2 * MOST_LAGS + 1;
export const INDEX_FILTER = MODEL_FILTER + 2 * MOST_LAGS + 1;
export const COEFFICIENTS = INDEX_FILTER + 2 * MOST_LAGS + 1;

// Options of the general loop, to be added together.
export const LOGARITHMIC = 1;
export const SQUARED_RETURNS = 2;
export const HISTORICAL_REGRESSOR = 4;
export const RESAMPLED_REGRESSOR = 8;

// A leg of the one-pass loop: its steps, the variance below which the cap need not be watched, and the date that ends it.
export const LEG_STEPS = 0;
export const LEG_CALM = 1;
export const LEG_DATE = 2;
export const LEG_DRIFT = 3;
export const LEG_DRIFT_DEVIATION = 4;
export const LEG_BYTES = 64;
export const UNREAD_DATE = -1;
export const NO_DATE = -2;

/** A quantile table has 2^5 cells to each doubling of the tail probability, and a cubic's 4 coefficients to a cell. */
export const CELL_BITS = 5;
export const CELL_BYTES = 32;
/** A cell's number is the sign, exponent and first mantissa bits of a float. Only two short stretches are ever used. */
export const TABLE_BYTES = CELL_BYTES << (9 + CELL_BITS);
/** The first table starts the memory. The kernel's own constants lie within its first 127 kB, which no draw reaches. */
export const FIRST_TABLE = 0;
