// Takes a tile through the lognormal or the two-regime model, a month at a time.
import { ROW_BYTES, ROW_REGIME, ROW_TOTAL, STREAM_BYTES } from './assembly/layout.ts';
import { inTimeOrder } from './legs.ts';
import { type MonthlyRecipe, NORMAL_SHOCKS } from './recipe.ts';
import { type Layout, observer, shockDrawer, type TileRunner } from './tile.ts';

const REGIME_STREAM = 63;

export function monthlyRunner(layout: Layout, recipe: MonthlyRecipe): TileRunner {
  const { space, rows, shockSumsAt } = layout;
  const { kernel } = space;
  const { switching, steps, drifts } = recipe;
  const [shockStream, regimeStream] = [space.reserve(STREAM_BYTES), space.reserve(STREAM_BYTES)];
  const [shocks, draws, partTotals] = [space.reserve(ROW_BYTES), space.reserve(ROW_BYTES), space.reserve(ROW_BYTES)];
  const zeros = space.place(new Float64Array(ROW_REGIME + 1));
  const drawShocks = shockDrawer(layout, { shocks: recipe.shocks ?? NORMAL_SHOCKS });
  const totals = rows + ROW_TOTAL * ROW_BYTES;

  function drawMonth(lanes: number, isFirst: boolean): void {
    drawShocks(shockStream, lanes, 1, shocks, 0);
    if (!switching) return;
    const { p12, p21 } = switching;
    kernel.draw(regimeStream, lanes, 1, 0, draws);
    kernel.switchRegimes(rows, lanes, draws, isFirst ? p12 / (p12 + p21) : p12, 1 - p21);
  }

  function step(lanes: number, month: number, length: number, target: number): void {
    const [first, second = first] = recipe.byMonth ? [recipe.byMonth[month]] : recipe.regimes;
    const root = Math.sqrt(length);
    const [firstMean, secondMean] = [length * first.mean, length * second.mean];
    kernel.regimeStep(
      rows,
      lanes,
      shocks,
      target,
      firstMean,
      root * first.deviation,
      secondMean,
      root * second.deviation,
    );
  }

  const dates = inTimeOrder(steps);
  const lastStep = steps[dates.at(-1)!];
  const observe = observer(layout, 1, recipe.driftDeviations);
  return (tile) => {
    const { lanes, seedStream } = tile;
    seedStream(shockStream, 0);
    if (switching) seedStream(regimeStream, REGIME_STREAM);
    kernel.fillRows(rows, lanes, zeros, ROW_REGIME + 1);
    let done = 0;
    drawMonth(lanes, true);
    for (const date of dates) {
      for (; done + 1 <= steps[date]; done++) {
        step(lanes, done, 1, totals);
        if (shockSumsAt) kernel.addShocks(shockSumsAt(done), lanes, 1, shocks);
        if (done + 1 < lastStep) drawMonth(lanes, false);
      }
      const part = steps[date] - done;
      if (part > 0) step(lanes, done, part, partTotals);
      observe(tile, 0, date, part > 0 ? partTotals : totals, drifts[date]);
    }
  };
}
