// The package's entry. Plain JavaScript, because it runs on any Node: on an old one, the packaged Node does the work.
import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { canRun, OLD_NODE, packagedNode } from './node-runtime.js';

const built = (name) => new URL(`../out/main/${name}.js`, import.meta.url);

function errorOf({ kind, message, ...details }) {
  return Object.assign(new Error(message), kind === 'input' && { name: 'InputError', ...details });
}

async function runUnder(execPath, study, { signal, onProgress, ...options } = {}) {
  signal?.throwIfAborted();
  const child = fork(fileURLToPath(built('package-process')), {
    execPath,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  let cancel;
  try {
    return await new Promise((resolve, reject) => {
      signal?.addEventListener('abort', (cancel = () => reject(signal.reason)));
      child.on('error', reject).on('exit', () => reject(new Error('The calculation stopped. Run it again.')));
      child.on('message', ({ progress, result, problem }) => {
        try {
          if (problem) reject(errorOf(problem));
          else if (result) resolve(result);
          else onProgress?.(progress);
        } catch (error) {
          reject(error);
        }
      });
      child.send({ study, options });
    });
  } finally {
    signal?.removeEventListener('abort', cancel);
    child.kill();
  }
}

export async function run(study, options) {
  if (canRun) return (await import(built('package').href)).run(study, options);
  const node = packagedNode();
  if (!node) throw new Error(OLD_NODE);
  return runUnder(node, study, options);
}
