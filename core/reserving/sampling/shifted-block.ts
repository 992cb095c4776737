// A block of shifted paths, on a worker. The projector sums paths without weights, so each weight is rounded to one of
// a fixed list of values, the ladder, and the paths on each step of the ladder are projected together. Rounding is up
// or down at random, which keeps the expected weight.
import { mixtureWeight } from '../../simulation/shift.ts';
import { TILE_PATHS } from '../assembly/layout.ts';
import { addSums, type BookSums } from '../blocks.ts';
import { emptyOutcomes, type LevelRows, OUTCOME_NAMES, type PathOutcomes } from '../outcomes.ts';
import type { Projector } from '../projector.ts';

/** From 8 down, by factors of the square root of 2. Rounding to these adds about 2% to the variance. */
const LADDER = Array.from({ length: 40 }, (_, step) => (step % 2 ? Math.SQRT1_2 : 1) * 2 ** (3 - (step >> 1)));
/** The biased binary exponent of 32. A weight whose square is from 32 to 64 lies between steps 0 and 1. */
const TOP_EXPONENT = 1023 + 5;

export interface WeightedBlock {
  outcomes: PathOutcomes;
  weights: Float64Array;
  /** Sums over the paths, weighted by w and by w^2. */
  sums: [BookSums, BookSums];
}

const weightBits = new DataView(new ArrayBuffer(8));

/**
 * A path's step on the ladder. The low digits of `logRatio` serve as the random number for rounding. A weight below the
 * ladder is negligible, and takes the last step.
 */
function stepOf(logRatio: number): number {
  const weight = mixtureWeight(logRatio);
  // Each step halves w^2, so the binary exponent of w^2 gives the step just above the weight.
  weightBits.setFloat64(0, weight * weight);
  const step = Math.min(TOP_EXPONENT - (weightBits.getUint16(0) >> 4), LADDER.length - 2);
  const scaled = Math.abs(logRatio) * 2 ** 20;
  const lot = scaled - Math.floor(scaled);
  return step + +(weight - LADDER[step + 1] <= lot * (LADDER[step] - LADDER[step + 1]));
}

/** The places of a block's paths in order of their steps, and where each step's places start. */
function byStep(logRatios: Float64Array): { places: Uint16Array; starts: Uint16Array } {
  const count = logRatios.length;
  const [steps, places, starts] = [new Uint8Array(count), new Uint16Array(count), new Uint16Array(LADDER.length + 1)];
  for (let place = 0; place < count; place++) starts[(steps[place] = stepOf(logRatios[place]))]++;
  for (let step = 1; step <= LADDER.length; step++) starts[step] += starts[step - 1];
  for (let place = count - 1; place >= 0; place--) places[--starts[steps[place]]] = place;
  return { places, starts };
}

/** The rows of some of a block's paths. `picked` is a buffer for one row, reused at each call. */
function pickedRows(rows: LevelRows, places: Uint16Array, picked: Float64Array): LevelRows {
  return (index, date) => {
    const row = rows(index, date);
    for (let i = 0, count = places.length; i < count; i++) picked[i] = row[places[i]];
    return picked;
  };
}

function scatter(values: Float64Array, places: Uint16Array, target: Float64Array): void {
  for (let i = 0, count = places.length; i < count; i++) target[places[i]] = values[i];
}

export function projectWeighted(projector: Projector, rows: LevelRows, logRatios: Float64Array): WeightedBlock {
  const { flows, policyValues } = projector;
  const empty = (): BookSums => ({ flows: flows.slice(), policyValues: policyValues.slice() });
  const count = logRatios.length;
  const block: WeightedBlock = {
    outcomes: emptyOutcomes(count),
    weights: new Float64Array(count),
    sums: [empty(), empty()],
  };
  const { places, starts } = byStep(logRatios);
  const picked = new Float64Array(TILE_PATHS);
  LADDER.forEach((weight, step) => {
    const [first, end] = [starts[step], starts[step + 1]];
    if (first === end) return;
    for (let from = first; from < end; from += TILE_PATHS) {
      const tile = places.subarray(from, Math.min(from + TILE_PATHS, end));
      const outcomes = projector.project(pickedRows(rows, tile, picked), tile.length);
      for (const name of OUTCOME_NAMES) scatter(outcomes[name], tile, block.outcomes[name]);
    }
    for (let at = first; at < end; at++) block.weights[places[at]] = weight;
    addSums(block.sums[0], projector, weight);
    addSums(block.sums[1], projector, weight * weight);
    flows.fill(0);
    policyValues.fill(0);
  });
  return block;
}
