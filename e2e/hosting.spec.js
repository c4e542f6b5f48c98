import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DIST, serve } from '../scripts/serve.js';
import { App, expect, projectFile, test } from './app.js';

const fragment = projectFile('src/scenario/formats/fixtures/v1-everything.link').toString().trim();

/** The fixture's scenario has a capacity of 66, where Figure 4 has 100. */
async function expectOpened(page, address, site) {
  await page.goto('about:blank');
  await page.goto(address, { waitUntil: 'commit' });
  await expect(new App(page).field('Capacity')).toHaveValue('66');
  expect(page.url().split(/[?#]/)[0]).toBe(site);
}

test('a link whose # became %23 opens on a first visit, or is called damaged', async ({ page, site }) => {
  await expectOpened(page, `${site}%23${fragment}`, site);
  await expectOpened(page, `${site}?from=chat%23${fragment}`, site);
  await page.goto(`${site}%23${fragment.slice(0, -30)}`, { waitUntil: 'commit' });
  await expect(page.getByRole('alert')).toContainText('cut short or changed');
  expect((await page.goto(`${site}no/such/page`)).status()).toBe(404);
  await expect(page.getByRole('heading')).toHaveText('There is nothing at this address');
});

test.describe('for a returning visitor', () => {
  test.use({ serviceWorkers: 'allow' });

  test('files beside the page are the host’s, and a damaged link opens even offline', async ({
    page,
  }, info) => {
    const folder = info.outputPath('site');
    cpSync(DIST, folder, { recursive: true });
    writeFileSync(join(folder, 'notes.txt'), 'Beside the page');
    const site = await serve({ folder });
    try {
      await page.goto(site.url);
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      const cached = await page.evaluate(async () => {
        const stores = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
        return (await Promise.all(stores.map((store) => store.keys()))).flat().map(({ url }) => url);
      });
      expect(cached.join()).toContain('/assets/Plan-');
      expect(cached.join()).not.toMatch(/\/pdf-|\.ttf/);

      await page.goto(`${site.url}notes.txt`);
      await expect(page.locator('body')).toHaveText('Beside the page');
      expect((await page.goto(`${site.url}missing`)).status()).toBe(404);
    } finally {
      site.close();
    }
    await expectOpened(page, `${site.url}%23${fragment}`, site.url);
    await expectOpened(page, `${site.url}?from=chat#${fragment}`, site.url);
  });
});

test('the command opens damaged links, and serves on while the site is rebuilt', async ({
  page,
  request,
}, info) => {
  const [lib, dist] = ['lib', 'dist'].map((name) => info.outputPath(name));
  cpSync(join(DIST, '../lib'), lib, { recursive: true });
  cpSync(DIST, dist, { recursive: true });
  const server = spawn(process.execPath, [join(lib, 'cli.js'), '--port', '0']);
  try {
    const [site] = /http:\S+/.exec((await once(server.stdout, 'data'))[0]);
    await expectOpened(page, `${site}%23${fragment}`, site);
    await page.goto('about:blank');
    // Longer than Node allows a request's head to be.
    expect(await (await request.get(`${site}%23v1.${'A'.repeat(100_000)}`)).text()).toContain(
      'location.replace',
    );

    rmSync(dist, { recursive: true, maxRetries: 3 });
    expect((await request.get(site)).status()).toBe(503);
    cpSync(DIST, dist, { recursive: true });
    renameSync(join(dist, 'icon.svg'), join(dist, 'new.svg'));
    expect((await request.get(`${site}icon.svg`)).status()).toBe(404);
    expect((await request.get(`${site}new.svg`)).status()).toBe(200);
    expect(await (await request.get(site)).text()).toContain('id="root"');
  } finally {
    server.kill();
  }
});

test('the documented content security policy blocks nothing', async ({ page }) => {
  const [, policy] = /^Content-Security-Policy: ([^`]+)/m.exec(projectFile('docs/hosting.md'));
  const site = await serve({ headers: { 'Content-Security-Policy': policy.replace(/\s+/g, ' ') } });
  const violations = [];
  page.on(
    'console',
    (message) => /Content Security Policy/i.test(message.text()) && violations.push(message.text()),
  );
  const app = new App(page);
  try {
    await app.open(site.url);
    await expect(app.results).not.toContainText('WebAssembly');
    await app.download(app.button('Export PNG').first());
    await app.button('Export figure').click();
    await app.choose('PDF');
    await app.download(app.button('Download PDF'));
    await page.keyboard.press('Escape');
    await app.upload('Open file', 'book.xlsx', projectFile('src/import/fixtures/openpyxl.xlsx'));
    await expect(page.getByText('gave 3 demand sizes')).toBeVisible();
    await app.tab('Model');
    await expect(page.getByRole('heading', { name: 'Glossary' })).toBeVisible();
    expect(violations).toEqual([]);
    await expectOpened(page, `${site.url}%23${fragment}`, site.url);
  } finally {
    site.close();
  }
});

test('the first figure needs under 250 kB of gzipped script, its worker’s included', async ({
  page,
  site,
}) => {
  const scripts = new Set();
  page.context().on('request', (request) => request.url().endsWith('.js') && scripts.add(request.url()));
  await new App(page).open(site);
  const sizes = [...scripts].map((url) => gzipSync(readFileSync(join(DIST, url.slice(site.length)))).length);
  expect([...scripts].join()).toContain('/solver-');
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(250_000);
});

test('the site carries the licences of its code and fonts', () => {
  const notices = readFileSync(join(DIST, 'third-party-notices.txt'), 'utf8').split(/^={80}\n/m);
  const noticeOf = (name) => notices.find((notice) => notice.startsWith(`${name} `));
  for (const [where, name, words] of [
    ['the page', 'react-dom', 'Permission is hereby granted'],
    ['a dependency’s dependency', 'd3-scale', 'Mike Bostock'],
    ['a lazy chunk', 'jspdf', 'James Hall'],
    ['the worker', 'pure-rand', 'Permission is hereby granted'],
    ['the worker’s lazy chunk', 'saxen', 'Permission is hereby granted'],
    ['the service worker', 'workbox-precaching', 'Google'],
    ['a font in a style sheet', '@fontsource-variable/inter', 'SIL OPEN FONT LICENSE'],
    ['a font in a lazy style sheet', '@fontsource/stix-two-math', 'SIL OPEN FONT LICENSE'],
    ['the PDF’s font', '@expo-google-fonts/arimo', 'SIL OPEN FONT LICENSE'],
  ])
    expect(noticeOf(name), where).toContain(words);
  expect(noticeOf('eslint')).toBeUndefined();
});
