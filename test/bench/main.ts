// npm run bench [words]: measures the built product and its peers in one run. Words pick the rows that contain them.
import { availableParallelism, cpus } from 'node:os';
import { table } from '../../core/cli/reports/text.ts';
import { hasReference } from '../support/reference-folder.ts';
import { againstLimits } from './against-limits.ts';
import { againstPeers } from './against-peers.ts';
import { againstRelease } from './against-release.ts';
import { inWindow } from './in-window.ts';
import { toAccuracy } from './to-accuracy.ts';

const wanted = process.argv.slice(2).map((word) => word.toLowerCase());
const rows = [['Work, on two threads', 'HSI Reserve', 'Peer', 'Ratio', 'Must reach', 'Goal', 'Verdict']];

const works = { ...againstPeers, ...againstRelease, ...againstLimits, ...toAccuracy, ...inWindow };
for (const [work, measure] of Object.entries(works)) {
  if (wanted.length > 0 && !wanted.some((word) => work.toLowerCase().includes(word))) continue;
  console.error(`${work}…`);
  const { ours = '', peer = '', ratio = '', must = '', goal = '', met } = await measure();
  const verdict = !met ? 'not measured' : met[1] ? 'goal met' : met[0] ? 'met' : 'SHORT';
  rows.push([work, ours, peer, ratio, must, goal, verdict]);
  console.error(`  ${[ours, peer, ratio, verdict].filter(Boolean).join('; ')}`);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
console.log(
  hasReference ? 'Prices: the real Hang Seng Index.\n' : 'Prices: the synthetic history, of only 25 years.\n',
);
console.log(table(rows, rows[0].length).join('\n'));
