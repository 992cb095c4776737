// Shifted shocks, as ../shift.ts describes them. For each leg, a path's variance puts it in one of four tiers, and each
// tier has its own slope and quantile table. A `shift` is the address of the record that ./layout.ts describes.
import {
  ROW_LEVEL,
  ROW_LOG_RATIO,
  SHIFT_THRESHOLDS,
  TIER_BYTES,
  TIER_LOG_MOMENT,
  TIER_SLOPE,
  TIER_TABLE,
} from './layout';
import { invert } from './random';
import { entry, minus, plus, read, times, write } from './vector';

/** The addresses of two paths' tiers, as 64-bit lanes. A comparison that holds gives -1. */
function tiersOf(shift: usize, levels: v128): v128 {
  const passed = i64x2.add(
    i64x2.add(f64x2.gt(levels, entry(shift, SHIFT_THRESHOLDS)), f64x2.gt(levels, entry(shift, SHIFT_THRESHOLDS + 1))),
    f64x2.gt(levels, entry(shift, SHIFT_THRESHOLDS + 2)),
  );
  return i64x2.sub(i64x2.splat(<i64>shift), i64x2.shl(passed, ctz(TIER_BYTES)));
}

function tableOf(tier: usize): u32 {
  return load<u32>(tier, TIER_TABLE * 8);
}

/** Adds t S - n ln M(t) to the log likelihood ratios of two paths, whose n shocks from these tiers add up to S. */
function addLogRatios(rows: usize, tier: usize, otherTier: usize, sums: v128, steps: i32): void {
  const slopes = v128.load64_lane(otherTier, v128.load64_zero(tier, TIER_SLOPE * 8), 1, TIER_SLOPE * 8);
  const logMoments = v128.load64_lane(otherTier, v128.load64_zero(tier, TIER_LOG_MOMENT * 8), 1, TIER_LOG_MOMENT * 8);
  const added = minus(times(slopes, sums), times(f64x2.splat(<f64>steps), logMoments));
  write(rows, ROW_LOG_RATIO, plus(read(rows, ROW_LOG_RATIO), added));
}

/** `invert` for draws from the first table, each of which is moved to the table of its path's tier. */
export function invertShifted(shift: usize, rows: usize, lanes: i32, steps: i32, draws: usize): void {
  const stride = <usize>lanes * 8;
  const end = draws + <usize>steps * stride;
  for (let group: usize = 0; group < stride; group += 32) {
    const first = inline.always(tiersOf(shift, read(rows + group, ROW_LEVEL)));
    const second = inline.always(tiersOf(shift, read(rows + group + 16, ROW_LEVEL)));
    const tables = i32x4(
      tableOf(i32x4.extract_lane(first, 0)),
      tableOf(i32x4.extract_lane(first, 2)),
      tableOf(i32x4.extract_lane(second, 0)),
      tableOf(i32x4.extract_lane(second, 2)),
    );
    for (let at = draws + group; at < end; at += stride) v128.store(at, i32x4.add(v128.load(at, 16), tables), 16);
  }
  invert(lanes * steps, draws);
  for (let pair: usize = 0; pair < stride; pair += 16) {
    let sums = i64x2.splat(0);
    for (let at = draws + pair; at < end; at += stride) sums = plus(sums, v128.load(at));
    const tiers = inline.always(tiersOf(shift, read(rows + pair, ROW_LEVEL)));
    inline.always(addLogRatios(rows + pair, i32x4.extract_lane(tiers, 0), i32x4.extract_lane(tiers, 2), sums, steps));
  }
}

// Exported as a list, for the reason given in vector.ts.
export { addLogRatios, tableOf, tiersOf };
