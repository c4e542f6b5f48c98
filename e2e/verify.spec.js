import { expect, expectNear, references, test } from './app.js';

async function useSystem(app, { servers, capacity, arrivalRate, signalRate, demand }) {
  await app.fill({
    Servers: servers,
    Capacity: capacity,
    'Arrival rate': arrivalRate,
    'Signal rate': signalRate,
  });
  await app.upload('Open file', 'demand.json', JSON.stringify(demand));
  await expect(app.field('Units, row 1')).toBeVisible();
}

test('the simulation finds the real system, not the chain', async ({ app, page }) => {
  const [{ system, real, exact }] = references('real-system');
  await useSystem(app, system);
  await app.tab('Verify');
  await app.choose('Current point');
  await app.button('Run simulation').click();
  await expect(app.results).toContainText('Every interval is within ±0.2%');
  const row = (await app.csv(page.locator('.table-card'))).rows.find(
    (one) => one.Metric === 'Termination of accepted',
  );
  expectNear(row.Exact, exact.termination, 1e-6);
  expectNear(row.Simulated, real.termination, 0.004);
  await expect(page.getByRole('row', { name: 'Termination of accepted' })).toContainText('*');
  await expect(app.results).toContainText('Why a tight interval can miss');
});

test('error bars tighten along the sweep until Stop, and go when a parameter changes', async ({
  app,
  page,
}) => {
  await app.tab('Verify');
  await app.fill({ Precision: 0.01 });
  await app.button('Run simulation').click();
  const cell = page.getByRole('cell', { name: '±' }).first();
  const halfWidth = async () => Number((await cell.textContent()).split('± ')[1]);
  const first = await halfWidth();
  await expect.poll(halfWidth).toBeLessThan(0.8 * first);
  await expect(page.locator('.numbers tbody tr')).toHaveCount(9);
  // The run goes on during a look elsewhere, and does not hold that view up.
  const events = async () =>
    parseFloat((await page.getByText(/^Running: /).textContent()).replace(/^\D+|,/g, ''));
  const before = await events();
  await app.tab('Explore');
  await app.settled();
  await app.tab('Verify');
  expect(await events()).toBeGreaterThanOrEqual(before);
  await app.button('Stop').click();
  await app.settled();
  const bars = app.figure('Simulation and exact').locator('.intervals');
  expect((await bars.first().getAttribute('d')).match(/V/g)).toHaveLength(9);
  expect((await app.csv(page.locator('.table-card'))).text).toMatch(/# Incomplete,"?Stopped after/);
  await app.fill({ Servers: 90 });
  await expect(bars).toHaveCount(0);
  await app.fill({ Servers: 100 });
  await expect(app.results).toContainText('Stopped after');
});

test('a run that is stopped and resumed ends as an unbroken one does', async ({ app, page }) => {
  const numbers = async () => {
    await expect(app.results).toContainText('Every interval is within ±0.4%');
    return (await app.csv(page.locator('.table-card'))).rows;
  };
  await app.tab('Verify');
  await app.choose('Current point');
  await app.fill({ Precision: 0.4 });
  await app.button('Run simulation').click();
  const unbroken = await numbers();

  await page.reload();
  await app.button('Run simulation').click();
  const progress = page.getByRole('progressbar', { name: 'Simulation' });
  // From within the page, so that Stop comes right after the first round however fast the machine is.
  await progress.evaluate(async (bar) => {
    while (bar.value === 0) await new Promise((resolve) => setTimeout(resolve));
    document.querySelector('button.run').click();
  });
  await expect(app.results).toContainText('Stopped after');
  const reached = await progress.evaluate((bar) => bar.value);
  const resumedAt = await app.button('Resume').evaluate(async (button) => {
    button.click();
    while (button.textContent === 'Resume') await new Promise((resolve) => setTimeout(resolve));
    return document.querySelector('progress').value;
  });
  expect(resumedAt).toBeGreaterThanOrEqual(reached);
  expect(await numbers()).toEqual(unbroken);
});

test('too few losses is said in words', async ({ app, page }) => {
  await app.fill({ Geometric: 0.8 });
  await app.tab('Verify');
  await app.choose('Current point');
  await app.button('Run simulation').click();
  await expect(page.getByRole('row', { name: 'Blocking' })).toContainText('too few losses to estimate');
});

test('the accuracy map loads a cell by click or by key', async ({ app, page }) => {
  await app.tab('Verify', 'Accuracy map');
  await app.choose('Blocking');
  await app.settled();
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('2–5%5–10%10–25%');
  // Load 1 is λ = 20. There the paper's Table 1 prints an error of 3.3%, and its Table 2 a blocking of 0.0757.
  await page.getByRole('button', { name: 'Load 1, γ/μ 0.5: −3.3%' }).click();
  await expect(app.field('Signal rate')).toHaveValue('0.5');
  for (const key of ['ArrowUp', 'ArrowUp', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await expect(app.field('Signal rate')).toHaveValue('5');
  await expect(app.stat('Blocking')).toContainText('7.57%');

  await app.choose('Old');
  await page.reload();
  await expect(app.figure('Error of the old method: blocking')).toBeVisible();
});

test('the paper’s tables are recomputed, with four misprints, and a cell loads', async ({ app, page }) => {
  await app.tab('Verify', 'Paper’s tables');
  await expect(app.results).toContainText('176 of 180 agree');
  const misprints = page.getByRole('button', { name: 'misprint' });
  await expect(misprints).toHaveText([/^0\.156/, /^0\.1657/, /^0\.1746/, /^0\.0398/]);
  await misprints.last().click();
  await expect(app.field('Geometric')).toHaveValue('0.4');
  await expect(app.stat('Blocking')).toContainText('7.56%');
});

test('the distributions show who is turned away', async ({ app, page }) => {
  await useSystem(app, references('no-signals')[2].system);
  await app.tab('Verify', 'Distributions');
  await expect(
    page.getByRole('group', { name: 'Who is turned away, as numbers' }).getByRole('cell'),
  ).toHaveText(['0.1722', '0.3819']);
  await expect(app.figure('Occupied units')).toContainText('The mean is 2.892');
});

test('the model view loads only when opened, with diagram, formulas, glossary and citation', async ({
  app,
  page,
}) => {
  const loaded = () =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => name.includes('/Model-')),
    );
  expect(await loaded()).toBe(false);
  await app.tab('Model');
  await expect(page.getByRole('img', { name: 'An arrival asks' })).toBeVisible();
  await expect(page.getByRole('img', { name: 'Nineteen sites' }).locator('.site')).toHaveCount(19);
  expect(await loaded()).toBe(true);
  expect(await page.locator('.formula math').count()).toBeGreaterThan(8);
  await expect(page.locator('.temml-error')).toHaveCount(0);
  await expect(page.getByRole('row', { name: /^Signal Blockage/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /^Outage/ })).toBeVisible();
  await expect(page.getByRole('link', { name: 'doi:10.3390/math13040619' })).toBeVisible();
});

test('every chart of Verify and Plan exports as PNG, SVG and CSV', async ({ app, page }) => {
  await app.button('Figure 6').click();
  await app.tab('Verify');
  await app.fill({ 'Arrival rate': 0.1, Precision: 2 });
  await app.button('Run simulation').click();
  for (const [tab, count] of [
    ['Simulation', 2],
    ['Accuracy map', 1],
    ['Distributions', 3],
    ['Plan', 1],
  ]) {
    await app.tab(tab);
    await app.settled();
    const figures = page.getByRole('main').getByRole('figure');
    await expect(figures).toHaveCount(count);
    for (const figure of await figures.all()) {
      const svg = (await app.download(app.button('Export SVG', figure))).bytes.toString();
      for (const title of await figure.locator('h2, .axis-titles text').allTextContents())
        expect(svg).toContain(title);
      expect(svg).not.toMatch(/var\(|NaN/);
      expect(
        (await app.download(app.button('Export PNG', figure))).bytes.readUInt32BE(16),
      ).toBeGreaterThanOrEqual(1600);
      expect((await app.csv(figure)).rows.length).toBeGreaterThan(5);
    }
  }
});
