// Where things lie in the kernel's memory. Both the kernel and the TypeScript that drives it read this file.

/**
 * A tile is a set of paths that are simulated side by side, and a lane is one path's slot in it. A row holds one number
 * for each lane.
 */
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
/** ln 1e30: the cap on |ln(level / today's level)|. */
export const LOG_LEVEL_CAP = 69.07755278982137;

// The rows of one index. The total is the sum of the path's percent returns so far, without the drift.
export const ROW_TOTAL = 0;
/** The level of the model's recursion, for the coming step. */
export const ROW_LEVEL = 1;
/** Above 0 once a cap has been reached. */
export const ROW_CAPPED = 2;
export const ROW_REGIME = 3;
export const ROW_REGRESSOR = 4;
export const ROW_WINDOW_SUM = 5;
export const ROW_WINDOW_SQUARES = 6;
/** The rest of the model's state. */
export const ROW_STATE = 7;
/** What past returns and shocks add, through ARMA terms, to each coming return: the model's own, and the index's. */
export const ROW_MODEL_CARRY = ROW_STATE + MOST_LAGS;
export const ROW_INDEX_CARRY = ROW_MODEL_CARRY + MOST_LAGS;
export const ROW_WINDOW = ROW_INDEX_CARRY + MOST_LAGS;
/**
 * The standard normal number behind a path's own drift, or 0. This row and the next are not set by a recursion's
 * `start`.
 */
export const ROW_DRIFT_DRAW = ROW_WINDOW + WINDOW_DAYS;
/** Under a shift, the path's log likelihood ratio. */
export const ROW_LOG_RATIO = ROW_DRIFT_DRAW + 1;
export const ROWS = ROW_LOG_RATIO + 1;

// The coefficients of a tuned loop.
export const OMEGA = 0;
export const ALPHA = 1;
export const BETA = 2;
export const THETA = 3;
export const MEAN_ABSOLUTE = 4;
export const INDEX_DELTA = 5;

/** The exponential's table has 2^8 entries. */
export const POWER_BITS = 8;

// The record of a leg (see ../legs.ts) for the one-pass loop: its steps, the variance below which the cap need not be
// checked, and the date that ends it.
export const LEG_STEPS = 0;
export const LEG_SAFE_VARIANCE = 1;
export const LEG_DATE = 2;
export const LEG_DRIFT = 3;
export const LEG_DRIFT_DEVIATION = 4;
/** The address of the row that sums the shocks of the leg's month, or 0 where they are not wanted. */
export const LEG_SHOCK_SUMS = 5;
/** The address of the record of a shift, or 0 where the shocks are not shifted. */
export const LEG_SHIFT = 6;
export const LEG_BYTES = 64;
export const UNREAD_DATE = -1;
export const NO_DATE = -2;

/**
 * A quantile table is cut into cells, which are intervals of tail probability: 2^5 to each doubling. A cell holds the 4
 * coefficients of a cubic.
 */
export const CELL_BITS = 5;
export const CELL_BYTES = 32;
/**
 * A cell's number is the sign, exponent and top mantissa bits of the draw as a 32-bit float. Only two short ranges of
 * numbers occur, one for each tail.
 */
export const TABLE_BYTES = CELL_BYTES << (9 + CELL_BITS);
/**
 * The first table is at address 0. The kernel's own constants lie within its first 127 kB, where no draw's cell falls.
 */
export const FIRST_TABLE = 0;
/**
 * The offset between the quantile tables of successive tiers of a shift. They fit in the first table's unused ranges.
 */
export const TIER_TABLE_BYTES = 32768;

// The record of a shift (see ../shift.ts): four tiers, then the three thresholds between them. A tier's table offset is
// a 32-bit integer.
export const TIER_SLOPE = 0;
export const TIER_LOG_MOMENT = 1;
export const TIER_TABLE = 2;
export const TIER_BYTES = 32;
export const SHIFT_THRESHOLDS = 16;

// The plan for a tile's assets. First come counts, and then addresses.
export const PLAN_MONTHS = 0;
export const PLAN_INDICES = 1;
export const PLAN_ASSETS = 2;
export const PLAN_EQUITIES = 3;
export const PLAN_FUNDS = 4;
/**
 * By month: which of its levels are read, a row that sums the first index's shocks, and the factor that standardises the
 * sum.
 */
export const PLAN_IS_READ = 5;
export const PLAN_SHOCK_SUMS = 6;
export const PLAN_SHOCK_SCALES = 7;
/** The normal quantile table, the random streams, and room for the normal numbers of `DRAWN_MONTHS`. */
export const PLAN_TABLE = 8;
export const PLAN_STREAMS = 9;
export const PLAN_NORMALS = 10;
/** The rows of the rates and walks, those of each series in a block's order, and each asset's record. */
export const PLAN_STATE = 11;
export const PLAN_SERIES = 12;
export const PLAN_RECORDS = 13;
/** These four are as in an `AssetRecipe`. The last two are 0 where it has none. */
export const PLAN_LOADINGS = 14;
export const PLAN_FUND_WEIGHTS = 15;
export const PLAN_RATE_STEP = 16;
export const PLAN_CURVE = 17;
/** The indices' log levels: for each index, a row for each month. */
export const PLAN_INDEX_LOG_LEVELS = 18;
export const PLAN_FIELDS = 19;

/** The assets' normal numbers are drawn for this many months at once. */
export const DRAWN_MONTHS = 3;

// Which of a date's levels are read. At 0, none are.
export const READ_FIRST_INDEX = 1;
export const READ_ALL = 2;

// The rows of the short rate: Hull and White's x (the rate less its fitted mean path), the integral of x, and the sum
// of x over earlier month ends.
export const RATE_DEPARTURE = 0;
export const RATE_INTEGRAL = 1;
export const RATE_EARLIER_SUM = 2;
/** Each equity's random walk follows. */
export const FIRST_WALK = 3;

// The rows of a series: its log level, which comes first and which an index keeps elsewhere, and that less the first index's.
export const SERIES_LOG_LEVEL = 0;
export const SERIES_RELATIVE_LOG = 1;
/**
 * The series' growth divided by the first index's: over the month for an index or asset, and since today for a fund.
 */
export const SERIES_GROWTH = 2;
/** A fund has no log level, and uses that row to add up its holdings' growth. */
export const FUND_MEAN_SO_FAR = SERIES_LOG_LEVEL;
export const SERIES_BYTES = 3 * ROW_BYTES;

// An asset's record: the address of its drifts by month, and two rows that its log level takes with these weights.
export const ASSET_DRIFTS = 0;
export const ASSET_FIRST_ROW = 1;
export const ASSET_FIRST_WEIGHT = 2;
export const ASSET_SECOND_ROW = 3;
export const ASSET_SECOND_WEIGHT = 4;
export const ASSET_BYTES = 40;
