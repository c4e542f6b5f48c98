/** How soon the page answers for a radio cell, and how well it keeps responding meanwhile. */
import { chromium } from '@playwright/test';
import { join } from 'node:path';
import { App } from '../e2e/app.js';
import { chromiumOptions } from '../scripts/chromium.js';
import { serve } from '../scripts/serve.js';
import { digits, inTurns, median } from './measure.js';
import { BUILDS } from './revision.js';

const ROUNDS = 5;

/** In the page: sets a field or a slider, and gives the milliseconds until each condition holds at a frame. */
async function timed({ selector, label, value, until }) {
  const input = selector
    ? document.querySelector(selector)
    : [...document.querySelectorAll('label')].find((one) => one.textContent.startsWith(label)).control;
  const results = () => document.querySelector('[aria-label=Results]');
  const curve = () =>
    document.querySelector('.panels > :first-child .plot:not(.stale) .series path')?.getAttribute('d');
  const before = curve();
  const conditions = {
    range: () => /The true value lies|No neighbouring/.test(results().textContent),
    confirmed: () => /confirmed by simulation/.test(results().textContent),
    curve: () => curve() && curve() !== before,
    exact: () => conditions.curve() && results().ariaBusy === 'false',
  };
  const start = performance.now();
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(input, value);
  input.dispatchEvent(new Event('input', { bubbles: true }));
  const times = [];
  for (const name of until) {
    do await new Promise(requestAnimationFrame);
    while (!conditions[name]());
    times.push(performance.now() - start);
  }
  return times;
}

const browser = await chromium.launch(await chromiumOptions());
const sites = await Promise.all(BUILDS.map((build) => serve({ folder: join(build, 'dist') })));

async function opened({ url }, cores) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
  if (cores)
    await page.addInitScript(
      (value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }),
      cores,
    );
  const app = new App(page);
  app.settled = () => page.waitForSelector('[aria-label=Results][aria-busy=false]', { timeout: 120_000 });
  await app.open(url);
  return app;
}

/** Each edit of the cell's traffic is to a value not seen before, in a page that has confirmed once. */
async function confirming(site, cores, example = '100 MHz mid-band cell') {
  const app = await opened(site, cores);
  await app.tab('Plan');
  await app.example(example);
  await app.results.getByText('confirmed by simulation').waitFor();
  await app.settled();
  const firsts = [];
  let value = Number(await app.field('Sessions an hour').inputValue());
  async function measure() {
    const edit = { label: 'Sessions an hour', value: (value += 5), until: ['range', 'confirmed'] };
    const [first, confirmed] = await app.page.evaluate(timed, edit);
    await app.settled();
    firsts.push(first);
    return confirmed;
  }
  return { firsts, measure };
}

/** Moves a slider a step at a time, and lets the workers come to rest in between. */
async function sliding(app, name, until) {
  const selector = `input[type=range][aria-label*="${name}"]`;
  let value = Number(await app.page.locator(selector).inputValue());
  return async () => {
    const [ms] = await app.page.evaluate(timed, { selector, value: --value, until: [until] });
    if (until === 'curve') await app.button('Stop').click();
    await app.settled();
    return ms;
  };
}

/** The longest gap between two frames while a slider moves and then a plan is confirmed, with the longest log. */
async function longestStall(site) {
  const app = await opened(site);
  await app.choose('Radio cell');
  const rows = Array.from({ length: 199_990 }, (_, i) => `${i},${4 + ((7 * i) % 11)}`);
  await app.upload('Open CQI file', 'long.csv', `time,CQI\n${rows.join('\n')}`);
  await app.page.getByText('too long for a link').waitFor();
  await app.button('Stop').click();
  await app.fill({ 'Sessions an hour': 2000 });
  // The edit itself is saved, with its log, a moment later.
  await app.page.waitForTimeout(1000);
  await app.page.evaluate(() => {
    let last = performance.now();
    window.gaps = [];
    requestAnimationFrame(function frame() {
      window.gaps.push(-last + (last = performance.now()));
      requestAnimationFrame(frame);
    });
  });
  await app.page.waitForTimeout(3000);
  const exploring = await app.page.evaluate(() => Math.max(...window.gaps.splice(0)));
  await app.tab('Plan');
  await app.page.getByText('The true value lies').waitFor();
  await app.page.evaluate(() => window.gaps.splice(0));
  await app.page.getByText('confirmed by simulation').waitFor({ timeout: 120_000 });
  return [exploring, await app.page.evaluate(() => Math.max(...window.gaps))];
}

const [own, other] = sites;
const plans = [
  await confirming(own, 2),
  await confirming(own, 1),
  ...(other ? [await confirming(other, 2)] : []),
];
const [two, one, before] = await inTurns(
  ROUNDS,
  plans.map(({ measure }) => measure),
);

const HARDER = '28 GHz cell in a crowd';
const longer = [await confirming(own, 2, HARDER), await confirming(own, 1, HARDER)];
const [longTwo, longOne] = await inTurns(
  ROUNDS,
  longer.map(({ measure }) => measure),
);

const [paper, cell] = [await opened(own), await opened(own)];
await cell.choose('Radio cell');
await cell.settled();
const [exact, traffic, radius] = await inTurns(ROUNDS, [
  await sliding(paper, 'Signal rate', 'exact'),
  await sliding(cell, 'Bitrate', 'curve'),
  await sliding(cell, 'Cell radius', 'curve'),
]);
const [exploring, planning] = await longestStall(own);

const first = median(plans[0].firsts);
const row = (what, ms, ratio) => ({ what, ms: digits(ms), ...(ratio && { ratio }) });
console.log(`Chromium ${browser.version()}, headless, the mid-band cell; medians of ${ROUNDS}`);
console.table([
  row(
    'from an edit to the first simulated answer with its range',
    first,
    other && `${digits(first / before)} of the other's confirming`,
  ),
  row(
    'to the confirmed answer, two workers',
    two,
    other && `${digits(before / two)} times as fast as the other`,
  ),
  row('the same, one worker', one, `${digits(one / two)} times that of two`),
  row('to the confirmed answer for the 28 GHz cell, two workers', longTwo),
  row('the same, one worker', longOne, `${digits(longOne / longTwo)} times that of two`),
  row('from a slider to Figure 4’s exact curve', exact),
  row(
    'from the bitrate’s slider to a rough curve of 17 points',
    traffic,
    `${digits(traffic / exact)} times Figure 4`,
  ),
  row('the same from the radius’s', radius, `${digits(radius / exact)} times Figure 4`),
  row('longest frame while curves are simulated on a 200,000-change log', exploring),
  row('the same while a plan is confirmed', planning),
]);
await browser.close();
for (const site of sites) site.close();
