// One run in a process of its own, for a program whose Node is too old for the engine: see bin/index.js.
import { toProblem } from '../runtime/problems.ts';
import { run, type RunOptions, type Study } from './index.ts';

const tell = (message: object): void => void process.send!(message);

process.once('disconnect', () => process.exit());
process.once('message', ({ study, options }: { study: Study; options: RunOptions }) => {
  run(study, { ...options, onProgress: (progress) => tell({ progress }) }).then(
    (result) => tell({ result }),
    (error: unknown) => tell({ problem: toProblem(error) }),
  );
});
// A channel with no listener would not keep the process alive until the answer has been read.
process.channel?.ref();
