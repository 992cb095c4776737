import { setTimeout } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { afterEach, describe, expect, test } from 'vitest';
import { partOf, runBlocks } from '../../core/runtime/job.ts';
import { WorkerPool } from '../../core/runtime/pool.ts';
import { InputError, toProblem } from '../../core/runtime/problems.ts';

let pool;
afterEach(() => pool.close(), 10_000);

function start(threads) {
  pool = new WorkerPool(threads);
  return pool.tasks('../test/runtime');
}

const newFlag = () => new Int32Array(new SharedArrayBuffer(4));

test('blocks are collected in order, though a later one finishes first on another thread', async () => {
  const tasks = start(2);
  const flag = newFlag();
  const [collected, progress] = [[], []];
  await runBlocks(
    partOf({ pool, onProgress: (fraction) => progress.push(fraction) }, 0.5, 1),
    4,
    (block) => (block === 0 ? tasks.wait(flag) : block === 3 ? tasks.raise(flag) : tasks.square(block)),
    (result, block) => collected.push([block, result]),
  );
  expect(collected.map(([block]) => block)).toEqual([0, 1, 2, 3]);
  expect([collected[1][1], collected[2][1]]).toEqual([1, 4]);
  expect(collected[0][1]).not.toBe(collected[3][1]);
  expect(progress).toEqual([0.625, 0.75, 0.875, 1]);
});

test('cancelling starts and collects no more blocks, and leaves the pool usable', async () => {
  const tasks = start(2);
  const controller = new AbortController();
  const collected = [];
  let started = 0;
  const error = await runBlocks(
    { pool, signal: controller.signal },
    1000,
    () => tasks.square(started++),
    (result) => collected.push(result) === 3 && controller.abort(),
  ).catch((reason) => reason);
  expect([toProblem(error).kind, collected]).toEqual(['cancelled', [0, 1, 4]]);
  expect(started).toBeLessThanOrEqual(6);
  expect(await tasks.square(9)).toBe(81);
});

test('bad input crosses the thread with its field and question, and a fault stays a fault', async () => {
  const tasks = start(1);
  const details = { field: 'policies.0.termMonths', question: { option: 'unit', prompt: 'Which?', choices: [] } };
  const refusal = await tasks.refuse(details).catch((reason) => reason);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal).toMatchObject({ message: 'The term is too long.', ...details });
  expect(await tasks.fail().catch(toProblem)).toEqual({ kind: 'failure', message: 'Out of range.' });
});

test('the earliest failing block is the one reported', async () => {
  const tasks = start(2);
  const run = (block) => (block < 2 ? tasks.square(block) : tasks.refuse({ field: `block.${block}` }));
  await expect(runBlocks({ pool }, 8, run, () => {})).rejects.toMatchObject({ field: 'block.2' });
});

test.for([
  ['exit', 1],
  ['exit', 2],
  ['crash', 1],
  ['crash', 2],
])('a worker that ends by %s, of %d, fails its own task alone', { timeout: 20_000 }, async ([death, threads]) => {
  const tasks = start(threads);
  for (let round = 0; round < 2; round++) {
    const [lost, ...queued] = await Promise.allSettled([tasks[death](), tasks.square(2), tasks.square(3)]);
    expect(lost.reason.message).toContain('A calculation thread stopped');
    expect(queued.map(({ value }) => value)).toEqual([4, 9]);
  }
});

test('closing fails the task under way, and the pool starts again on next use', { timeout: 20_000 }, async () => {
  const tasks = start(1);
  await tasks.square(1);
  const held = tasks.wait(newFlag()).catch((reason) => reason);
  await pool.close();
  expect(await held).toBeInstanceOf(Error);
  expect(await tasks.square(5)).toBe(25);
});

describe('a pool that includes its caller', () => {
  function startWithCaller(threads) {
    pool = new WorkerPool(threads, { includesCaller: true });
    return pool.tasks('../test/runtime');
  }

  test.each([1, 2, 3])('runs each task once on %d threads, and collects them in order', async (threads) => {
    const tasks = startWithCaller(threads);
    const runs = new Int32Array(new SharedArrayBuffer(4 * 500));
    const collected = [];
    // The first round is over before a worker has started, so its tasks are all taken back.
    for (const round of [0, 1]) {
      await runBlocks(
        { pool },
        250,
        (block) => tasks.count({ runs, task: 250 * round + block }),
        (_, block) => collected.push(block),
      );
      // A worker answers only after it has passed over the tasks that were taken back.
      const flag = newFlag();
      if (threads > 1) await Promise.all([tasks.raise(flag), tasks.wait(flag)]);
    }
    expect([...new Set(runs)]).toEqual([1]);
    expect(collected).toEqual([...Array(500).keys()].map((task) => task % 250));
  });

  test('works on the caller’s thread and on a worker at once', async () => {
    const tasks = startWithCaller(2);
    const flag = newFlag();
    const [worker, caller] = await Promise.all([tasks.raise(flag), tasks.wait(flag)]);
    expect([caller === threadId, worker === threadId]).toEqual([true, false]);
  });

  test('bad input stays bad input', async () => {
    await expect(startWithCaller(1).refuse({ field: 'policies' })).rejects.toMatchObject({
      name: 'InputError',
      field: 'policies',
    });
  });
});

test('closing ends a worker at any moment of its start', { timeout: 60_000 }, async () => {
  for (let delayMs = 20; delayMs < 320; delayMs += 12) {
    pool = new WorkerPool(1);
    pool.warmUp('reserving');
    await setTimeout(delayMs);
    await expect(pool.close()).resolves.toBeUndefined();
  }
});
