// Builds the window alone, into the folder that HSI_RESERVE_WINDOW names. `serve` and the tests then show that build.
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, mergeConfig } from 'vite';
import config from '../electron.vite.config.ts';

const folder = process.env.HSI_RESERVE_WINDOW;
if (!folder) throw new Error('Set HSI_RESERVE_WINDOW to the folder that is to hold the window.');
if (existsSync(folder) && readdirSync(folder).length > 0 && !existsSync(join(folder, 'assets'))) {
  throw new Error(`${folder} holds other files, and the build would empty it. Name a new folder.`);
}

const overrides = { outDir: resolve(folder), emptyOutDir: true, minify: false, chunkSizeWarningLimit: Infinity };
await build(mergeConfig(config.renderer ?? {}, { configFile: false, logLevel: 'warn', build: overrides }));
