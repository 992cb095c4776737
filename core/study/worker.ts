import { fitModel } from '../models/fit.ts';
import type { Fit, ModelSpec, Sample } from '../models/types.ts';
import { serveTasks } from '../runtime/tasks.ts';

export const tasks = {
  fit: ({ sample, spec }: { sample: Sample; spec: ModelSpec }): Fit => fitModel(sample, spec),
};

export default serveTasks(tasks);
