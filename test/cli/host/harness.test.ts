import { expect } from 'vitest';
import { launchApp } from '../../support/app.ts';
import { browserTest } from '../../support/browser.ts';

browserTest('the harness restarts the application, and fails on a console error', async () => {
  const app = await launchApp();
  const page = await app.restart();
  await page.getByRole('navigation').first().waitFor();
  expect(app.faults).toEqual([]);
  await page.evaluate(() => console.error('On purpose'));
  await expect(app.close()).rejects.toThrow('Console error: On purpose');
});
