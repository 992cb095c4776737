import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { packageFile } from '../../core/runtime/locations.ts';

function importsOf(file) {
  const found = readFileSync(packageFile(file), 'utf8').matchAll(/^\s*(?:import|export)\b[^;'"]*?from '(\.[^']+)'/gm);
  return [...found].map(([, path]) => join(dirname(file), path)).filter((path) => /\.(ts|svelte)$/.test(path));
}

test('no source file imports itself by any route, not even for a type', () => {
  const files = globSync('{core,renderer,electron}/**/*.{ts,svelte}', { cwd: packageFile() });
  const [done, cycles] = [new Set(), []];
  function visit(file, route) {
    if (route.includes(file)) return cycles.push([...route.slice(route.indexOf(file)), file].join(' > '));
    if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...route, file]);
    done.add(file);
  }
  for (const file of files) visit(file, []);
  expect(files.flatMap(importsOf).length).toBeGreaterThan(1000);
  expect(cycles).toEqual([]);
});
