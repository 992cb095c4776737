// A separate process that saves scenarios and prints each id: node writer.ts HOME NAME COUNT INPUT_BYTES
import { writeSync } from 'node:fs';
import { openLibrary } from '../../core/library/library.ts';
import { sampleScenario } from './sample-scenario.ts';

const [home, name, count, inputBytes] = process.argv.slice(2);
if (process.env.AS_NOBODY) {
  // The native module has to be loaded while its file can still be read.
  new (await import('better-sqlite3')).default(':memory:').close();
  process.setuid(65_534);
}
// Past a file-size limit, a write then fails as it does on a full disk.
if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});

try {
  const { scenarios } = openLibrary(home);
  for (let i = 0; i < Number(count); i++) {
    const label = `${name} ${i}`;
    writeSync(1, `${scenarios.save(sampleScenario(label, label, Number(inputBytes))).id}\n`);
  }
} catch (error) {
  writeSync(2, `${error.name}: ${error.message}`);
  process.exitCode = 2;
}
