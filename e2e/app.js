/** The page as the tests see it: the production build, served under a sub-path. */
import { test as base, expect } from '@playwright/test';
import Papa from 'papaparse';
import { readFileSync } from 'node:fs';
import { serve } from '../scripts/serve.js';

export { expect };

export const projectFile = (path) => readFileSync(new URL(`../${path}`, import.meta.url));
export const references = (name) => JSON.parse(projectFile(`src/model/fixtures/${name}.json`)).cases;
export const solved = (name) => references('solved').find((c) => c.name === name);

export const mixNamed = (name) => references('mixes').find((c) => c.name === name);
export const cellNamed = (name) =>
  ['cells', 'cell-options']
    .flatMap((file) => JSON.parse(projectFile(`src/radio/fixtures/${file}.json`)).cases)
    .find((c) => c.name === name);

export function expectNear(actual, expected, relative) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThanOrEqual(relative);
}

export async function drop(target, files) {
  const dataTransfer = await target.page().evaluateHandle((given) => {
    const data = new DataTransfer();
    for (const [name, text] of Object.entries(given)) data.items.add(new File([text], name));
    return data;
  }, files);
  await target.dispatchEvent('drop', { dataTransfer });
}

export class App {
  constructor(page) {
    this.page = page;
    this.results = page.getByRole('region', { name: 'Results' });
  }

  button = (name, within = this.page) => within.getByRole('button', { name, exact: true });
  field = (name) => this.page.getByRole('textbox', { name: new RegExp(`^${name}`) });
  slider = (name) => this.page.getByRole('slider', { name });
  figure = (name) => this.page.getByRole('figure', { name });
  stat = (name) => this.results.getByRole('group', { name, exact: true });
  choose = (name) => this.page.getByRole('radio', { name, exact: true }).click();
  select = (name, label) => this.page.getByRole('combobox', { name, exact: true }).selectOption({ label });
  settled = () => expect(this.results).toHaveAttribute('aria-busy', 'false');

  async open(url) {
    await this.page.goto(url);
    await this.settled();
  }

  async tab(...names) {
    for (const name of names) await this.page.getByRole('tab', { name }).click();
  }

  async fill(values) {
    for (const [name, value] of Object.entries(values)) await this.field(name).fill(String(value));
  }

  async example(name) {
    await this.button('Examples').click();
    await this.button(name, this.page.getByRole('banner')).click();
  }

  async option(name) {
    await this.button('Options').click();
    await this.button(name).click();
  }

  async download(button) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  async csv(within) {
    const text = (await this.download(this.button('Export CSV', within))).bytes.toString().slice(1);
    return {
      text,
      rows: Papa.parse(text, { header: true, comments: '#', dynamicTyping: true, skipEmptyLines: true }).data,
    };
  }

  async upload(button, name, contents) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.button(button).click()]);
    await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
  }

  async copyLink() {
    await this.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await this.button('Copy link').click();
    await expect(this.page.getByText('Copied')).toBeVisible();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** A drawn curve's y values, read off the picture against its labelled grid lines. */
  plotted(figure, series) {
    return this.figure(figure).evaluate((element, id) => {
      const lines = [...element.querySelectorAll('.recharts-cartesian-grid-horizontal line')].map(
        (line) => +line.getAttribute('y1'),
      );
      const labels = [...element.querySelectorAll('text.tick[text-anchor=end]')].map(
        ({ textContent: text }) => (text.endsWith('%') ? parseFloat(text) / 100 : parseFloat(text)),
      );
      const [bottom, top] = [Math.max(...lines), Math.min(...lines)];
      const path = element.querySelector(`.series-${id} path`)?.getAttribute('d') ?? '';
      return [...path.matchAll(/,([\d.]+)/g)].map(
        ([, y]) => (Math.max(...labels) * (bottom - y)) / (bottom - top),
      );
    }, series);
  }

  /** A PNG's size, its corner's colour and the share of its pixels that have each given colour. */
  inspectPng(bytes, colours) {
    return this.page.evaluate(
      async ([base64, wanted]) => {
        const image = new Image();
        image.src = `data:image/png;base64,${base64}`;
        await image.decode();
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
        context.drawImage(image, 0, 0);
        const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
        const pack = ([r, g, b]) => (0xff000000 + (b << 16) + (g << 8) + r) >>> 0;
        const shares = wanted
          .map(pack)
          .map((colour) => pixels.filter((pixel) => pixel === colour).length / pixels.length);
        return { width: image.width, cornerIsWhite: pixels[0] === 0xffffffff, shares };
      },
      [bytes.toString('base64'), colours],
    );
  }
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve();
      await use(site.url);
      site.close();
    },
    { scope: 'worker' },
  ],
  /** Opens the page, and fails the test on an uncaught error or a request to another origin. */
  app: async ({ page, site }, use) => {
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on(
      'request',
      (request) =>
        /^(http:\/\/127\.0\.0\.1:|data:|blob:)/.test(request.url()) || problems.push(request.url()),
    );
    const app = new App(page);
    await app.open(site);
    await use(app);
    expect(problems).toEqual([]);
  },
});
