// The positions of the numbers that the kernel is handed. Both TypeScript and AssemblyScript read this file.

// A policy. Its index weights follow these fields.
export const MONTHS = 0;
export const IN_FORCE = 1;
export const FUND = 2;
export const MATURITY_BENEFIT = 3;
export const DEATH_BENEFIT = 4;
export const ROLL_UP_FACTOR = 5;
export const RATCHET = 6;
export const WITHDRAWAL = 7;
export const CONTRIBUTION = 8;
/** With the index unchanged: a month's growth after dividends and the fee, and its guarantee fee income, for a fund of 1. */
export const PRICE_FACTOR = 9;
export const INCOME_SHARE = 10;
export const AGE = 11;
/** Where age 0 would be, and where the last age is, among the monthly death rates. */
export const AGE_OFFSET = 12;
export const LAST_AGE_POSITION = 13;
/** The one index that the fund follows, or -1 for a mix. */
export const INDEX = 14;
/**
 * For a policy that depends on the index at one date only, that date; otherwise -1. Its in-force count and benefit are
 * then those at maturity, and its fund is what it would then be with the index unchanged.
 */
export const MATURITY_DATE = 15;
export const MATURITY_DISCOUNT = 16;
export const WEIGHTS = 17;

// A year's lapses.
export const ANNUAL_LAPSE = 0;
export const MONTHLY_STAY = 1;
/** How many terms of the series for dynamic lapse are needed: 8 or 16, or 0 where that many are not enough. */
export const SERIES_TERMS = 2;
export const SERIES = 3;
export const LAPSE_FIELDS = 19;

/** Dynamic lapse: the multiplier is MIDDLE_MULTIPLIER - LAPSE_SLOPE y, for y = guarantee / fund - MIDDLE_RATIO. */
export const MIDDLE_RATIO = 1.3;
export const MIDDLE_MULTIPLIER = 0.75;
export const LAPSE_SLOPE = 1.25;
/** y is kept within this of 0, which keeps the multiplier within 0.5 and 1. */
export const RATIO_REACH = 0.2;

// A month's cash flows, summed over policies and paths: four kinds not discounted, then the present value of their net.
export const DEATH_CLAIMS = 0;
export const WITHDRAWAL_CLAIMS = 1;
export const MATURITY_CLAIMS = 2;
export const FEE_INCOME = 3;
export const NET_PRESENT_VALUE = 4;
export const FLOW_FIELDS = 5;
