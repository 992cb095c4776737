// The work that version 1.0 could do, through that version and this one in turns. HSI_RESERVE_RELEASE may name a built
// checkout of it. Otherwise one is made from this repository's history.
import { execSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fixed, whole } from '../../core/runtime/format.ts';
import { packageFile } from '../../core/runtime/locations.ts';
import { bookStudy, cli, folder, guarantee, intradayFile, median, onPrices, prices, run, thisBuild } from './desk.ts';
import { WAITS, withBrowser } from './in-window.ts';
import { listingMs } from './thousand-scenarios.ts';

const RELEASE = '397f2b7';
const ROUNDS = 13;
/** For work that takes several seconds. */
const FEW_ROUNDS = 5;

let root = process.env.HSI_RESERVE_RELEASE;

function releaseBuild() {
  if (!root) {
    root = join(folder, 'release');
    mkdirSync(root);
    execSync(`git archive ${RELEASE} | tar -x -C "${root}"`, { cwd: packageFile() });
    symlinkSync(packageFile('node_modules'), join(root, 'node_modules'), 'junction');
    execSync('npm run build', { cwd: root, stdio: 'ignore' });
  }
  return { root, home: join(folder, 'release home') };
}

/** `time` gives a build's `ms`, and any `cte`. The ratio is the median of those within each round. */
async function inTurns(time, rounds = ROUNDS) {
  const turns = [];
  for (let round = 0; round < rounds; round++) turns.push([await time(thisBuild), await time(releaseBuild())]);
  const [ours, theirs] = [0, 1].map((side) => median(turns.map((turn) => turn[side])));
  const { ms: ratio } = median(turns.map(([own, other]) => ({ ms: other.ms / own.ms })));
  const figures = ours.cte ? ` (CTEs differ by ${Math.abs(ours.cte / theirs.cte - 1).toExponential(0)})` : '';
  return {
    ours: `${whole(ours.ms)} ms`,
    peer: `Version 1.0 ${whole(theirs.ms)} ms`,
    ratio: `${fixed(ratio, 2)} times${figures}`,
    must: '1 time',
    met: [ratio >= 1, false],
  };
}

/** `stage` is a key of the result's timings, or `wallMs` for the whole process. */
const studyInTurns = (study, stage = 'reserveMs', rounds = ROUNDS) =>
  inTurns((build) => {
    const { timings, wallMs, reserves } = run(study, 2, build);
    return { ms: { ...timings, wallMs }[stage], cte: reserves?.[0].cte.value };
  }, rounds);

const paths = (variance, distribution) => studyInTurns(onPrices({ model: { variance, distribution } }));

const refits = (mean) =>
  studyInTurns({ data: { file: prices }, model: { mean }, backtest: { window: 735, days: 2000 } }, 'backtestMs');

const withDynamicLapses = (study) => ({ ...study, basis: { ...study.basis, dynamicLapse: true } });

const works = {
  '100,000 ten-year GARCH paths': () => paths('garch', 'normal'),
  'The same with GJR-t': () => paths('gjr', 't'),
  'The same with EGARCH-t': () => paths('egarch', 't'),
  '2,000 refits, zero mean': () => refits('zero'),
  '2,000 refits, constant mean': () => refits('constant'),
  '10,000 standard policies': () => studyInTurns(bookStudy(10_000)),
  'With dynamic lapses': () => studyInTurns(withDynamicLapses(bookStudy(10_000)), 'reserveMs', FEW_ROUNDS),
  'League table': () => studyInTurns(onPrices({ league: {} }), 'leagueMs'),
  '1,000,000 thirty-year paths': () =>
    studyInTurns(onPrices({ policies: guarantee(360), projection: { paths: 1e6 } }), 'wallMs', FEW_ROUNDS),
  'Import of 1,000,000 intraday rows': () => {
    const file = intradayFile();
    return inTurns((build) => ({ ms: cli(['inspect', file], build).wallMs }), FEW_ROUNDS);
  },
  'Reading a list of 1,000 scenarios': () => inTurns(async (build) => ({ ms: await listingMs(build) })),
  ...Object.fromEntries(
    Object.entries(WAITS).map(([work, { time, launches }]) => [
      work,
      () => withBrowser((launch) => inTurns((build) => time(launch, build), 3 * launches)),
    ]),
  ),
};

export const againstRelease = Object.fromEntries(
  Object.entries(works).map(([work, measure]) => [`${work}, against version 1.0`, measure]),
);
