// The fixed part of the kernel's memory. TypeScript, AssemblyScript and the compiled products all read this file.

/**
 * A tile is a set of up to `TILE_PATHS` paths that are projected side by side. A group is the `GROUP_PATHS` paths that
 * one iteration of a compiled loop takes.
 */
export const TILE_PATHS = 256;
export const GROUP_PATHS = 4;
/** A row has a number for each path. The 64 spare bytes keep rows from competing for the same lines of the cache. */
export const ROW_BYTES = 8 * TILE_PATHS + 64;
/** Enough for the longest term in trading days. */
const MONTH_ENTRIES = 1504;

/**
 * The kinds of cash flow, as in `CASH_FLOWS`. A month's flows are the amount of each, then the present value of each.
 */
export const FLOW_KINDS = 6;
export const FLOW_FIELDS = 2 * FLOW_KINDS;

// Tables by month, from month 0.
export const DEATH_RATES = 65536;
export const LAPSE_RATES = DEATH_RATES + 8 * MONTH_ENTRIES;
export const SHORT_RATES = LAPSE_RATES + 8 * MONTH_ENTRIES;
export const DISCOUNTS = SHORT_RATES + 8 * MONTH_ENTRIES;
/** By month: the level of the current fund mix, summed over the tile's paths. */
export const LEVEL_SUMS = DISCOUNTS + 8 * MONTH_ENTRIES;
/**
 * The pool, by month: the present value of expenses less income per unit of the mix's level, summed over policies. It
 * holds only flows that are proportional to that level.
 */
export const POOL = LEVEL_SUMS + 8 * MONTH_ENTRIES;
/**
 * By month: the weight, strike and units of the current policy's pooled claim (see puts.ts). Pooling also needs
 * `PUT_ROWS` working rows for each month.
 */
export const PUTS = POOL + 8 * MONTH_ENTRIES;
export const PUT_ROWS = 5;
export const FLOWS = PUTS + 3 * 8 * MONTH_ENTRIES;

// Each path's outcome.
export const CLAIMS = FLOWS + 8 * FLOW_FIELDS * MONTH_ENTRIES;
export const PRESENT_VALUES = CLAIMS + ROW_BYTES;
export const LOSSES = PRESENT_VALUES + ROW_BYTES;
export const PEAK_MONTHS = LOSSES + ROW_BYTES;

/** The share of the mix in each index. */
export const WEIGHTS = PEAK_MONTHS + ROW_BYTES;
/** The constants of the current compiled product. */
export const CONSTANTS = WEIGHTS + 8 * 64;
/** Memory from here on is laid out for each use. In a projection, a compiled product's own rows come first. */
export const FIRST_FREE_BYTE = CONSTANTS + 8 * 8192;
