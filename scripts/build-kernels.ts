// Compiles each core/<folder>/assembly/index.ts to out/kernels/<folder>.wasm. Folder names as arguments narrow the build.
import { globSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import asc from 'assemblyscript/asc';

// 3 MB, untouched until used. V8 slows every typed array in a thread once a memory has grown, so usual runs need not.
const INITIAL_PAGES = '48';

const wanted = process.argv.slice(2);

for (const entry of globSync('core/*/assembly/index.ts')) {
  const folder = basename(dirname(dirname(entry)));
  if (wanted.length > 0 && !wanted.includes(folder)) continue;
  const options = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--use', 'abort='];
  const { error } = await asc.main(
    [entry, '--initialMemory', INITIAL_PAGES, '--outFile', `out/kernels/${folder}.wasm`, ...options],
    {
      stderr: process.stderr,
    },
  );
  if (error) throw error;
}
