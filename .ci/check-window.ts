// Opens the address of a running browser host, and fails unless the page shows a CTE without logging an error.
import { deepStrictEqual } from 'node:assert';
import { launchChromium } from '../scripts/chromium.ts';

await using browser = await launchChromium();
const page = await browser.newPage();
const errors: string[] = [];
page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
page.on('pageerror', (error) => errors.push(error.message));
await page.goto(process.argv[2]);
await page
  .getByText(/CTE\s+[\d,]{3}/)
  .first()
  .waitFor({ timeout: 60_000 });
deepStrictEqual(errors, []);
