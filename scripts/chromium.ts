// The browser that the tests and the scripts drive.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const SWITCHED_OFF = ['background-networking', 'component-update', 'sync', 'quic', 'gpu'];

const folders = (process.env.PATH ?? '').split(delimiter);

export const chromiumPath: string | undefined =
  process.env.HSI_RESERVE_CHROMIUM ||
  NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));

export function launchChromium(): Promise<Browser> {
  const args = ['--no-first-run', ...SWITCHED_OFF.map((name) => `--disable-${name}`)];
  return chromium.launch({ executablePath: chromiumPath, args });
}
