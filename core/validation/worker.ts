import { fitModel } from '../models/fit.ts';
import type { Fit, ModelSpec, Sample } from '../models/types.ts';
import { serveTasks } from '../runtime/tasks.ts';
import { forecastBlock } from './backtest-block.ts';
import { harBlock } from './contest/har.ts';
import { modelBlock } from './contest/model-block.ts';

export const tasks = {
  forecastBlock,
  harBlock,
  modelBlock,
  /** The caller has the sample, so it is not sent back. */
  fitAtOrigin({ sample, spec }: { sample: Sample; spec: ModelSpec }): Fit {
    return { ...fitModel(sample, spec, { standardErrors: false }), sample: undefined };
  },
};

export default serveTasks(tasks);
