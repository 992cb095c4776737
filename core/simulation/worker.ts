import { serveTasks } from '../runtime/tasks.ts';
import { type Payoff, payoffSums } from './assets/payoffs.ts';
import { factorLines } from './path-lines.ts';
import { borrowBlock, type SimulatedLevels } from './simulate.ts';
import type { PathSource } from './types.ts';

interface BlockRequest {
  source: PathSource;
  firstPath: number;
  count: number;
}

export const tasks = {
  levelsAt({ source, firstPath, count, dates }: BlockRequest & { dates: number[] }): SimulatedLevels {
    const { levels, capped } = borrowBlock(source, firstPath, count, dates);
    return { levels: dates.map((date) => levels.slice(date * count, (date + 1) * count)), capped };
  },

  payoffSums({ source, firstPath, count, payoffs }: BlockRequest & { payoffs: Payoff[] }): [number, number][] {
    return payoffSums(source, firstPath, count, payoffs);
  },

  factorLines({ source, firstPath, count, index }: BlockRequest & { index: number }): string {
    return factorLines(source, firstPath, count, index);
  },
};

export default serveTasks(tasks);
