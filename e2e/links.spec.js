import { expect, projectFile, test } from './app.js';

const fragment = projectFile('src/scenario/formats/fixtures/v1-everything.link').toString().trim();
const file = projectFile('src/scenario/formats/fixtures/v1-everything.json');

test('a version-1 link opens whole, and saves as the same scenario', async ({ app, site, page }) => {
  await app.open(`${site}#${fragment}`);
  await expect(page.getByRole('tab', { selected: true })).toHaveText(['Verify', 'Accuracy map']);
  await expect(app.figure('Error of the old method: blocking')).toBeVisible();
  const saved = JSON.parse((await app.download(app.button('Save scenario'))).bytes);
  const { system, baseline, goal, cell, title, sweep } = JSON.parse(file);
  const { bitrate, ...radio } = cell;
  const limit = { maxBlocking: goal.maxBlocking, maxTermination: goal.maxTermination };
  const asMix = ({ servers, capacity, ...service }) => ({
    servers,
    capacity,
    services: [{ ...service, limit }],
  });
  expect(saved).toMatchObject({
    version: 4,
    title,
    active: 'model',
    model: { system: asMix(system), baseline: asMix(baseline), sweep, goal: { parameter: 'load' } },
    cell: { system: { radio, services: [{ bitrate }] } },
  });
  await page.goBack();
  await expect(app.stat('Blocking')).toContainText('9.65%');
});

const linkOf = (name) => projectFile(`src/scenario/formats/fixtures/${name}.link`).toString().trim();

test('a version-1 cell shows the system that it stored, with its cell ready beside it', async ({
  app,
  site,
}) => {
  await app.open(`${site}#${linkOf('v1-cell')}`);
  await expect(app.field('Signal rate')).toHaveValue(/^0\.0399/);
  await app.tab('Plan');
  // The answer of the first release, whose users of 57 PRBs fare ten times worse than the limit.
  await expect(app.results).toContainText(/You need 235 .*need 57 units see 10\.7% blocking/);
  await app.choose('Radio cell');
  await expect(app.field('Sessions an hour')).toHaveValue('900');
  await expect(app.field('Usable share')).toHaveValue('0.65');
});

test('a version-2 plan of a cell opens as that cell, with whole PRBs', async ({ app, site, page }) => {
  await page.goto(`${site}#${linkOf('v2-plan-of-cell')}`);
  await expect(app.results).toContainText(/The cell needs (about )?\d+ PRBs/);
  await expect(app.field('PRBs in use')).toHaveValue('150');
  await expect(page.getByLabel('Share PRBs in time')).not.toBeChecked();
  await expect(page.getByLabel('Wall')).toHaveValue('low-loss');
});

test('an old link that waits for its code gives way to Back, and says so if the code never comes', async ({
  app,
  site,
  page,
}) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const code = '**/from-version-2-*.js';
  await page.route(code, (route) => held.then(() => route.continue()));
  const asked = page.waitForRequest(code);
  await page.goto(`${site}#${fragment}`);
  const request = await asked;
  await page.goBack();
  release();
  await request.response();
  await page.evaluate((url) => import(url).then(() => {}), request.url());
  await expect(app.field('Capacity')).toHaveValue('100');

  await page.route(code, (route) => route.abort());
  await page.goForward();
  await expect(app.field('Capacity')).toHaveValue('66');
  await page.goto('about:blank');
  await page.goto(`${site}#${fragment}`);
  await expect(page.getByRole('alert')).toContainText('could not be loaded');
  expect(page.url()).toContain(fragment);
});

test('a version-1 file opens; a wrong one leaves the scenario alone', async ({ app, page }) => {
  await app.upload('Open scenario', 'cell.json', file);
  await expect(app.field('Capacity')).toHaveValue('66');
  await app.upload('Open scenario', 'cut.json', file.subarray(0, 500));
  await expect(page.getByRole('alert')).toContainText('cut.json: This file is damaged');
  await expect(app.field('Capacity')).toHaveValue('66');
});

for (const [kind, bad, message] of [
  ['damaged', fragment.slice(0, -30), 'cut short or changed'],
  ['newer', 'v9.abc', 'newer version'],
]) {
  test(`a ${kind} link says so and shows no scenario`, async ({ app, site, page }) => {
    await page.goto('about:blank');
    await page.goto(`${site}#${bad}`);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(app.results).toHaveCount(0);
    expect(page.url()).toContain(bad);
    await app.button('Start from Figure 4 instead').click();
    await expect(app.stat('Blocking')).toContainText('9.65%');
  });
}

test('Copy link works without the clipboard API, and by hand without any', async ({ app, page }) => {
  await app.fill({ Servers: 42 });
  await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await app.button('Copy link').click();
  await expect(page.getByText('Copied')).toBeVisible();
  await app.button('Paste').click();
  await app.field('Pasted text').press('Control+v');
  const copied = await app.field('Pasted text').inputValue();
  await page.keyboard.press('Escape');

  await page.evaluate(() => (document.execCommand = () => false));
  await app.button('Copy link').click();
  await expect(app.field('Text to copy')).toHaveValue(copied);
  await page.goto('about:blank');
  await app.open(copied);
  await expect(app.field('Servers')).toHaveValue('42');
});

test('a scenario too long for a link comes back with Back, Forward and a reload', async ({
  app,
  site,
  page,
}) => {
  // The longest log. The tab's storage is full, so it is no help.
  const scenario = JSON.parse(projectFile('src/scenario/formats/fixtures/v2-everything.json'));
  const cqi = Array.from({ length: 200_000 }, (_, i) => 5 + (i % 9));
  scenario.cell.log = { cqi, seconds: cqi.map((_, i) => 1 + Math.sin(i) ** 2) };
  Object.assign(scenario, { title: 'Long' }).view.tab = 'model';
  await page.addInitScript(
    () =>
      (Storage.prototype.setItem = () => {
        throw new Error('full');
      }),
  );
  await page.goto(`${site}?long`);
  await app.upload('Open scenario', 'long.json', JSON.stringify(scenario));
  await page.waitForFunction(() => history.state.stored);
  expect(page.url()).not.toContain('#');
  const title = app.field('Scenario title');

  await page.goto(`${site}icon.svg`);
  await page.goBack();
  await expect(title).toHaveValue('Long');
  await page.goBack();
  await expect(title).toHaveValue('');
  await page.goForward();
  await expect(title).toHaveValue('Long');
  await page.evaluate((link) => (location.hash = link), `${fragment}_`);
  await expect(title).toHaveValue(JSON.parse(file).title);
  await page.goBack();
  await expect(title).toHaveValue('Long');
  await page.reload();
  const { bytes } = await app.download(app.button('Save scenario'));
  expect(bytes.includes(scenario.cell.log.seconds.join())).toBe(true);
});

test('an edit outlasts a reload whose page arrives after the address has changed', async ({ app, page }) => {
  // The page's timers wait for the reload to begin, and the host for the address to change.
  await page.evaluate(() => {
    const later = setTimeout;
    const leaving = new Promise((resolve) => addEventListener('beforeunload', resolve));
    window.setTimeout = (run, ms) => (ms < 300 ? later(run, ms) : void leaving.then(() => later(run, 50)));
  });
  await app.fill({ Servers: 42 });
  const changed = page.waitForEvent('framenavigated');
  await page.route(page.url(), (route) => changed.then(() => route.continue()));
  await Promise.all([page.waitForEvent('load'), page.reload()]);
  await expect(app.field('Servers')).toHaveValue('42');
});

test('each entry of the history keeps its last edit, whatever is opened in between', async ({
  app,
  site,
  page,
}) => {
  const lag = () => page.evaluate(() => (history.replaceState = () => {}));
  await app.fill({ Servers: 41 });
  await page.evaluate((link) => (location.hash = link), linkOf('v1-figure-4'));
  await expect(app.field('Servers')).toHaveValue('100');
  await lag();
  await app.fill({ Servers: 42 });
  await page.goBack();
  await expect(app.field('Servers')).toHaveValue('41');
  await page.goForward();
  await expect(app.field('Servers')).toHaveValue('42');

  await app.fill({ Servers: 43 });
  await page.goto(`${site}?anew`);
  await expect(app.field('Servers')).toHaveValue('100');
  await page.goBack();
  await expect(app.field('Servers')).toHaveValue('43');
});

test('a copy from before the back/forward cache does not replace later edits', async ({ app, page }) => {
  await app.fill({ Servers: 42 });
  await page.waitForURL(/#v/);
  const earlier = page.url();
  await page.evaluate(() => {
    for (const type of ['pagehide', 'pageshow'])
      dispatchEvent(new PageTransitionEvent(type, { persisted: true }));
    // A tab that the browser discards leaves no newer copy.
    Storage.prototype.setItem = Storage.prototype.removeItem = () => {};
  });
  await app.fill({ Servers: 43 });
  await page.waitForURL((url) => url.href !== earlier);
  await page.reload();
  await expect(app.field('Servers')).toHaveValue('43');
});
