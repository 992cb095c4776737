import { globSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';

const source = (path: string): string => resolve(import.meta.dirname, path);

const workers = globSync('core/*/worker.ts', { cwd: import.meta.dirname }).map((file) => [
  `workers/${basename(dirname(file))}`,
  source(file),
]);

/** Without an icon in the page, a browser asks for /favicon.ico, which has no token and is refused. */
const pageIcon: Plugin = {
  name: 'page-icon',
  transformIndexHtml() {
    const href = `data:image/svg+xml;base64,${readFileSync(source('resources/icons/icon.svg'), 'base64')}`;
    return [{ tag: 'link', attrs: { rel: 'icon', href } }];
  },
};

/** Left alone, the bundler only warns of this, and the window then fails to start. */
const noNodeInWindow: Plugin = {
  name: 'no-node-in-window',
  enforce: 'pre',
  resolveId(id, importer) {
    if (id.startsWith('node:')) this.error(`The window cannot use ${id}, which it reaches through ${importer}.`);
  },
};

/** Each special function sets up hundreds of small modules, which a thread that never calls it should not wait for. */
const specialFunctionsOnDemand: Plugin = {
  name: 'special-functions-on-demand',
  enforce: 'pre',
  resolveId: (id, importer) => (id.startsWith('@stdlib/') && importer?.endsWith('.ts') ? `\0on-demand:${id}` : null),
  load(id) {
    const name = id.match(/^\0on-demand:(.*)/)?.[1];
    return name && `let loaded; export default (...values) => (loaded ??= require('${name}'))(...values);`;
  },
};

/** An import of one of Node's modules loads all that it can lead to, such as `fetch` for `http`. This takes only what is named. */
const builtinsOnDemand: Plugin = {
  name: 'builtins-on-demand',
  renderChunk: {
    order: 'post',
    handler: (code) =>
      code.replace(
        /^import (?:(\w+)|(\{[^}]*\})) from ['"](node:[\w/]+)['"];$/gm,
        (_, whole?: string, names?: string, id?: string) =>
          `const ${whole ?? names!.replaceAll(' as ', ': ')} = globalThis.process.getBuiltinModule('${id}');`,
      ),
  },
};

/**
 * Node takes most of a millisecond over each file that it loads, and left alone the bundler makes sixty for a run. So all
 * that one of these imports, and no earlier one does, goes into one chunk. Workers then load only what they need.
 */
const CHUNK_ROOTS = {
  basics: ['runtime/limits', 'runtime/version', 'runtime/locations', 'cli/reports/text'],
  files: ['runtime/files', 'runtime/input-files', 'runtime/file-names'],
  projection: ['reserving/worker'],
  fitting: ['validation/worker', 'study/worker', 'simulation/worker'],
  study: ['cli/commands/run'],
};
const chunkGroups = Object.entries(CHUNK_ROOTS).map(([name, roots], place, all) => ({
  name,
  test: (id: string) => roots.some((root) => resolve(id) === source(`core/${root}.ts`)),
  priority: all.length - place,
}));

// Whatever package.json lists under `dependencies` stays outside the bundles; the rest is bundled. `open` is there
// because it runs a script from its own folder, and its `__dirname` clashes with the bundler's.
export default defineConfig({
  main: {
    plugins: [specialFunctionsOnDemand, builtinsOnDemand],
    build: {
      license: { fileName: 'THIRD-PARTY-LICENSES.md' },
      // The command line shares these bundles, and runs on Node 22.14 and later.
      target: 'node22.14',
      rolldownOptions: {
        input: {
          index: source('electron/main.ts'),
          'desktop-service': source('electron/service-process.ts'),
          'browser-service': source('core/cli/host/service-process.ts'),
          cli: source('core/cli/main.ts'),
          package: source('core/package/index.ts'),
          'package-process': source('core/package/process.ts'),
          ...Object.fromEntries(workers),
        },
        preserveEntrySignatures: 'exports-only',
        // All of this is read at each start, and ASCII is quickest to decode. Functions keep their names, for stack
        // traces.
        output: {
          chunkFileNames: 'chunks/[name]-[hash].js',
          codeSplitting: { groups: chunkGroups, includeDependenciesRecursively: true },
          comments: false,
          minify: { compress: false, mangle: { keepNames: true }, codegen: { asciiOnly: true } },
        },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload cannot be an ES module.
      rolldownOptions: {
        input: { index: source('electron/preload.ts') },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: source('renderer'),
    base: './',
    plugins: [svelte({ configFile: source('svelte.config.js') }), pageIcon, noNodeInWindow],
    build: {
      // The browser host shows the same build in browsers older than Electron's.
      target: 'es2023',
      minify: true,
      license: { fileName: 'THIRD-PARTY-LICENSES.md' },
      // The content policy allows no font from a data: URL.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1_000,
      rolldownOptions: {
        input: source('renderer/index.html'),
        // All that the first screen needs is one request.
        output: { codeSplitting: { groups: [{ name: 'first-screen', tags: ['$initial'] }] } },
      },
    },
  },
});
