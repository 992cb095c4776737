// Reads a study's policies and no more, in a process of its own, and prints their number and the peak memory.
import { policiesOf } from '../../core/study/book/load.ts';
import { Engine } from '../../core/study/engine.ts';
import { loadStudyFile } from '../../core/study/study-file.ts';

const engine = new Engine(1);
const { policies } = await policiesOf({ ...(await loadStudyFile(process.argv[2])), engine });
console.log(JSON.stringify({ rows: policies.length, megabytes: process.resourceUsage().maxRSS / 1024 }));
await engine.close();
