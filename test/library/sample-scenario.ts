import { createHash } from 'node:crypto';
import { contentOf } from '../../core/study/inputs.ts';
import { parseStudy } from '../../core/study/parse.ts';

/** The library does not look into a result or an input, so these need not be real. The input does not compress. */
export function sampleScenario(name, inputSeed = name, inputBytes = 1000) {
  const content = contentOf(createHash('shake256', { outputLength: inputBytes }).update(inputSeed).digest());
  return {
    name,
    notes: '',
    tags: [],
    study: parseStudy({ name, data: { file: 'prices.csv' } }),
    result: {
      engine: { version: '1.0.0', numerics: 1 },
      inputs: [],
      warnings: [],
      meanLoss: { value: 0.1 + 0.2, standardError: 1e-300 },
    },
    files: new Map([['prices.csv', content]]),
  };
}
