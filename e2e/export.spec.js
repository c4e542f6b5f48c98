import AxeBuilder from '@axe-core/playwright';
import { inflateSync } from 'node:zlib';
import { expect, test } from './app.js';

const dialogOf = (page) => page.getByRole('dialog', { name: 'Export figure' });

async function choose(page, ...names) {
  for (const name of names) await dialogOf(page).getByLabel(name).check();
}

async function save(app, format) {
  await app.choose(format);
  return (await app.download(app.button(`Download ${format}`))).bytes;
}

/** An SVG's texts, its legend's symbols and its sizes, after checking it against what SVG 1.1 allows. */
async function readSvg(page, bytes) {
  const elements = await page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
    return [...parsed.querySelectorAll('*')].map((element) => ({
      tag: element.localName,
      text: element.textContent.replaceAll('\u00a0', ' '),
      attributes: Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
    }));
  }, bytes.toString());
  const NUMBER = /^-?[\d.]+$/;
  const VALUES = [
    [/^(fill|stroke)$/, /^(none|#[\da-f]{6})$/],
    [/^([xy][12]?|c[xy]|rx?|dy|width|height|font-size|stroke-width|(fill|stroke)-opacity)$/, NUMBER],
    [/^stroke-dasharray$/, /^[\d. ]+$/],
    [/^font-weight$/, /^bold$/],
    [/^d$/, /^M[MLHVhvaz\d.,e -]+$/],
    [/^(transform|text-anchor|stroke-linejoin)$/, /^[a-z\d.,() -]+$/],
  ];
  const [root, ...rest] = elements;
  const faults = rest.flatMap(({ tag, attributes }) => [
    ...(/^(g|path|line|rect|circle|text|tspan)$/.test(tag) ? [] : [tag]),
    ...Object.entries(attributes).filter(
      ([name, value]) => !VALUES.find(([names]) => names.test(name))?.[1].test(value),
    ),
  ]);
  expect(faults).toEqual([]);
  return {
    ...root.attributes,
    elements: rest,
    texts: rest.filter(({ tag }) => tag === 'text').map(({ text }) => text),
  };
}

/** A PDF's page size in millimetres, and the words that a reader's program would copy from it. */
function readPdf(bytes) {
  const raw = bytes.toString('latin1');
  const streams = [...raw.matchAll(/stream\n([^]*?)\nendstream/g)].map(([, data]) =>
    data.startsWith('x') ? inflateSync(Buffer.from(data, 'latin1')).toString('latin1') : data,
  );
  const letters = new Map(
    streams
      .filter((stream) => stream.includes('beginbfchar'))
      .flatMap((stream) => [...stream.matchAll(/<(\w{4})><(\w{4})>/g)])
      .map(([, glyph, code]) => [glyph, String.fromCharCode(parseInt(code, 16))]),
  );
  const texts = [...streams[0].matchAll(/<(\w+)> Tj/g)].map(([, glyphs]) =>
    glyphs.replace(/.{4}/g, (glyph) => letters.get(glyph)),
  );
  const width = (Number(/MediaBox \[0 0 ([\d.]+)/.exec(raw)[1]) * 25.4) / 72;
  return { raw, width, texts: texts.map((text) => text.replaceAll('\u00a0', ' ')) };
}

test('a figure has its true size and its Greek in each format, and PDF loads on demand', async ({
  app,
  page,
}) => {
  const requested = [];
  page.on('request', (request) => requested.push(request.url()));
  await app.button('Export figure').click();
  await expect(dialogOf(page).getByRole('img')).toBeVisible();
  expect((await new AxeBuilder({ page }).setLegacyMode().include('dialog').analyze()).violations).toEqual([]);

  const svg = await readSvg(page, await save(app, 'SVG'));
  expect(svg.width).toBe('183mm');
  expect(svg.texts).toEqual(
    expect.arrayContaining(['(a)', '(b)', 'Arrival rate λ', '20', '0.14', 'Relative error']),
  );
  expect(svg.texts.join()).not.toMatch(/λ = 20|N = 100|Blocking and termination/);

  await choose(page, 'One column', '(a)', 'Title', 'Marker', 'Caption');
  const narrow = await readSvg(page, await save(app, 'SVG'));
  expect(narrow.width).toBe('89mm');
  expect(narrow.texts.join()).toMatch(/^Blocking and termination.*μ = 1, γ = 2.*λ = 20/);
  expect(narrow.texts).not.toContain('Relative error');
  for (const { width, viewBox, elements } of [svg, narrow]) {
    const points = ((parseFloat(width) / 25.4) * 72) / viewBox.split(' ')[2];
    const sizes = elements
      .filter(({ tag }) => tag === 'text')
      .map(({ attributes }) => attributes['font-size'] * points);
    expect(Math.min(...sizes)).toBeGreaterThan(7);
    expect(Math.max(...sizes)).toBeLessThan(10);
  }

  const png = await save(app, 'PNG');
  expect(png.readUInt32BE(16)).toBe(2102);
  // 23,622 pixels a metre both ways, and zlib's CRC-32 of that chunk.
  expect(png.subarray(37, 54).toString('hex')).toBe('7048597300005c4600005c460114944341');
  expect((await app.inspectPng(png, [[0, 0x72, 0xb2]])).shares[0]).toBeGreaterThan(0.002);
  expect(requested.join()).not.toMatch(/\/pdf-|\.ttf/);

  const pdf = readPdf(await save(app, 'PDF'));
  expect(pdf.width).toBeCloseTo(89, 2);
  expect(pdf.texts).toEqual(narrow.texts);
  expect(pdf.raw).toContain('/FontFile2');
  expect(pdf.raw).not.toContain('/Subtype /Image');
  await expect(dialogOf(page).getByRole('alert')).toHaveCount(0);
});

test('in grey, each series has a symbol of its own', async ({ app, page }) => {
  await app.button('Export figure').click();
  await choose(page, 'Grey');
  const { elements } = await readSvg(page, await save(app, 'SVG'));
  const colours = elements.flatMap(({ attributes: { fill, stroke } }) => [fill, stroke]);
  expect(colours.filter((colour) => colour && !/^(none|#(..)\2\2)$/.test(colour))).toEqual([]);

  const symbolOf = ({ attributes: { d, fill } }) => `${d} ${fill === '#ffffff' ? 'open' : 'filled'}`;
  const keys = elements.flatMap(({ tag, text }, i) =>
    tag === 'text' && /, (exact|new|old)$/.test(text) ? [symbolOf(elements[i - 1])] : [],
  );
  expect(new Set(keys).size).toBe(6);
  for (const key of keys) expect(elements.filter((one) => symbolOf(one) === key).length).toBeGreaterThan(3);
});

test('the figure’s choices travel in the link', async ({ app, page }) => {
  const CHOICES = ['(b)', 'One column', 'Grey', 'Title', 'Marker', 'Caption', 'PNG'];
  await app.button('Export figure').click();
  await choose(page, ...CHOICES);
  await page.keyboard.press('Escape');
  await expect(app.button('Export figure')).toBeFocused();
  const link = await app.copyLink();
  await page.goto('about:blank');
  await app.open(link);
  await app.button('Export figure').click();
  for (const name of CHOICES) await expect(dialogOf(page).getByLabel(name)).toBeChecked();
});

test('a long caption is broken inside the figure', async ({ app, page }) => {
  await app.button('Pin as baseline').click();
  await app.fill({ Capacity: 120 });
  await app.settled();
  await app.button('Export figure').click();
  await choose(page, 'Caption');
  const svg = (await save(app, 'SVG')).toString();
  // Drawn large, as in print, where no letter is rounded to a pixel.
  await page.setContent(`<style>svg { width: 7780px; height: auto }</style>${svg}`);
  const ends = await page
    .locator('text')
    .evaluateAll((all) => all.map((text) => text.getBoundingClientRect().right));
  const { x, width } = await page.locator('svg').boundingBox();
  expect(Math.max(...ends)).toBeLessThan(x + width - 30);
});

test('a PDF says which characters its font lacks, and when the font is out of reach', async ({
  app,
  page,
}) => {
  await app.fill({ 'Scenario title': 'Сота (1) <b> 東京' });
  await app.button('Export figure').click();
  await choose(page, 'Title');
  expect((await readSvg(page, await save(app, 'SVG'))).texts[0]).toBe('Сота (1) <b> 東京');

  await page.route('**/*.ttf', (route) => route.abort());
  await app.choose('PDF');
  await app.button('Download PDF').click();
  await expect(dialogOf(page).getByRole('alert')).toContainText('font could not be loaded');
  await page.unrouteAll();
  expect(readPdf(await save(app, 'PDF')).texts[0]).toBe('Сота (1) <b> □□');
  await expect(dialogOf(page).getByRole('alert')).toContainText('cannot set 東 京');
});

test('a log axis says that it hides zeros, on screen and in a plain SVG', async ({ app, page }) => {
  const NOTE = 'The log axis hides zeros in Termination';
  await app.fill({ 'Signal rate': 0 });
  await app.settled();
  await expect(app.figure('(a)')).not.toContainText(NOTE);
  await page.getByLabel('Log y').check();
  await expect(app.figure('(a)')).toContainText(NOTE);
  const { bytes } = await app.download(app.button('Export SVG', app.figure('(a)')));
  expect((await readSvg(page, bytes)).texts.join()).toContain(NOTE);
});

test('the marker stands on its tick, and the tooltip follows the pointer', async ({ app, page }) => {
  const figure = app.figure('(a)');
  const tick = (text) => figure.locator('text.tick').getByText(text, { exact: true });
  const marker = await figure.locator('.marker text').getAttribute('x');
  expect(Number(marker)).toBeCloseTo(Number(await tick('20').getAttribute('x')), 2);
  const { x, y, width } = await tick('18').boundingBox();
  await page.mouse.move(x + width / 2 + 4, y - 60);
  await expect(figure.locator('.tooltip')).toContainText('λ: 18Blocking');
  await page.mouse.move(x, 5);
  await expect(figure.locator('.tooltip')).toHaveCount(0);
});

test('a click or Enter picks the nearest swept value', async ({ app, page }) => {
  const figure = app.figure('(a)');
  await app.fill({ 'Arrival rate': 16.2 });
  await app.settled();
  const { x, y, width } = await figure.locator('text.tick').getByText('18', { exact: true }).boundingBox();
  await page.mouse.click(x + width / 2 - 6, y - 60);
  await expect(app.field('Arrival rate')).toHaveValue('18');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect(app.field('Arrival rate')).toHaveValue('18.5');
});

test('a network’s headline is its dot, its row and its CSV, and its SINR and map export', async ({
  app,
  page,
}) => {
  await app.choose('Radio cell');
  await app.fill({ Points: 2, From: 1400, To: 2400, 'Sessions an hour': 1900 });
  await app.settled();
  const [, mean, halfWidth] = /([\d.]+)%\s*± ([\d.]+)%/.exec(await app.stat('Blocking').innerText());
  await expect(page.locator('tr.current td').first()).toHaveText(`${mean} ± ${halfWidth}%`);
  const { rows } = await app.csv(app.figure('(a)'));
  expect(rows.map((row) => row['Sessions an hour'])).toEqual([1400, 1900, 2400]);
  expect((100 * rows[1].Blocking).toFixed(mean.split('.')[1]?.length)).toBe(mean);
  const dot = await app.figure('(a)').locator('.marker circle').last().getAttribute('cy');
  await expect(app.figure('(a)').locator('.series-blocking-service0 path').first()).toHaveAttribute(
    'd',
    new RegExp(`L[\\d.]+,${dot}L`),
  );

  const [sinr, map] = [app.figure('Distribution of the SINR'), app.figure('Sites, and users')];
  const percentiles = (await app.csv(sinr)).rows.map((row) => row['SINR (dB)']);
  await expect(sinr).toContainText(`median ${percentiles[50].toFixed(1)} dB`);
  const places = (await app.csv(map)).rows;
  expect(places.filter(({ What }) => What === 'Site')).toHaveLength(19);
  const users = places.slice(19);
  expect(users.filter((user) => user['SINR (dB)'] < percentiles[50]).length / users.length).toBeCloseTo(
    0.5,
    1,
  );
  const svg = await readSvg(page, (await app.download(app.button('Export SVG', map))).bytes);
  expect(svg.texts).toContain('Below 0 dB');
  const squares = svg.elements.flatMap(({ attributes }) => attributes.d?.match(/h\d+v\d+h-\d+z/g) ?? []);
  expect(squares.length).toBeGreaterThan(users.length / 5);
});
