/** A running product of variances is logged and reset before it can leave the range of a double. */
export const PRODUCT_LIMIT = 1e100;
