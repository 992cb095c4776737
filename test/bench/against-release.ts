// The same studies through version 1.0, whose projection was written by hand. HSI_RESERVE_RELEASE may name a built
// checkout of it. Otherwise one is made from this repository's history.
import { execSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fixed, whole } from '../../core/runtime/format.ts';
import { packageFile } from '../../core/runtime/locations.ts';
import { bookStudy, cliOf, folder, median, write } from './desk.ts';

const RELEASE = '397f2b7';
const ROUNDS = 13;

let built = process.env.HSI_RESERVE_RELEASE;

function releaseProgram() {
  if (!built) {
    built = join(folder, 'release');
    mkdirSync(built);
    execSync(`git archive ${RELEASE} | tar -x -C "${built}"`, { cwd: packageFile() });
    symlinkSync(packageFile('node_modules'), join(built, 'node_modules'), 'junction');
    execSync('npm run build', { cwd: built, stdio: 'ignore' });
  }
  return join(built, 'bin', 'hsi-reserve.js');
}

function inTurns(study) {
  const words = ['run', write('study.json', study), '--threads', '2'];
  const programs = [packageFile('bin', 'hsi-reserve.js'), releaseProgram()];
  const turns = Array.from({ length: ROUNDS }, () => programs.map((program) => cliOf(program, words)));
  const [ours, theirs] = programs.map((_, side) =>
    median(turns.map((turn) => ({ ms: turn[side].timings.reserveMs, cte: turn[side].reserves[0].cte.value }))),
  );
  const ratio = theirs.ms / ours.ms;
  return {
    ours: `${whole(ours.ms)} ms`,
    peer: `Version 1.0 ${whole(theirs.ms)} ms`,
    ratio: `${fixed(ratio, 2)} times (CTEs differ by ${Math.abs(ours.cte / theirs.cte - 1).toExponential(0)})`,
    must: '1 time',
    met: [ratio >= 1, false],
  };
}

const withDynamicLapses = (study) => ({ ...study, basis: { ...study.basis, dynamicLapse: true } });

export const againstRelease = {
  '10,000 standard policies, against version 1.0': () => inTurns(bookStudy(10_000)),
  'With dynamic lapses, against version 1.0': () => inTurns(withDynamicLapses(bookStudy(10_000))),
};
