import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

/** In `home`, else in HSI_RESERVE_HOME, else in the platform's usual data folder. */
export function libraryPath(home?: string): string {
  const folder = home ?? (process.env.HSI_RESERVE_HOME || envPaths('hsi-reserve', { suffix: '' }).data);
  return join(resolve(folder), 'library.sqlite');
}
