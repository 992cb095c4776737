// The work that NumPy and R can do too. Ours is timed in a fresh process, the start of its two workers included.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fixed, whole } from '../../core/runtime/format.ts';
import { bookStudy, guarantee, median, prices, run, write } from './desk.ts';

const PYTHONS = ['python3', '/usr/bin/python3'];
const script = (name) => join(import.meta.dirname, 'peers', name);

/** One run of a peer, or undefined where it is not installed. */
function runPeer(command, words, scale) {
  const { status, stdout } = spawnSync(command, words.map(String), { encoding: 'utf8' });
  const outcome = status === 0 ? JSON.parse(stdout) : undefined;
  return outcome && { ...outcome, ms: outcome.ms * scale };
}

/**
 * The median run of ours, on two threads and on one, and that of the fastest of the peer's commands. They take turns, so that a busy spell on the
 * machine slows both. `wordsFor` is given our outcome.
 */
function inTurns(rounds, runOurs, commands, wordsFor, scale = 1) {
  const turns = Array.from({ length: rounds }, () => {
    const [ours, alone] = [runOurs(2), runOurs(1)];
    return { ours, alone, theirs: commands.map((command) => runPeer(command, wordsFor(ours), scale)) };
  });
  const peers = commands.map((_, k) => median(turns.flatMap(({ theirs }) => theirs[k] ?? [])));
  const [theirs] = peers.filter(Boolean).sort((a, b) => a.ms - b.ms);
  return {
    ours: { ...median(turns.map(({ ours }) => ours)), oneThreadMs: median(turns.map(({ alone }) => alone)).ms },
    theirs,
  };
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
    ratio: `${fixed(ratio, 1)} times, ${fixed(theirs.ms / ours.oneThreadMs, 1)} on one thread${figures}`,
    met: [ratio >= must, ratio >= goal],
  };
}

function reserveOf(study, threads) {
  const result = run(study, threads);
  return { ...result, ms: result.timings.reserveMs, figure: result.reserves[0].cte.value };
}

// The peers' time is linear in the work, so they run a part of it, and are scaled up.
function paths(variance, distribution, rounds, must, goal) {
  const study = { data: { file: prices }, model: { variance, distribution }, policies: guarantee(120) };
  const wordsFor = ({ data, fit }) => {
    const drift = (100 * Math.log1p(data.annualReturn)) / 247;
    return [
      script('paths.py'),
      variance,
      JSON.stringify({ ...fit.parameters, nextVariance: fit.nextVariance, drift }),
      10_000,
    ];
  };
  const { ours, theirs } = inTurns(rounds, (threads) => reserveOf(study, threads), PYTHONS, wordsFor, 10);
  return compared(ours, 'NumPy', theirs, must, goal);
}

function refits(mean, rPackage, every, must, goal) {
  const study = { data: { file: prices }, model: { mean }, backtest: { window: 735, days: 2000 } };
  const words = [script('refits.R'), rPackage, prices, 2000, every];
  const { ours, theirs } = inTurns(
    3,
    (threads) => ({ ms: run(study, threads).timings.backtestMs }),
    ['Rscript'],
    () => words,
  );
  return compared(ours, rPackage, theirs, must, goal);
}

function policies() {
  const words = [script('policies.py'), write('peer.json', bookStudy(2000))];
  const { ours, theirs } = inTurns(
    3,
    (threads) => reserveOf(bookStudy(10_000), threads),
    PYTHONS,
    () => words,
    5,
  );
  const row = compared(ours, 'NumPy', theirs && { ...theirs, figure: 5 * theirs.figure }, 5, 15);
  return { ...row, ours: `${row.ours}, ${whole(ours.megabytes)} MB` };
}

/** A product of the user's own, with a power on each path in each month: peers/powers.py has the same. */
function powers() {
  const columns = [
    { name: 'account', start: 'fund', formula: 'PREV(account) * growth * (1 - MONTHLY(fee))' },
    { name: 'staying', formula: '1 - MONTHLY(lapseRate) * MIN((account / maturityBenefit) ^ elasticity, 3)' },
    { name: 'inForce', start: '1', formula: 'PREV(inForce) * staying' },
    { name: 'income', cashFlow: 'income', formula: 'PREV(inForce) * account * MONTHLY(guaranteeFee)' },
    {
      name: 'topUp',
      cashFlow: 'maturity',
      formula: 'IF(month = termMonths, inForce * MAX(maturityBenefit - account, 0), 0)',
    },
  ];
  const studyOf = (count) => {
    const { policies, basis, ...rest } = bookStudy(count);
    return {
      ...rest,
      basis: { ...basis, mortality: undefined },
      products: [{ name: 'Elastic', inputs: { elasticity: 1.7 }, columns }],
      policies: policies.map(({ fund, termMonths, fee, guaranteeFee }, i) => ({
        ...{ product: 'Elastic', fund, termMonths, fee, guaranteeFee },
        maturityBenefit: fund * (0.8 + (i % 5) / 10),
      })),
    };
  };
  const words = [script('powers.py'), write('peer.json', studyOf(400))];
  const { ours, theirs } = inTurns(
    3,
    (threads) => reserveOf(studyOf(2000), threads),
    PYTHONS,
    () => words,
    5,
  );
  return compared(ours, 'NumPy', theirs && { ...theirs, figure: 5 * theirs.figure }, 3, 10);
}

export const againstPeers = {
  '100,000 ten-year GARCH paths': () => paths('garch', 'normal', 11, 8, 15),
  'The same with GJR-t': () => paths('gjr', 't', 3, 5, 10),
  'The same with EGARCH-t': () => paths('egarch', 't', 3, 5, 10),
  '2,000 refits, zero mean': () => refits('zero', 'tseries', 1, 6, 10),
  '2,000 refits, constant mean': () => refits('constant', 'fGarch', 40, 100, 500),
  '10,000 policies on 1,000 paths': policies,
  '2,000 policies of a product with powers': powers,
};
