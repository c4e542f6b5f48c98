import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromiumOptions } from '../scripts/chromium.js';
import { serve, SUB_PATH } from '../scripts/serve.js';
import { digits, inTurns, median } from './measure.js';
import { BUILDS } from './revision.js';

/** In the page: moves γ to each slider position, and times the paints that follow. */
async function drag({ positions, wait }) {
  const slider = document.querySelector('input[type=range][aria-label*="Signal rate"]');
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
  const curve = (method) => document.querySelector(`.series-blocking-${method} path`)?.getAttribute('d');
  const busy = () => document.querySelector('[aria-label=Results]').ariaBusy === 'true';
  // A message sent from an animation frame arrives after that frame's paint.
  const painted = (look) =>
    new Promise((resolve) =>
      requestAnimationFrame(() => {
        const channel = new MessageChannel();
        const probe = new ResizeObserver(() => {
          const seen = look();
          probe.disconnect();
          channel.port1.onmessage = () => resolve(seen);
          channel.port2.postMessage(null);
        });
        // Resize observers run after the frame's scripts, so this sees what is about to be painted.
        probe.observe(document.body);
      }),
    );
  async function until(look) {
    while (!(await painted(look)));
    return performance.now();
  }

  const timings = [];
  for (const position of positions) {
    const before = { new: curve('new'), exact: curve('exact') };
    const start = performance.now();
    setValue.call(slider, position);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    if (!wait && position !== positions.at(-1)) {
      await new Promise((resolve) => setTimeout(resolve, 4));
      continue;
    }
    const [approximate, exact] = await Promise.all([
      until(() => curve('new') !== before.new),
      until(() => !busy() && curve('exact') && curve('exact') !== before.exact),
    ]);
    timings.push({ approximate: approximate - start, exact: exact - start });
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  return timings;
}

/** In the page: moves γ on every frame, and counts how often the approximate and the exact curve change. */
async function steadyDrag(positions) {
  const slider = document.querySelector('input[type=range][aria-label*="Signal rate"]');
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
  const seen = { new: new Set(), exact: new Set() };
  const start = performance.now();
  for (const position of positions) {
    await new Promise(requestAnimationFrame);
    for (const method in seen)
      seen[method].add(document.querySelector(`.series-blocking-${method} path`)?.getAttribute('d'));
    setValue.call(slider, position);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
  }
  const perSecond = (count) => (1000 * count) / (performance.now() - start);
  return {
    frames: perSecond(positions.length),
    new: perSecond(seen.new.size - 1),
    exact: perSecond(seen.exact.size - 1),
  };
}

const browser = await chromium.launch(await chromiumOptions());
const sites = await Promise.all(
  BUILDS.map(async (build) => ({
    folder: join(build, 'dist'),
    ...(await serve({ folder: join(build, 'dist') })),
  })),
);
const newPage = () => browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });

/** In a new profile, with nothing cached: from the request for the page to the frame with the whole exact curve. */
async function opening({ url }) {
  const page = await newPage();
  await page.goto(url, { waitUntil: 'commit' });
  const shown = await page.waitForFunction(
    () =>
      document.querySelector('[aria-label=Results][aria-busy=false] .series-blocking-exact path') &&
      performance.now(),
  );
  const ms = await shown.jsonValue();
  await page.close();
  return ms;
}

async function dragging({ url, folder }) {
  const page = await newPage();
  const scripts = new Set();
  page.context().on('request', (request) => request.url().endsWith('.js') && scripts.add(request.url()));
  await page.goto(url);
  await page.waitForSelector('[aria-label=Results][aria-busy=false]');
  await page.waitForTimeout(1500);
  const sizeOf = (script) =>
    gzipSync(readFileSync(join(folder, new URL(script).pathname.slice(SUB_PATH.length)))).length;
  const kilobytes = [...scripts].reduce((sum, script) => sum + sizeOf(script), 0) / 1000;

  const range = (from, count) => Array.from({ length: count }, (_, i) => from + i);
  const steps = await page.evaluate(drag, { positions: range(163, 41), wait: true });
  const [burst] = await page.evaluate(drag, { positions: range(60, 100), wait: false });
  const steady = await page.evaluate(steadyDrag, range(205, 75));
  await page.close();
  return {
    'approximate curves painted, median ms': median(steps.map((step) => step.approximate)),
    'whole exact curve painted, median ms': median(steps.map((step) => step.exact)),
    'final after the last of 100 rapid inputs, ms': burst.exact,
    'steady drag: frames a second': steady.frames,
    'steady drag: exact curves a second': steady.exact,
    'script on first load, workers included, kB gzipped (target: 250)': kilobytes,
  };
}

const opened = await inTurns(
  15,
  sites.map((site) => () => opening(site)),
);
const results = [];
for (const [i, site] of sites.entries())
  results.push({ 'page opened to first exact curve, ms': opened[i], ...(await dragging(site)) });

console.log(`Chromium ${browser.version()}, headless, moving γ on Figure 4 to values not seen before`);
const [own, other] = results;
console.table(
  Object.keys(own).map((what) => ({
    what,
    measured: digits(own[what]),
    ...(other && { other: digits(other[what]) }),
  })),
);
await browser.close();
for (const site of sites) site.close();
