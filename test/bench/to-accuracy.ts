// The time that an accurate CTE takes, and whether the stated errors of efficient sampling can be believed.
import { fixed, percent, whole } from '../../core/runtime/format.ts';
import { WorkerPool } from '../../core/runtime/pool.ts';
import * as cases from '../support/sampling-cases.ts';
import { bookStudy, guarantee, prices, run, typical } from './desk.ts';

const SEEDS = 200;

/** Five designs, terms of 2 to 20 years, and sizes that differ a hundredfold, under GARCH fitted to the prices. */
const mixedStudy = (count) => ({
  data: { file: prices },
  policies: cases.mixedTerms(count, 240),
  basis: bookStudy(1).basis,
});

function timed(study, projection) {
  const result = run({ ...study, projection, confidence: [0.95] });
  const { value, standardError } = result.reserves[0].cte;
  return { ...result, ms: result.timings.reserveMs, error: standardError / value };
}

/** Both run to the same target. What is left between their errors is made up for in proportion to the variance. */
async function atEqualError(study, targetError, rounds, must, goal) {
  const pair = () => {
    const [efficient, plain] = ['efficient', 'plain'].map((sampling) =>
      timed(study, { sampling, targetError, paths: 10_000 }),
    );
    return { efficient, plain, ms: (plain.ms / efficient.ms) * (plain.error / efficient.error) ** 2 };
  };
  const { efficient, plain, ms: ratio } = await typical(pair, rounds);
  const inWords = ({ ms, error }) => `${whole(ms)} ms to ${percent(error, 3)}`;
  return {
    ...{ ours: inWords(efficient), peer: `Plain ${inWords(plain)}`, ratio: `${fixed(ratio, 1)} times` },
    ...{ must: `${must} times`, goal: `${goal} times`, met: [ratio >= must, ratio >= goal] },
  };
}

function largeBook() {
  const projection = { sampling: 'efficient', targetError: 0.005, paths: 10_000 };
  const { wallMs, megabytes, error } = timed(mixedStudy(50_000), projection);
  const isSound = megabytes <= 1000 && error <= projection.targetError;
  return {
    ours: `${whole(wallMs)} ms, ${whole(megabytes)} MB, to ${percent(error, 2)}`,
    ...{ must: '60,000 ms, 1,000 MB', goal: '10,000 ms' },
    met: [isSound && wallMs <= 60_000, isSound && wallMs <= 10_000],
  };
}

/** The reference is a closed form, or plain sampling on so many paths that its error is under a third of a trial's. */
const coverage = (request, truth) => async () => {
  const job = { pool: new WorkerPool(2) };
  const reference = Array.isArray(truth) ? truth : await cases.referenceOf(request, truth, job);
  const levels = await cases.coverageOf(request, reference, SEEDS, job);
  await job.pool.close();
  const each = (key, write) => levels.map((level) => write(level[key])).join(' and ');
  const share = (value) => percent(value, 1);
  const isHonest = ({ cte, quantile, bias }) =>
    Math.min(cte, quantile) >= 0.9 && Math.max(cte, quantile) <= 0.98 && Math.abs(bias) < 3;
  return {
    ours: `CTE ${each('cte', share)}, quantile ${each('quantile', share)}`,
    ratio: `Bias ${each('bias', (bias) => fixed(bias, 1))} standard errors`,
    must: '90% to 98%',
    met: [levels.every(isHonest)],
  };
};

const { MODELS } = cases;
const shifted = (request) => ({ ...request, paths: 21_000 });
const deficiencies = { loss: 'greatest-deficiency', dynamicLapse: true };

export const toAccuracy = {
  'Efficient against plain: 5,000 mixed policies': () => atEqualError(mixedStudy(5000), 0.005, 1, 8, 50),
  'Efficient against plain: one ten-year GARCH guarantee': () =>
    atEqualError({ data: { file: prices }, policies: guarantee(120) }, 0.0005, 3, 5, 20),
  'Efficient: 50,000 mixed policies, the 95% CTE to 0.5%': largeBook,
  'Coverage: a mixed book, lognormal': coverage(cases.mixedBook(MODELS.lognormal, 200, 36), 1e6),
  'Coverage: its deficiencies with dynamic lapses, GJR-t': coverage(
    cases.mixedBook(MODELS.gjrT, 200, 24, deficiencies),
    1e6,
  ),
  'Coverage: a two-sided book with a blind proxy, GARCH': coverage(cases.twoSidedBook(MODELS.garch, 2000), 2e6),
  'Coverage: a guarantee, GARCH': coverage(shifted(cases.guarantee(MODELS.garch, 24)), 1e7),
  'Coverage: a guarantee, GJR-t': coverage(shifted(cases.guarantee(MODELS.gjrT, 12)), 1e7),
  'Coverage: a guarantee, GJR with very heavy tails': coverage(shifted(cases.guarantee(MODELS.heavyTails, 36)), 5e6),
  'Coverage: losses on both sides, lognormal': coverage(
    shifted(cases.straddle(MODELS.lognormal, 1.7)),
    cases.straddleReserves(1.7),
  ),
  'Coverage: a loss in rising markets, lognormal': coverage(
    shifted(cases.risingGuarantee(MODELS.lognormal, 12)),
    cases.straddleReserves(0),
  ),
};
