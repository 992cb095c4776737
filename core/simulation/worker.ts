import { serveTasks } from '../runtime/tasks.ts';
import { type SimulatedLevels, simulateBlock } from './simulate.ts';
import type { PathSource } from './types.ts';

interface BlockRequest {
  source: PathSource;
  firstPath: number;
  count: number;
}

export const tasks = {
  levelsAt({ source, firstPath, count, dates }: BlockRequest & { dates: number[] }): SimulatedLevels {
    const { levels, capped } = simulateBlock(source, firstPath, count);
    return { levels: dates.map((date) => levels.slice(date * count, (date + 1) * count)), capped };
  },
};

export default serveTasks(tasks);
