// What the user waits for in the window, in real Chromium through the browser host.
import { join } from 'node:path';
import { chromiumPath, launchChromium } from '../../scripts/chromium.ts';
import { startServer } from '../support/hosts.ts';
import { within } from './against-limits.ts';
import { folder, programOf, thisBuild, typical } from './desk.ts';
import { saveThousandScenarios } from './thousand-scenarios.ts';

let launches = 0;

const RESERVE = '[aria-label="Current reserve"]';

/** A browser that is already open, as the user's is. `work` starts the host by calling `launch`. */
export async function withBrowser(work) {
  if (!chromiumPath) return { ours: 'Chromium is not installed' };
  await using browser = await launchChromium();
  return await work(async (use, build = thisBuild, home = join(folder, `home ${launches++}`)) => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.waitForTimeout(1000);
    const start = performance.now();
    const server = await startServer({ HSI_RESERVE_HOME: home }, programOf(build));
    try {
      await page.goto(server.url, { waitUntil: 'commit' });
      await page.evaluate(until, { selector: RESERVE, pattern: /CTE/.source });
      const firstFigureMs = performance.now() - start;
      await page.evaluate(until, { selector: RESERVE, pattern: /^(?![^]*estimate)[^]*CTE/.source });
      return await use(page, { firstFigureMs, finalFigureMs: performance.now() - start });
    } finally {
      await page.close();
      await server.stop();
    }
  });
}

/** In the page: resolves when an element's text fits. */
function until({ selector, pattern }) {
  return new Promise((resolve) => {
    const look = () => new RegExp(pattern).test(document.querySelector(selector)?.textContent ?? '') && resolve(0);
    new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
    look();
  });
}

/** In the page: the time from an edit or a click to the frame after the one that shows its effect. */
function timeToPaint(control, { text, selector }) {
  const shown = () => document.querySelector(selector)?.textContent;
  const before = shown();
  const start = performance.now();
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (shown() === before || shown() === undefined) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve({ ms: performance.now() - start })));
    });
    observer.observe(document, { subtree: true, childList: true, characterData: true });
    if (text === undefined) return control.click();
    if (control.isContentEditable) return document.execCommand('insertText', false, text);
    control.value = text;
    control.dispatchEvent(new InputEvent('input', { bubbles: true }));
  });
}

const redraw = (label, textAt) => (launch, build) =>
  launch(async (page) => {
    const field = page.getByRole('textbox', { name: label }).or(page.getByRole('spinbutton', { name: label }));
    await field.focus();
    const edit = async (i) => {
      await page.waitForTimeout(500);
      return field.evaluate(timeToPaint, { text: textAt(i), selector: `${RESERVE} > :first-child` });
    };
    return typical(edit, 11);
  }, build);

const launchTo = (moment) => (launch, build) => launch((_, times) => ({ ms: times[moment] }), build);

async function showLibrary(launch, build) {
  await saveThousandScenarios(build);
  const open = async (page) => {
    const goTo = (name) => page.getByRole('navigation').getByRole('button', { name });
    await goTo('Guarantees').click();
    await page.waitForTimeout(500);
    const time = await goTo('Library').evaluate(timeToPaint, { selector: 'main tbody tr:nth-child(20)' });
    await goTo('Reserve').click();
    await page.waitForTimeout(500);
    return time;
  };
  return launch(open, build, build.home);
}

/** Each takes one launch of a build. `limits` are what it must reach and its goal, in milliseconds. */
export const WAITS = {
  'Redraw after a changed guarantee': {
    time: redraw('Maturity guarantee', (i) => `${1_010_000 + 10_000 * i}`),
    launches: 1,
    limits: [80, 50],
  },
  'Redraw after a changed confidence': {
    time: redraw('Confidence levels', (i) => `${80 + i}, 99`),
    launches: 1,
    limits: [80, 50],
  },
  'Redraw after a changed discount rate': {
    time: redraw('Discount rate', (i) => `${4 + i / 2}`),
    launches: 1,
    limits: [80, 50],
  },
  'Launch to the first figure, an early estimate': {
    time: launchTo('firstFigureMs'),
    launches: 5,
    limits: [2000, 1000],
  },
  'Launch to the final figure, on 100,000 paths': {
    time: launchTo('finalFigureMs'),
    launches: 5,
    limits: [2000, 1000],
  },
  'Showing that list of 1,000 scenarios': { time: showLibrary, launches: 3, limits: [200] },
};

const measured = ({ time, launches, limits }) =>
  withBrowser(async (launch) => within((await typical(() => time(launch, thisBuild), launches)).ms, ...limits));

export const inWindow = {
  ...Object.fromEntries(Object.entries(WAITS).map(([work, wait]) => [work, () => measured(wait)])),
  'A formula edit to the sample sheet': () =>
    withBrowser((launch) =>
      launch(async (page) => {
        for (const name of ['Guarantees', 'Add a product…', 'Add', 'Edit formulas…'])
          await page.getByRole('button', { name, exact: true }).click();
        await page.getByRole('table', { name: 'Sample sheet' }).waitFor();
        const field = page.getByRole('textbox', { name: 'Formula', exact: true });
        await field.press('End');
        const edit = async (i) => {
          await page.waitForTimeout(500);
          return field.evaluate(timeToPaint, { text: ` + ${i + 1}`, selector: 'table[aria-label="Sample sheet"]' });
        };
        return within((await typical(edit, 11)).ms, 100);
      }),
    ),
};
