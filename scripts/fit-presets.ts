// Writes resources/presets.json from a file of real Hang Seng Index closes: node scripts/fit-presets.ts FILE
import { writeFile } from 'node:fs/promises';
import { readInputFile } from '../core/runtime/input-files.ts';
import { packageFile } from '../core/runtime/locations.ts';
import { Engine } from '../core/study/engine.ts';
import { fitStudy } from '../core/study/model/fitting.ts';
import { contentOf } from '../core/study/inputs.ts';
import { parseStudy } from '../core/study/parse.ts';
import { modelName } from '../core/study/words/model.ts';

const PRESETS = [
  { id: 'garch', model: { variance: 'garch' } },
  { id: 'gjr-t', model: { variance: 'gjr', distribution: 't' } },
  { id: 'egarch-t', model: { variance: 'egarch', distribution: 't' } },
  { id: 'rsln', model: { variance: 'rsln' } },
  { id: 'gjr-t-since-2005', model: { variance: 'gjr', distribution: 't' }, from: '2005-01-01' },
];

const rounded = (value: number): number => Number(value.toPrecision(6));
const files = new Map([['prices', contentOf(await readInputFile(process.argv[2]))]]);
const engine = new Engine();
const presets: object[] = [];

for (const { id, model, from } of PRESETS) {
  const study = parseStudy({ data: { file: 'prices', from }, model });
  const { indices, data } = await fitStudy({ study, files, engine });
  const { parameters, nextVariance, converged } = indices[0].fit;
  if (!data || !converged) throw new Error(`The fit for ${id} did not converge.`);
  presets.push({
    id,
    name: `${modelName(study.model)}, HSI ${data.firstDate.slice(0, 4)} to ${data.lastDate.slice(0, 4)}`,
    from: data.firstDate,
    to: data.lastDate,
    model: {
      ...model,
      parameters: Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, rounded(value)])),
      nextVariance: model.variance === 'rsln' ? undefined : rounded(nextVariance),
      source: `Fitted to the Hang Seng Index, ${data.firstDate} to ${data.lastDate}`,
    },
    projection: {
      drift: { annualReturn: Number(data.annualReturn.toFixed(4)) },
      indexLevel: Math.round(data.lastClose),
    },
  });
}

await writeFile(packageFile('resources', 'presets.json'), `${JSON.stringify(presets, null, 2)}\n`);
