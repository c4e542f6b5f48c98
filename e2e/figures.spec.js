import { App, expect, expectNear, solved, test } from './app.js';

const BLUE = [0, 114, 178];
const ORANGE = [213, 94, 0];

/** For each figure: the reference systems at the ends of its curves, and a slider that is not swept. */
const FIGURES = [
  {
    number: 4,
    ends: [
      [0, 'Figure 4, lightest load'],
      [-1, 'Figure 4, heaviest load'],
    ],
    slider: 'Signal rate',
    theme: 'light',
  },
  { number: 5, ends: [[-1, 'Figure 5, fastest signals']], slider: 'Arrival rate', theme: 'dark' },
  { number: 6, ends: [[0, 'Figure 6, lightest load']], slider: 'Signal rate', theme: 'light' },
  { number: 7, ends: [[-1, 'Figure 7, fastest signals']], slider: 'Arrival rate', theme: 'dark' },
];

for (const { number, ends, slider, theme } of FIGURES) {
  test(`Figure ${number}: see it, change it, export it and send it`, async ({ app, page, context }) => {
    await page.emulateMedia({ colorScheme: theme });
    await app.button(`Figure ${number}`).click();
    await app.settled();

    await test.step('the drawn curves and the exported numbers are the reference', async () => {
      const { rows } = await app.csv(app.figure('(a)'));
      for (const [index, name] of ends) {
        const reference = solved(name);
        for (const [loss, label, metric] of [
          ['blocking', 'Blocking', 'blocking'],
          ['termination', 'Termination', 'terminationOffered'],
        ]) {
          for (const method of ['exact', 'new', 'old']) {
            const expected = reference[method][metric];
            expectNear(rows.at(index)[`${label}, ${method}`], expected, 1e-6);
            expectNear((await app.plotted('(a)', `${loss}-${method}`)).at(index), expected, 1e-4);
            if (method === 'exact') continue;
            const error = Math.abs(expected / reference.exact[metric] - 1);
            expectNear((await app.plotted('(b)', `${loss}-${method}`)).at(index), error, 1e-3);
          }
        }
      }
    });

    const blocking = async (of = app) => (await of.plotted('(a)', 'blocking-exact'))[0];
    await test.step('the curves follow a drag', async () => {
      const before = await blocking();
      const box = await app.slider(slider).boundingBox();
      const share = await app.slider(slider).evaluate((input) => input.value / input.max);
      await page.mouse.move(box.x + share * box.width, box.y + box.height / 2);
      await page.mouse.down();
      await page.mouse.move(box.x + share * box.width + 25, box.y + box.height / 2, { steps: 8 });
      await page.mouse.up();
      await app.settled();
      // More arrivals block more; more signals free units, and block less.
      expect((await blocking()) > before).toBe(slider === 'Arrival rate');
      expect(await blocking()).not.toBe(before);
    });

    await test.step('and an edit of the demand', async () => {
      const before = await blocking();
      await app.choose('Table');
      await app.fill({ 'Units, row 1$': 50 });
      await app.settled();
      expect(await blocking()).toBeGreaterThan(before);
    });

    await test.step('the PNG is large, white and has the curves', async () => {
      const { bytes } = await app.download(app.button('Export PNG', app.figure('(a)')));
      const { width, cornerIsWhite, shares } = await app.inspectPng(bytes, [BLUE, ORANGE]);
      expect(width).toBeGreaterThanOrEqual(1600);
      expect(cornerIsWhite).toBe(true);
      // A legend's swatches alone come to a tenth of this.
      expect(Math.min(...shares)).toBeGreaterThan(0.002);
    });

    await test.step('the link and a reload restore scenario and view', async () => {
      await app.choose('Accepted');
      await app.button('Blocking, old', app.figure('(a)')).click();
      const sent = await app.plotted('(a)', 'termination-exact');
      const link = await app.copyLink();
      await page.reload();
      const receiver = new App(await context.newPage());
      await receiver.open(link);
      for (const one of [app, receiver]) {
        await one.settled();
        await expect.poll(() => one.plotted('(a)', 'termination-exact')).toEqual(sent);
        await expect(one.field('Units, row 1$')).toHaveValue('50');
        await expect(one.page.locator('.series-blocking-old')).toHaveCount(0);
      }
    });
  });
}

test('headline figures, marker, tooltip and table show the current point', async ({ app, page }) => {
  await app.fill({ 'Arrival rate': 23 });
  await expect(app.stat('Blocking')).toContainText('12.8%');
  await expect(app.stat('Blocking').getByRole('img', { name: 'more than 10% off' })).toHaveCount(1);
  await expect(app.stat('Termination of arrivals')).toContainText('9.67%');
  await expect(app.figure('(a)').locator('.marker')).toHaveText('λ = 23');
  await expect(page.locator('tr.current')).toContainText(['0.1278']);
  await expect(app.results).toContainText(/[\d,]+ states, \d+ iterations, residual/);
  await app.choose('Accepted');
  await expect(app.stat('Termination of accepted')).toContainText('11.1%');

  await app.figure('(a)').getByRole('application').focus();
  await expect(app.figure('(a)').locator('.tooltip')).toContainText(/λ: 15.*Blocking, exact0\.04552/);
  await page.keyboard.press('ArrowRight');
  await expect(app.figure('(a)').locator('.tooltip')).toContainText('λ: 15.5');
});

test('every parameter can be swept, and the range follows the point', async ({ app, page }) => {
  for (const label of ['Servers N', 'Capacity R', 'Service rate μ', 'Signal rate γ', 'Arrival rate λ']) {
    await page.getByLabel('Sweep').selectOption({ label });
    await app.settled();
    await expect(app.figure('(a)').locator('.axis-titles')).toContainText(label);
    // Each default range has Figure 4's point in its middle.
    expectNear((await app.plotted('(a)', 'blocking-exact'))[8], 0.0965, 1e-3);
  }
  await app.fill({ 'Arrival rate': 500 });
  await app.settled();
  // So far outside, the point gets a new range, and is the ninth of its 17 values.
  await expect(app.field('From')).toHaveValue('250');
  await expect(app.field('To')).toHaveValue('750');
  expectNear(
    (await app.plotted('(a)', 'blocking-exact'))[8],
    solved('overload 25 times').exact.blocking,
    1e-4,
  );
});

test('a zero on a log axis leaves the rest of the curve', async ({ app, page }) => {
  await app.button('Figure 5').click();
  await app.slider('Signal rate').press('Home');
  await expect(app.field('From')).toHaveValue('0');
  await page.getByLabel('Log y').check();
  await app.settled();
  expect(await app.plotted('(a)', 'blocking-exact')).toHaveLength(40);
  expect(await app.plotted('(a)', 'termination-exact')).toHaveLength(39);
  await page.getByLabel('Log x').check();
  await expect(app.field('From')).toHaveValue('0.04');
  expect(await page.locator('main').innerHTML()).not.toContain('NaN');
});

test('one curve for each value of a second parameter, in chart, table, CSV and link', async ({
  app,
  page,
}) => {
  await app.select('Plot', 'Utilisation');
  await app.select('One curve for each', 'Signal rate γ');
  await app.fill({ 'Value 1': 0, 'Value 3': 4 });
  await app.button('Remove value 2').click();
  await app.select('Method', 'New');
  await app.settled();
  await page.reload();
  await app.settled();
  await expect(app.figure('(a) Utilisation, new').locator('.end-label')).toHaveText(['γ = 0', 'γ = 4']);

  const { exact, new: approximate } = solved('Figure 5, fastest signals');
  const table = page.locator('.table-card');
  const row = (await app.csv(table)).rows[10];
  expectNear(row['Utilisation, γ = 4'], approximate.meanOccupied / 100, 1e-6);
  const error = 1 - approximate.meanOccupied / exact.meanOccupied;
  expectNear(row['Relative error: Utilisation, γ = 4'], error, 1e-4);
  // Without signals the approximation is exact.
  expect(row['Relative error: Utilisation, γ = 0']).toBeLessThan(1e-6);
  await expect(table.locator('tr.current td').nth(1)).toHaveText(`${approximate.meanOccupied.toFixed(1)}%`);
});

test('the geometric p can be swept, and a click on the chart moves the point', async ({ app, page }) => {
  const line = page.getByRole('link', { name: 'Maslov et al.' });
  await expect(line).toBeInViewport();
  await app.select('Sweep', 'Geometric parameter p');
  await expect(line).toHaveCount(0);
  await app.fill({ Points: 5, To: 0.3 });
  await app.settled();
  const curve = await app.plotted('(a)', 'blocking-exact');
  expectNear(curve[2], 0.0965, 1e-3);

  const { x, y, width } = await app
    .figure('(a)')
    .locator('text.tick[text-anchor=middle]', { hasText: '0.25' })
    .boundingBox();
  await page.mouse.click(x + width / 2, y - 100);
  await expect(app.field('Geometric')).toHaveValue('0.25');
  await expect(app.stat('Blocking')).toContainText(`${(100 * curve[3]).toFixed(2)}%`);
});
