// Counts the tests for .ci/run, and fails the run if one was skipped for any reason but the want of reference data.
import { writeFileSync } from 'node:fs';
import type { Reporter, TestModule } from 'vitest/node';

const ALLOWED_SKIP = /^no reference data/;

export default class Tally implements Reporter {
  onTestRunEnd(modules: readonly TestModule[], uncaughtErrors: readonly unknown[]): void {
    const unloaded = modules.filter((module) => module.errors().length > 0);
    const counts = { passed: 0, failed: unloaded.length + uncaughtErrors.length, skipped: 0 };
    for (const test of modules.flatMap((module) => [...module.children.allTests()])) {
      const result = test.result();
      counts[result.state === 'pending' ? 'failed' : result.state]++;
      if (result.state === 'skipped' && !ALLOWED_SKIP.test(result.note ?? '')) {
        console.error(`This test may not be skipped here: ${test.fullName} (${result.note ?? 'no reason given'})`);
        process.exitCode = 1;
      }
    }
    writeFileSync(
      process.env.HSI_RESERVE_TALLY!,
      `${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped\n`,
    );
  }
}
