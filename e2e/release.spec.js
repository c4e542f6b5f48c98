import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, serve } from '../scripts/serve.js';
import { App, expect, projectFile, test as base } from './app.js';

const SECOND = 'Second release';

/** Turns a built site into the next release's, in which every asset has another name. */
function release(folder) {
  const assets = readdirSync(join(folder, 'assets'));
  const renamed = (name) => name.replace(/\.\w+$/, '2$&');
  const names = new RegExp(assets.join('|').replaceAll('.', '\\.'), 'g');
  for (const file of ['index.html', 'sw.js', ...assets.map((name) => `assets/${name}`)]) {
    const path = join(folder, file);
    if (/\.(html|js|css)$/.test(file)) {
      const text = readFileSync(path, 'utf8')
        .replace(names, renamed)
        .replace('<div id="root">', `<p>${SECOND}</p>$&`)
        .replace(/url:"index\.html",revision:"/, '$&2');
      writeFileSync(path, text);
    }
    if (file.startsWith('assets/')) renameSync(path, renamed(path));
  }
}

const test = base.extend({
  /** A site of the test's own, which is open and has an edit in it. */
  host: async ({ page }, use, info) => {
    const folder = info.outputPath('site');
    cpSync(DIST, folder, { recursive: true });
    const site = await serve({ folder });
    const app = new App(page);
    await app.open(site.url);
    await app.fill({ Servers: 42 });
    await app.settled();
    await use({ ...site, app, release: () => release(folder) });
    site.close();
  },
});

async function expectWayOut({ page, button, field }, edited = 'Servers') {
  await expect(button('Update now')).toBeVisible();
  await expect(page.locator('body')).not.toContainText(/TypeError|dynamically imported|stopped unexpectedly/);
  await button('Update now').click();
  await expect(page.getByText(SECOND)).toBeAttached();
  await expect(field(edited)).toHaveValue('42');
}

const readText = (app) => app.upload('Open file', 'demand.csv', '2,0.5\n9,0.5');
const readWorkbook = (app) =>
  app.upload('Open file', 'a.xlsx', projectFile('src/import/fixtures/openpyxl.xlsx'));

async function askForPdf(app) {
  await app.button('Export figure').click();
  await app.choose('PDF');
  await app.button('Download PDF').click();
}

const NEEDS = {
  'a view': (app) => app.tab('Model'),
  'a dialog': (app) => app.button('Script').click(),
  'a worker’s entry': async (app) => {
    const crash = () =>
      setTimeout(() => {
        throw new Error('crash');
      });
    for (const worker of app.page.workers()) await worker.evaluate(crash);
    await expect.poll(() => app.page.workers().length).toBe(0);
    await app.button('Dismiss').click();
    await app.fill({ Capacity: 90 });
  },
};

for (const [part, need] of Object.entries(NEEDS)) {
  test(`after a release, ${part} that is gone leads to the new version`, async ({ host }) => {
    host.release();
    await need(host.app);
    await expectWayOut(host.app);
  });
}

test('after a release, each export and each part of the reader offers the new version', async ({
  host,
  page,
}) => {
  const { app } = host;
  await readText(app);
  await expect(app.field('Units, row 2')).toHaveValue('9');
  await app.settled();
  async function expectOffer(action, label) {
    await action();
    await expect(app.button(label)).toBeVisible();
    await expect(page.locator('body')).not.toContainText(/TypeError|dynamically imported/);
    await app.button('Dismiss', page.locator('.notices')).click();
  }
  // The reader's entry goes with a release, so its lazy chunks are missed only where the entry is cached.
  await page.context().route('**/workbook-*.js', (route) => route.fulfill({ status: 404 }));
  await expectOffer(() => readWorkbook(app), 'Reload');
  await page.context().unrouteAll();

  host.release();
  await expectOffer(() => app.button('Export PNG').first().click(), 'Update now');
  await expectOffer(() => app.button('Export figure').click(), 'Update now');
  await readText(app);
  await expectWayOut(app);
});

test('after a release, a worker’s lazy chunk that is gone leads to the new version', async ({
  host,
  page,
}) => {
  const { app } = host;
  // The page's own chunks are loaded beforehand. Neither of these needs confirming, so no worker loads that code.
  await app.tab('Plan');
  await app.settled();
  await app.tab('Model');
  await app.choose('Radio cell');
  await app.fill({ 'PRBs in use': 42 });
  host.release();
  const missed = page.context().waitForEvent('response', (response) => /confirm-task-/.test(response.url()));
  await app.tab('Plan');
  expect((await missed).status()).toBe(404);
  await expectWayOut(app, 'PRBs in use');
});

test('being offline is told as such, and the page is not reloaded into nothing', async ({ host, page }) => {
  const { app } = host;
  await page.context().setOffline(true);
  await app.tab('Model');
  await expect(page.getByRole('alert')).toContainText('You are offline');
  const asked = page.waitForEvent('requestfailed', (request) => request.url().endsWith('/sw.js'));
  await app.button('Reload').click();
  await asked;
  await expect(app.field('Servers')).toHaveValue('42');
  await page.context().setOffline(false);
  await app.button('Reload').click();
  await expect(page.getByRole('heading', { name: 'Glossary' })).toBeVisible();
  await expect(app.field('Servers')).toHaveValue('42');
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });
  test.beforeEach(({ host }) => host.app.page.waitForFunction(() => navigator.serviceWorker.controller));

  test('after a release, PDF export leads to the new version, where it works', async ({ host, page }) => {
    const { app } = host;
    host.release();
    await askForPdf(app);
    await expect(page.getByRole('dialog')).toContainText('A new version has replaced this one');
    await expectWayOut({ ...app, button: (name) => app.button(name, page.getByRole('dialog')) });
    await app.settled();
    const [file] = await Promise.all([page.waitForEvent('download'), askForPdf(app)]);
    expect(file.suggestedFilename()).toMatch(/\.pdf$/);
  });

  test('“Update now” works in a first-visit tab after another tab has updated', async ({ host, context }) => {
    const other = new App(await context.newPage());
    await other.open(host.url);
    await other.fill({ Servers: 42 });
    host.release();
    await other.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expectWayOut(other);
    await expectWayOut(host.app);
  });
});
