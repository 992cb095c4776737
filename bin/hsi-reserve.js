#!/usr/bin/env node
// Starts the command line on a Node that can run it. Plain JavaScript, because this file runs on any Node.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import nodeModule from 'node:module';
import { fileURLToPath } from 'node:url';
import { canRun, major, OLD_NODE, packagedNode } from './node-runtime.js';

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

function restartUnder(node) {
  const env = { ...process.env, HSI_RESERVE_RESTARTED: '1' };
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    env,
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  // Windows sends Ctrl+C to both processes, and `kill` there would end the child before it has closed its files.
  const forward = (signal) => process.platform === 'win32' || child.kill(signal);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, forward);
  child.on('error', () => fail(OLD_NODE));
  child.on('exit', (status, signal) => {
    process.exitCode = status ?? 1;
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

/** A launcher that is killed outright forwards no signal, but its channel closes. */
function endWithLauncher() {
  const end = () => process.kill(process.pid, 'SIGTERM');
  if (process.connected) process.once('disconnect', end).channel.unref();
  else if (process.send) end();
}

async function run() {
  if (process.env.HSI_RESERVE_RESTARTED) endWithLauncher();
  const cli = new URL('../out/main/cli.js', import.meta.url);
  if (!existsSync(cli)) return fail('HSI Reserve has not been built. Run "npm ci" in its folder.');
  // The variable passes the cache on to worker threads and to the service process.
  const { directory } = nodeModule.enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  await import(cli.href);
}

const node = major < 24 && !process.env.HSI_RESERVE_RESTARTED && packagedNode();
if (node) restartUnder(node);
else if (canRun) await run();
else fail(OLD_NODE);
