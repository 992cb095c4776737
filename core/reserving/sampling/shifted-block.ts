// A block of shifted paths, on a worker. The projector adds up paths without weights, so each weight is rounded to a
// step of a ladder, up or down at random so that its mean is kept, and the paths on one step are projected together.
import type { Shift } from '../../simulation/recipe.ts';
import { mixtureWeight } from '../../simulation/shift.ts';
import { TILE_PATHS } from '../assembly/layout.ts';
import { addSums } from '../blocks.ts';
import type { LevelRows, PathOutcomes, Projector } from '../projector.ts';
import type { BookSums } from '../worker.ts';

/** From 8 down, by factors of the square root of 2. Rounding to these adds about 2% to the variance. */
const LADDER = Array.from({ length: 40 }, (_, step) => (step % 2 ? Math.SQRT1_2 : 1) * 2 ** (3 - (step >> 1)));

export interface WeightedBlock {
  outcomes: PathOutcomes;
  weights: Float64Array;
  /** Sums over the paths by their weights, and by the squares of those. */
  sums: [BookSums, BookSums];
}

/** The sum's last digits serve as the random number. A weight below the ladder is too small to matter. */
function stepOf(shift: Shift, shockTotal: number): number {
  const weight = mixtureWeight(shift, shockTotal);
  let step = 0;
  while (step < LADDER.length - 2 && LADDER[step + 1] > weight) step++;
  const lot = (Math.abs(shockTotal) * 2 ** 20) % 1;
  return weight - LADDER[step + 1] > lot * (LADDER[step] - LADDER[step + 1]) ? step : step + 1;
}

/** The rows of some of a block's paths. */
function pickedRows(rows: LevelRows, places: ArrayLike<number>): LevelRows {
  const picked = new Float64Array(places.length);
  return (index, date) => {
    const row = rows(index, date);
    for (let i = 0; i < picked.length; i++) picked[i] = row[places[i]];
    return picked;
  };
}

export function emptyOutcomes(count: number): PathOutcomes {
  const row = (): Float64Array => new Float64Array(count);
  return { losses: row(), presentValues: row(), claims: row(), peakMonths: row() };
}

export function projectWeighted(
  projector: Projector,
  rows: LevelRows,
  shift: Shift,
  shockTotals: Float64Array,
): WeightedBlock {
  const { flows, policyValues } = projector;
  const empty = (): BookSums => ({ flows: flows.slice(), policyValues: policyValues.slice() });
  const count = shockTotals.length;
  const block: WeightedBlock = {
    outcomes: emptyOutcomes(count),
    weights: new Float64Array(count),
    sums: [empty(), empty()],
  };
  const onSteps = LADDER.map((): number[] => []);
  for (let place = 0; place < count; place++) onSteps[stepOf(shift, shockTotals[place])].push(place);
  onSteps.forEach((onStep, step) => {
    if (onStep.length === 0) return;
    const weight = LADDER[step];
    for (let from = 0; from < onStep.length; from += TILE_PATHS) {
      const places = onStep.slice(from, from + TILE_PATHS);
      const outcomes = projector.project(pickedRows(rows, places), places.length);
      for (const name of Object.keys(outcomes) as (keyof PathOutcomes)[]) {
        const [target, own] = [block.outcomes[name], outcomes[name]];
        for (let i = 0; i < places.length; i++) target[places[i]] = own[i];
      }
    }
    for (const place of onStep) block.weights[place] = weight;
    addSums(block.sums[0], projector, weight);
    addSums(block.sums[1], projector, weight * weight);
    flows.fill(0);
    policyValues.fill(0);
  });
  return block;
}
