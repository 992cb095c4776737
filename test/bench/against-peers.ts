// The work that NumPy and R can do too. Ours is timed in a fresh process, the start of its two workers included.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fixed, whole } from '../../core/runtime/format.ts';
import { bookStudy, guarantee, prices, run, typical, write } from './desk.ts';

const PYTHONS = ['python3', '/usr/bin/python3'];
const script = (name) => join(import.meta.dirname, 'peers', name);

/** The faster of the commands that work. */
function peer(commands, words, scale = 1) {
  const outcomes = commands.flatMap((command) => {
    const { status, stdout } = spawnSync(command, words.map(String), { encoding: 'utf8' });
    return status === 0 ? [JSON.parse(stdout)] : [];
  });
  const [best] = outcomes.sort((a, b) => a.ms - b.ms);
  return best && { ...best, ms: best.ms * scale };
}

function compared(ours, peerName, theirs, must, goal) {
  const target = { ours: `${whole(ours.ms)} ms`, must: `${must} times`, goal: `${goal} times` };
  if (!theirs) return { ...target, peer: `${peerName} is not installed` };
  const ratio = theirs.ms / ours.ms;
  const figures =
    ours.figure && theirs.figure ? ` (CTE ${fixed(ours.figure, 1)} against ${fixed(theirs.figure, 1)})` : '';
  return {
    ...target,
    peer: `${peerName} ${whole(theirs.ms)} ms`,
    ratio: `${fixed(ratio, 1)} times${figures}`,
    met: [ratio >= must, ratio >= goal],
  };
}

const reserveOf = (study) =>
  typical(() => {
    const result = run(study);
    return { ...result, ms: result.timings.reserveMs, figure: result.reserves[0].cte.value };
  });

// The peers' time is linear in the work, so they run a part of it, and are scaled up.
async function paths(variance, distribution, must, goal) {
  const ours = await reserveOf({ data: { file: prices }, model: { variance, distribution }, policies: guarantee(120) });
  const drift = (100 * Math.log1p(ours.data.annualReturn)) / 247;
  const given = JSON.stringify({ ...ours.fit.parameters, nextVariance: ours.fit.nextVariance, drift });
  return compared(ours, 'NumPy', peer(PYTHONS, [script('paths.py'), variance, given, 20_000], 5), must, goal);
}

async function refits(mean, rPackage, every, must, goal) {
  const study = { data: { file: prices }, model: { mean }, backtest: { window: 735, days: 2000 } };
  const ours = await typical(() => ({ ms: run(study).timings.backtestMs }), 5);
  return compared(ours, rPackage, peer(['Rscript'], [script('refits.R'), rPackage, prices, 2000, every]), must, goal);
}

async function policies() {
  const ours = await reserveOf(bookStudy(10_000));
  const theirs = peer(PYTHONS, [script('policies.py'), write('peer.json', bookStudy(2000))], 5);
  const row = compared(ours, 'NumPy', theirs && { ...theirs, figure: 5 * theirs.figure }, 5, 15);
  return { ...row, ours: `${row.ours}, ${whole(ours.megabytes)} MB` };
}

export const againstPeers = {
  '100,000 ten-year GARCH paths': () => paths('garch', 'normal', 8, 15),
  'The same with GJR-t': () => paths('gjr', 't', 5, 10),
  'The same with EGARCH-t': () => paths('egarch', 't', 5, 10),
  '2,000 refits, zero mean': () => refits('zero', 'tseries', 1, 3, 10),
  '2,000 refits, constant mean': () => refits('constant', 'fGarch', 40, 100, 500),
  '10,000 policies on 1,000 paths': policies,
};
