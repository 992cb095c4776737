/** Vitest counts skipped tests, but does not say why they were skipped. This reporter does. */
export default class SkipReasons {
  onTestRunEnd(modules) {
    const reasons = modules.flatMap((module) =>
      [...module.children.allTests('skipped')].flatMap((test) => test.result().note ?? []),
    );
    for (const [reason, all] of Map.groupBy(reasons, (note) => note)) console.log(`Skipped ${all.length}: ${reason}`);
  }
}
