import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildModel } from '../../core/models/model.ts';
import { checkSpec } from '../../core/models/spec.ts';
import { loadPresets } from '../../core/study/shipped/presets.ts';
import { specOf } from '../../core/study/model/samples.ts';
import { modelSchema, studySchema } from '../../core/study/schema.ts';
import { changedModel, withModel, withoutSeries } from '../../renderer/model/edits.ts';
import { parametersOf } from '../../core/study/words/parameters.ts';
import { seededRandom } from '../support/random.ts';

const { normal } = seededRandom(1);
const noise = () => Float64Array.from({ length: 80 }, normal);
const lags = (min) => fc.integer({ min, max: 3 });
const choices = fc.record(
  {
    variance: fc.constantFrom('garch', 'igarch', 'ewma', 'gjr', 'egarch', 'component', 'aparch', 'lognormal', 'rsln'),
    distribution: fc.constantFrom('normal', 't', 'skew-t', 'ged'),
    mean: fc.oneof(fc.constantFrom('zero', 'constant'), fc.record({ ar: lags(0), ma: lags(0) })),
    order: fc.oneof(fc.constant({ p: 1, q: 1 }), fc.record({ p: lags(1), q: lags(0) })),
    regressor: fc.option(fc.record({ kind: fc.constant('implied'), in: fc.constantFrom('mean', 'variance') }), {
      nil: undefined,
    }),
    explanatory: fc.constantFrom(undefined, [{ file: 'x.csv', lag: 1 }]),
    varianceInMean: fc.boolean(),
    squaredReturns: fc.boolean(),
    estimator: fc.constantFrom('maximum-likelihood', 'variance-targeting', 'two-step'),
    nextVariance: fc.constantFrom(undefined, 2),
  },
  { requiredKeys: [] },
);

const sampleFor = (model) => ({
  dates: [],
  returns: noise(),
  step: model.variance === 'rsln' ? ('month' as const) : ('day' as const),
  tradingDaysPerYear: 247,
  regressor: { lagged: noise().map(Math.abs), next: 1 },
  explanatory: model.explanatory?.map(() => ({ name: 'x', values: noise() })),
});

test('any run of choices gives a model that the engine takes, with the parameters that the engine has', () => {
  const property = fc.property(fc.array(choices, { minLength: 1, maxLength: 3 }), (steps) => {
    const model = steps.reduce(changedModel, modelSchema.parse({}));
    const [spec, sample] = [specOf(model), sampleFor(model)];
    checkSpec(spec, sample);
    const names = ({ name }) => name;
    expect(parametersOf(model).map(names)).toEqual(
      buildModel({ spec, sample, tradingDaysPerYear: 247 }).parameters.map(names),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('choices that the engine takes together are left as they are', () => {
  const property = fc.property(choices, (changes) => {
    const wanted = modelSchema.parse(changes);
    try {
      checkSpec(specOf(wanted), sampleFor(wanted));
    } catch {
      fc.pre(false);
    }
    expect(changedModel(modelSchema.parse({}), changes)).toEqual(wanted);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a fixed value stays only while it means the same', () => {
  const model = modelSchema.parse({ distribution: 't', parameters: { mu: 0.1, omega: 0.2, beta: 0.8, nu: 6 } });
  const keptBy = (changes) => Object.keys(changedModel(model, changes).parameters);
  expect(keptBy({ variance: 'gjr', distribution: 'skew-t' })).toEqual(['mu', 'omega', 'beta', 'nu']);
  expect(keptBy({ variance: 'egarch' })).toEqual(['mu', 'nu']);
  expect(keptBy({ distribution: 'ged', mean: 'zero' })).toEqual(['omega', 'beta']);
  expect(keptBy({ estimator: 'variance-targeting' })).toEqual(['mu', 'beta', 'nu']);
});

test('a fixed weight follows its series when an earlier one goes', () => {
  const explanatory = ['a', 'b', 'c'].map((file) => ({ file }));
  const model = modelSchema.parse({ explanatory, parameters: { x1: 1, x2: 2, x3: 3 } });
  expect(changedModel(model, withoutSeries(model, 1))).toMatchObject({ explanatory: [{ file: 'a' }, { file: 'c' }] });
  expect(changedModel(model, withoutSeries(model, 1)).parameters).toEqual({ x1: 1, x2: 3 });
});

test('a preset’s parameters in another equation lose its source', async () => {
  const presets = await loadPresets();
  const study = studySchema.parse({ model: presets[0].model });
  const sourceAfter = (changes) => withModel(study, changedModel(study.model, changes), presets).model.source;
  expect(sourceAfter({})).toBe(presets[0].model.source);
  expect(sourceAfter({ squaredReturns: true })).toBeUndefined();
});
