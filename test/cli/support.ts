import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../core/runtime/locations.ts';
import { PRICES, scratchFolder, SMALL_STUDY } from '../support/studies.ts';

/** A folder with a price file and a library of its own, in which the built command line runs. */
export function desk(env = {}) {
  const folder = scratchFolder();
  const write = (name, content) => {
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
    return name;
  };
  write('prices.csv', PRICES);
  const cli = (...words) =>
    new Promise((resolve) => {
      const options = {
        cwd: folder,
        maxBuffer: 2 ** 28,
        env: { ...process.env, HSI_RESERVE_HOME: join(folder, 'home'), ...env },
      };
      execFile(
        process.execPath,
        [packageFile('bin', 'hsi-reserve.js'), ...words.map(String)],
        options,
        (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  const json = async (...words) => {
    const { status, stdout, stderr } = await cli(...words, '--json');
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout);
  };
  return { folder, write, cli, json, study: (changes = {}) => write('study.json', { ...SMALL_STUDY, ...changes }) };
}
