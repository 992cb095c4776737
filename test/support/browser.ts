import { test } from 'vitest';
import { chromiumPath } from '../../scripts/chromium.ts';
import { electronPath } from './hosts.ts';

const NO_BROWSER = 'no browser: put chromium on PATH, or set HSI_RESERVE_CHROMIUM to it';

function testNeeding(present) {
  return (name, body, timeout?) =>
    test(
      name,
      (context) => {
        context.skip(!present, NO_BROWSER);
        return body(context);
      },
      timeout,
    );
}

/** A test that drives the window through `launchApp`, in Electron or in Chromium. */
export const browserTest = testNeeding(electronPath ?? chromiumPath);

/** A test of the browser host itself. */
export const chromiumTest = testNeeding(chromiumPath);
