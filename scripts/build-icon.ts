// Draws resources/icons/icon.png from icon.svg. electron-builder makes each platform's icon from that picture.
import { readFileSync } from 'node:fs';
import { launchChromium } from './chromium.ts';

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } });
await page.setContent(`<body style="margin: 0">${readFileSync('resources/icons/icon.svg', 'utf8')}</body>`);
await page.screenshot({ path: 'resources/icons/icon.png', omitBackground: true });
await browser.close();
