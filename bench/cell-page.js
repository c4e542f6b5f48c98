/**
 * How soon the page answers for a radio cell, and how well it keeps responding meanwhile. With the argument `network`,
 * only how a network compares with a cell alone.
 */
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
    range: () => /noise puts it|No neighbouring/.test(results().textContent),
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
  const step = value > ROUNDS ? -1 : 1;
  return async () => {
    const [ms] = await app.page.evaluate(timed, { selector, value: (value += step), until: [until] });
    await (until === 'curve' ? cutShort(app) : app.settled());
    return ms;
  };
}

/** From now on, the page notes the gaps between its frames in `window.gaps`. */
function watchFrames({ page }) {
  return page.evaluate(() => {
    let last = performance.now();
    window.gaps = [];
    requestAnimationFrame(function frame() {
      window.gaps.push(-last + (last = performance.now()));
      requestAnimationFrame(frame);
    });
  });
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
  await watchFrames(app);
  await app.page.waitForTimeout(3000);
  const exploring = await app.page.evaluate(() => Math.max(...window.gaps.splice(0)));
  await app.tab('Plan');
  await app.page.getByText('noise puts it').waitFor();
  await app.page.evaluate(() => window.gaps.splice(0));
  await app.page.getByText('confirmed by simulation').waitFor({ timeout: 120_000 });
  return [exploring, await app.page.evaluate(() => Math.max(...window.gaps))];
}

/** Lets the workers come to rest as soon as there is a rough curve. */
async function cutShort(app) {
  await app.page.locator('.panels .plot:not(.stale) .series path').first().waitFor({ state: 'attached' });
  await app.page.evaluate(() => document.querySelector('.working button')?.click());
  await app.settled();
}

async function midBand(site, layout) {
  const app = await opened(site, 2);
  await app.example('100 MHz mid-band cell');
  await app.choose(layout);
  await cutShort(app);
  return app;
}

/** The most MB that any worker holds, in objects and in arrays, until the page's results are final. */
async function peakMemory(app) {
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send('Target.getTargets');
  const workers = await Promise.all(
    targetInfos
      .filter(({ type }) => type === 'worker')
      .map(({ targetId }) => session.send('Target.attachToTarget', { targetId })),
  );
  let peak = 0;
  session.on('Target.receivedMessageFromTarget', ({ message }) => {
    // A worker also sends events, which have no id.
    const { id, result } = JSON.parse(message);
    if (id) peak = Math.max(peak, (result.usedSize + result.backingStorageSize) / 1e6);
  });
  const message = JSON.stringify({ id: 1, method: 'Runtime.getHeapUsage' });
  do {
    for (const { sessionId } of workers)
      await session.send('Target.sendMessageToTarget', { sessionId, message });
    await app.page.waitForTimeout(50);
  } while ((await app.results.getAttribute('aria-busy')) === 'true');
  await session.detach();
  return peak;
}

/** A sweep of the radius is the worst case for memory: each of its points has users of its own. */
async function sweepingRadius(site, layout) {
  const app = await midBand(site, layout);
  await watchFrames(app);
  await app.select('Sweep', 'Cell radius');
  const memory = await peakMemory(app);
  const frame = await app.page.evaluate(() => Math.max(...window.gaps));
  await app.page.close();
  return { memory, frame };
}

const row = (what, ms, ratio) => ({ what, ms: digits(ms), ...(ratio && { ratio }) });

async function network(site) {
  const layouts = ['Alone', 'In a network'];
  const [alone, among] = [await sweepingRadius(site, layouts[0]), await sweepingRadius(site, layouts[1])];
  const apps = [await midBand(site, layouts[0]), await midBand(site, layouts[1])];
  const rows = [];
  for (const [sweep, slider] of [
    ['Sessions an hour', 'Bitrate'],
    ['Sessions an hour', 'Cell radius'],
    ['Cell radius', 'Transmit power'],
    ['Cell radius', 'Users indoors'],
  ]) {
    const measures = [];
    for (const app of apps) {
      await app.select('Sweep', sweep);
      await cutShort(app);
      measures.push(await sliding(app, slider, 'curve'));
    }
    const [ms, networkMs] = await inTurns(ROUNDS, measures);
    const what = `from the slider “${slider}” to a network’s rough curve along “${sweep}”`;
    rows.push(row(what, networkMs, `${digits(networkMs / ms)} times a cell alone (at most 2)`));
  }
  for (const { page } of apps) await page.close();
  console.table([...rows, row('longest frame of a network', among.frame, `${digits(alone.frame)} ms alone`)]);
  console.log(
    `A worker holds at most ${digits(among.memory)} MB for a network, and ${digits(alone.memory)} MB for a cell alone (at most 100 more).`,
  );
}

async function cellAlone(own, other) {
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

  const [paper, cell] = [await opened(own), await midBand(own, 'Alone')];
  const [exact, traffic, radius] = await inTurns(ROUNDS, [
    await sliding(paper, 'Signal rate', 'exact'),
    await sliding(cell, 'Bitrate', 'curve'),
    await sliding(cell, 'Cell radius', 'curve'),
  ]);
  const [exploring, planning] = await longestStall(own);

  const first = median(plans[0].firsts);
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
}

console.log(`Chromium ${browser.version()}, headless, the mid-band cell; medians of ${ROUNDS}`);
// The network goes first, as its memory is that of all the browser's workers.
await network(sites[0]);
if (process.argv[2] !== 'network') await cellAlone(...sites);
await browser.close();
for (const site of sites) site.close();
