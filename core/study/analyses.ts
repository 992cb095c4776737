// The optional sections of a study. Each turns its section into a request for the engine.
import { figuresOf, parameterUncertainty, reserveGrid, sensitivities, solveGuaranteeFee } from '../reserving/index.ts';
import { InputError } from '../runtime/problems.ts';
import { marginalFit } from '../simulation/joint.ts';
import { runBacktest } from '../validation/backtest.ts';
import { runCalibration } from '../validation/calibration.ts';
import { runHindsight } from '../validation/hindsight.ts';
import type { BacktestModel } from '../validation/types.ts';
import { valueAtRisk } from '../validation/value-at-risk.ts';
import { firstIndexWarnings } from './cautions.ts';
import { jobOf, type Run, stage, varied } from './engine.ts';
import { fitStudy } from './fitting.ts';
import { runLeague } from './league.ts';
import { loadPrices } from './prices.ts';
import type { AnalysisResults, Calibration } from './result.ts';
import { samplerOf, specOf } from './samples.ts';
import type { AnalysisName, Study, StudyModel } from './schema.ts';
import { settingsOf, valuationOf, valueStudy } from './valuation.ts';
import { ANALYSIS_NAMES, modelName } from './words/model.ts';

type Analyses = {
  [Name in AnalysisName]: (run: Run, section: NonNullable<Study[Name]>) => Promise<AnalysisResults[Name]>;
};

async function backtestModel(run: Run, model: StudyModel): Promise<BacktestModel> {
  const [index] = await loadPrices(run);
  return { name: modelName(model), spec: specOf(model), sample: (await samplerOf(run, model, index))().sample };
}

async function calibrate(run: Run, { table }: NonNullable<Study['calibration']>): Promise<Calibration> {
  const { projection, policies } = run.study;
  if (projection.file) {
    throw new InputError(
      "Calibration tests the model's own paths, and this study values imported ones. Remove one of the two.",
      {
        field: 'calibration',
      },
    );
  }
  const {
    indices: [first],
    prices,
    covariance,
  } = await fitStudy(run);
  // Under VECH, the paths do not follow the index's own variance model.
  const indices = [{ ...first, fit: marginalFit(first.fit, 0, covariance?.dependence ?? undefined) }];
  const request = { indices, prices, table, paths: projection.paths, settings: await settingsOf(run) };
  const result = await runCalibration(request, jobOf(run, 'Testing the paths against the table'));
  if (!result.adjustment || !policies) return { ...result, effect: null };
  const { driftShift, volatilityScale } = result.adjustment;
  const before = await valueStudy(run);
  const after = await valueStudy(varied(run, { projection: { ...projection, driftShift, volatilityScale } }));
  return {
    ...result,
    effect: { before: figuresOf(before.valuation.summary), after: figuresOf(after.valuation.summary) },
  };
}

const analyses: Analyses = {
  async valueAtRisk(run, section) {
    const { data, confidence, projection } = run.study;
    const request = { ...section, confidence, returns: data?.returns, paths: projection.paths, seed: projection.seed };
    return valueAtRisk((await fitStudy(run)).indices[0].fit, request, jobOf(run, 'Working out the value at risk'));
  },

  async backtest(run, section) {
    const own = await backtestModel(run, run.study.model);
    const models = await Promise.all((section.models ?? []).map((model) => backtestModel(run, model)));
    return runBacktest(
      { ...section, ...own, models, confidence: run.study.confidence },
      jobOf(run, 'Refitting day by day'),
    );
  },

  async hindsight(run, section) {
    const { model, confidence, data } = run.study;
    const [index] = await loadPrices(run);
    const sampler = await samplerOf(run, model, index);
    if (data?.returns === 'simple') {
      throw new InputError('The hindsight test projects the index, which needs log returns.', {
        field: 'data.returns',
      });
    }
    const request = {
      ...section,
      confidence,
      prices: index.prices,
      spec: specOf(model),
      settings: await settingsOf(run),
    };
    return runHindsight(
      { ...request, sampleOf: (prices) => sampler(prices).sample },
      jobOf(run, 'Projecting from each past quarter end'),
    );
  },

  calibration: calibrate,

  league: runLeague,

  parameterUncertainty: async (run, section) =>
    parameterUncertainty(await valuationOf(run), jobOf(run, 'Drawing parameters'), section),

  sensitivities: async (run) =>
    sensitivities(await valuationOf(run), jobOf(run, 'Moving each assumption'), run.engine.paths),

  reserveGrid: async (run, { termsMonths }) =>
    reserveGrid(await valuationOf(run), jobOf(run, 'Valuing each term'), run.engine.paths, termsMonths),

  fairFee: async (run, { charging }) =>
    solveGuaranteeFee(await valuationOf(run), jobOf(run, 'Solving for the fee'), run.engine.paths, charging),
};

const OF_ONE_INDEX: AnalysisName[] = ['valueAtRisk', 'backtest', 'hindsight', 'calibration', 'league'];

export function runAnalysis<Name extends AnalysisName>(run: Run, name: Name): Promise<AnalysisResults[Name]> {
  const section = run.study[name];
  if (!section) throw new InputError(`The study does not ask for this: ${ANALYSIS_NAMES[name]}.`, { field: name });
  return stage(run, name, async () => {
    const result = await analyses[name](run, section);
    if (OF_ONE_INDEX.includes(name) && 'warnings' in result) result.warnings.push(...firstIndexWarnings(run.study));
    return result;
  });
}
