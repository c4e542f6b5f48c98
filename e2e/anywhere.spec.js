import AxeBuilder from '@axe-core/playwright';
import { DIST, serve } from '../scripts/serve.js';
import { expect, test } from './app.js';

/** Visits every view, in a state that shows its warnings and results. */
async function eachView(app, look) {
  await app.button('Figure 6').click();
  await app.button('Pin as baseline').click();
  await app.fill({ 'Arrival rate': 0.1, 'Probability, row 1$': 0.2, Capacity: 65, Servers: 'x', Points: 4 });
  for (const tab of [
    'Explore',
    'Plan',
    'Verify',
    'Accuracy map',
    'Paper’s tables',
    'Distributions',
    'Model',
  ]) {
    await app.tab(tab);
    if (tab === 'Verify') {
      await app.fill({ Precision: 2 });
      await app.button('Run simulation').click();
    }
    await expect(app.page.locator('[aria-busy=true]')).toHaveCount(0);
    await look(tab);
  }

  await app.button('Examples').click();
  await expect(app.button('Erlang B')).toBeVisible();
  await look('Examples');
  await app.button('Two rates with a guard').click();
  for (const tab of ['Plan', 'Explore']) {
    await app.tab(tab);
    if (tab === 'Plan') await app.fill({ 'Name of the service': 'W'.repeat(60) });
    else await app.select('One curve for each', 'Capacity R');
    await expect(app.page.locator('[aria-busy=true]')).toHaveCount(0);
    await look(`${tab} with two services`);
  }

  await app.example('Calls, video and games');
  await app.page.getByText('More inputs').click();
  await expect(app.figure('(a)').locator('.band').first()).toBeAttached();
  await app.button('Stop').click();
  await expect(app.page.locator('[aria-busy=true]')).toHaveCount(0);
  await look('Explore with a cell');
}

test('no serious accessibility finding in any view, light or dark', async ({ app, page }) => {
  // The themes differ only in colour.
  const THEMES = { light: {}, dark: { runOnly: ['color-contrast', 'link-in-text-block'] } };
  // `analyze` would send and compile axe anew for each look, which takes longer than the look.
  await page.evaluate(new AxeBuilder({ page }).script());
  async function findings(rules) {
    // The header and the sidebar stay the same through most views, and are judged again only once they change.
    const judged = (window.judged ??= new Set());
    const frame = [...document.querySelectorAll('header, aside')];
    const keyOf = (part) => JSON.stringify(rules) + part.outerHTML;
    const exclude = frame.filter((part) => judged.has(keyOf(part)));
    for (const part of frame) judged.add(keyOf(part));
    const { violations } = await window.axe.run({ exclude }, { resultTypes: ['violations'], ...rules });
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  }
  await eachView(app, async (tab) => {
    for (const [colorScheme, rules] of Object.entries(THEMES)) {
      await page.emulateMedia({ colorScheme });
      expect(await page.evaluate(findings, rules), `${tab}, ${colorScheme}`).toEqual([]);
    }
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true });

  const bottomOf = async (locator) => locator.evaluate((element) => element.getBoundingClientRect().bottom);

  test('a slider can be touched while the figure is in view', async ({ app, page }) => {
    const drawer = await page.getByRole('complementary').boundingBox();
    expect(await bottomOf(app.figure('(a)'))).toBeLessThanOrEqual(drawer.y);
    for (const name of ['Servers', 'Capacity', 'Arrival rate', 'Service rate', 'Signal rate'])
      await expect(app.slider(name)).toBeInViewport({ ratio: 0.9 });
    await app.slider('Capacity').tap({ position: { x: 130, y: 12 } });
    await expect(app.field('Capacity')).toHaveValue(/^2\d\d$/);
    await expect(app.figure('(a)')).toBeInViewport({ ratio: 1 });
    await app.button('Parameters').tap();
    await expect(app.slider('Capacity')).toBeHidden();
  });

  test('the rarer actions are in a menu, and nothing covers Plan’s answer', async ({ app, page }) => {
    await expect(app.button('Save scenario')).toBeHidden();
    await app.button('More actions').tap();
    await expect(app.button('Save scenario')).toBeInViewport({ ratio: 1 });
    await app.button('Options').tap();
    await expect(app.button('Add sources')).toBeInViewport({ ratio: 0.9 });
    await app.tab('Plan');
    await expect(page.locator('.sentence')).toContainText('You need');
    const drawer = await page.getByRole('complementary').boundingBox();
    expect(await bottomOf(page.locator('.answer .tag').first())).toBeLessThanOrEqual(drawer.y);
    await expect(app.button('Parameters')).toContainText('of the paper’s model');
  });

  test('no view is wider than the screen', async ({ app, page }) => {
    await eachView(app, async (tab) =>
      expect(await page.evaluate(() => document.documentElement.scrollWidth), tab).toBe(375),
    );
  });
});

test('the keyboard alone loads a figure, moves a slider and changes the view', async ({ app, page }) => {
  async function tabTo(target) {
    for (let presses = 0; presses < 120; presses++) {
      await page.keyboard.press('Tab');
      if (await target.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error(`Tab never reached ${target}`);
  }
  await tabTo(app.button('Figure 5'));
  await page.keyboard.press('Enter');
  await tabTo(app.slider('Signal rate'));
  await page.keyboard.press('ArrowRight');
  await expect(app.figure('(a)').locator('.marker')).toHaveText('γ = 2.1');
  await tabTo(page.getByRole('tab', { name: 'Explore' }));
  await page.keyboard.press('ArrowRight');
  await expect(app.button('Apply')).toBeVisible();
  await tabTo(app.button('Apply'));
  await page.keyboard.press('Space');
  await expect(app.results).toContainText('Applied');
});

test('print shows the parameters and results in light colours, and no controls', async ({ app, page }) => {
  await page.emulateMedia({ media: 'print', colorScheme: 'dark' });
  await expect(page.getByText(/N\s=\s100, R\s=\s100, λ\s=\s20/)).toBeVisible();
  await expect(app.figure('(b)')).toBeVisible();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await expect(page.getByRole('textbox')).toHaveCount(0);
  await expect(app.button('Export PNG')).toHaveCount(0);
});

test('a view that fails shows a way back, which keeps the scenario', async ({ app, page }) => {
  await app.fill({ Servers: 42 });
  await page.route('**/Plan-*.js', (route) => route.abort());
  await app.tab('Plan');
  await expect(page.getByRole('alert')).toContainText('This could not be shown');
  await page.unrouteAll();
  await app.button('Reload').click();
  await expect(app.field('Blocking limit')).toBeVisible();
  await expect(app.field('Servers')).toHaveValue('42');
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  async function visit(app, folder) {
    const site = await serve({ folder });
    await app.open(site.url);
    await app.page.waitForFunction(() => navigator.serviceWorker.controller);
    return site;
  }

  test('everything works offline after one visit', async ({ app, page }) => {
    (await visit(app, DIST)).close();
    await page.reload();
    await app.button('Figure 6').click();
    await expect(app.stat('Blocking')).toContainText('27.0%');
    await app.upload('Open file', 'demand.csv', '2,0.5\n9,0.5');
    await expect(app.field('Units, row 2')).toHaveValue('9');
    await app.tab('Model');
    await expect(page.getByRole('heading', { name: 'Glossary' })).toBeVisible();
  });
});
