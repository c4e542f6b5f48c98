/**
 * A short tour of the built page in an installed Firefox, which Playwright cannot drive.
 * Screenshots and exports go to test-results/firefox, to be looked at.
 */
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import { onPath } from './chromium.js';
import { serve } from './serve.js';

const executablePath = process.env.FIREFOX_PATH ?? onPath('firefox', 'firefox-esr')[0];
assert(executablePath, 'Install Firefox, or set FIREFOX_PATH.');
const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const out = inProject('test-results/firefox');
rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });

const site = await serve();
const extraPrefsFirefox = { 'browser.download.dir': out, 'browser.download.folderList': 2 };
const browser = await puppeteer.launch({ browser: 'firefox', executablePath, extraPrefsFirefox });
try {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  page.setDefaultTimeout(120_000);
  await page.setViewport({ width: 1440, height: 900 });
  const press = (label) => page.locator(`::-p-xpath(//button[normalize-space()="${label}"])`).click();
  async function see(text, picture) {
    await page.waitForFunction((wanted) => document.body.innerText.includes(wanted), {}, text);
    await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
    if (picture) await setTimeout(400).then(() => page.screenshot({ path: join(out, `${picture}.png`) }));
  }

  await page.goto(site.url);
  await see('9.65%');
  await press('Figure 6');
  await see('27.0%', 'explore');
  await press('Copy link');
  await see('Copied');
  await press('Export PNG');
  const png = join(out, 'rels-a-blocking-and-termination.png');
  for (let waits = 0; waits < 100 && !(existsSync(png) && readFileSync(png).length > 0); waits++)
    await setTimeout(100);
  assert(readFileSync(png).readUInt32BE(16) >= 1600);

  await press('Verify');
  await press('Run simulation');
  await see('Every interval', 'simulation');
  await press('Accuracy map');
  await see('Offered load', 'map');
  await press('Paper’s tables');
  await see('176 of 180');
  await press('Distributions');
  await see('Who is turned away');
  await press('Model');
  await see('Glossary', 'model');
  async function example(name) {
    await press('Examples');
    await page.locator(`[aria-label="${name}"]`).click();
  }
  await press('Explore');
  await example('Two links against one');
  await see('SINR', 'two-links');
  await press('Plan');
  await example('A town on LTE');
  await see('confirmed by simulation', 'plan');

  await page.waitForFunction(() => navigator.serviceWorker.controller);
  site.close();
  await page.reload();
  await see('confirmed by simulation');
  await press('Figure 4');
  await see('Geometric');
  await (await page.$('.demand input[type=file]')).uploadFile(inProject('src/import/fixtures/openpyxl.xlsx'));
  await see('gave 3 demand sizes');
  assert.deepEqual(errors, []);
  console.log(`${await browser.version()}: every view, an export, an offline reload and a workbook passed.`);
} finally {
  await browser.close();
  site.close();
}
