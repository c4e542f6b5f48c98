import { App, cellNamed, drop, expect, expectNear, projectFile, test } from './app.js';

/** Two points of a busy cell reach their precision soon, which keeps these tests short. */
async function busyCell(app) {
  await app.example('100 MHz mid-band cell');
  await app.fill({ Points: 2, 'Sessions an hour': 3000, From: 2500, To: 3000 });
}

for (const [screen, options] of [
  ['a laptop', {}],
  ['a phone', { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true }],
]) {
  test.describe(`on ${screen}`, () => {
    test.use(options);

    test('a planner draws losses against the crowd for each radius, exports that, and gets a carrier', async ({
      app,
      page,
    }) => {
      const withoutSymbols = () => expect(page.locator('.workspace')).not.toContainText(/[λγ]/);
      await busyCell(app);
      await app.select('Sweep', 'Crowd density');
      await app.select('One curve for each', 'Cell radius');
      await app.button('Remove value 1').click();
      await app.settled();
      await withoutSymbols();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);

      const figure = app.figure('(a) Blocking and termination, simulated');
      await expect(figure.locator('.band')).toHaveCount(4);
      const { rows, text } = await app.csv(figure);
      expect(text).toContain('# The cell,simulated with seed 1');
      expect(rows.map((row) => row['Crowd density, people/m²'])).toEqual([0, 0.01, 0.4]);
      // Nobody blocks a path in an empty street, so no session ever asks again.
      expect(rows[0]['Termination, 600 m']).toBe(0);
      const share = rows[2]['Half-width (95%): Termination, 600 m'] / rows[2]['Termination, 600 m'];
      expect(share > 0 && share <= 0.03).toBe(true);
      expect((await app.download(app.button('Export PNG', figure))).bytes.readUInt32BE(16)).toBeGreaterThan(
        1600,
      );

      await app.tab('Plan');
      await app.fill({ 'Sessions an hour': 600, 'Blocking limit': 10, 'Termination limit': 10 });
      await expect(app.results).toContainText(
        /confirmed by simulation.*narrowest carrier that meets the goal is \d+ MHz/,
      );
      await expect(page.locator('.sentence')).toBeInViewport({ ratio: 1 });
      await withoutSymbols();
    });
  });
}

test('Explore gives the reference cell, with the paper’s model beside it on request, and Verify sets the two apart', async ({
  app,
  page,
}) => {
  const { traffic, capacity, services, outOfCoverage } = cellNamed('mid-band in a crowd');
  const { crowdDensity, blockageLoss } = cellNamed('mid-band in a crowd').cell;
  await app.example('100 MHz mid-band cell');
  await app.fill({ Points: 2 });
  await app.select('Sweep', 'PRBs in use');
  await app.select('Duplex', 'Typed share');
  await page.getByLabel('Share PRBs in time').uncheck();
  await page.getByText('More inputs').click();
  await app.fill({ 'Usable share': 0.65, 'Crowd density': crowdDensity, 'Blockage loss': blockageLoss });
  await app.fill({
    'Sessions an hour': 3600 * traffic.services[0].arrivalRate,
    'PRBs in use': capacity,
    From: 100,
    To: capacity,
  });
  await page.getByLabel('The paper’s model', { exact: true }).check();
  await app.settled();

  const [, row] = (await app.csv(app.figure('(a)'))).rows;
  expectNear(row.Blocking, services[0].blocking.mean, 0.07);
  expectNear(row.Termination, services[0].termination.mean, 0.07);
  expect(row['Blocking, paper’s model']).toBeGreaterThan(row.Blocking);
  await expect(app.stat('Outage')).toContainText(/\d%± [\d.]+%, simulated/);
  await app.select('Plot', 'Out of coverage');
  expectNear((await app.csv(app.figure('(a)'))).rows[0]['Out of coverage'], outOfCoverage, 0.03);

  await app.tab('Verify');
  await app.choose('Current point');
  await app.fill({ Precision: 10 });
  await app.button('Run simulation').click();
  await app.settled();
  const blocking = (await app.csv(page.locator('.table-card'))).rows.find(
    ({ Metric }) => Metric === 'Blocking',
  );
  expectNear(blocking['Paper’s model'], row['Blocking, paper’s model'], 1e-5);
  expectNear(blocking.Simulated, services[0].blocking.mean, 0.2);
});

test('a loss that is too rare to measure is an upper bound, also in a grey figure', async ({ app, page }) => {
  await busyCell(app);
  await app.fill({ From: 10 });
  await app.settled();
  await expect(app.figure('(a)').locator('.bounds')).toHaveCount(2);
  await expect(page.getByRole('row', { name: /^10 / })).toContainText(/below [\d.]+%/);
  const [row] = (await app.csv(app.figure('(a)'))).rows;
  expect([row.Blocking, row['Upper bound: Blocking'] > 0]).toEqual([null, true]);

  await app.button('Export figure').click();
  await app.choose('Grey');
  await app.choose('SVG');
  const svg = (
    await app.download(page.getByRole('dialog').getByRole('button', { name: /^(Save|Download)/ }))
  ).bytes.toString();
  expect(svg).toMatch(/fill="#(\w\w)\1\1" fill-opacity="0.2"/);
  expect(svg).toContain('Upper bound');
});

test('the two systems are independent, until the cell is copied', async ({ app, page }) => {
  await app.fill({ Capacity: 77 });
  await busyCell(app);
  await app.fill({ 'PRBs in use': 200, Frequency: 35 });
  await expect(app.field('Frequency')).toHaveAccessibleDescription(/Frequency in FR1 must be/);
  await expect(app.results.getByRole('alert')).toContainText('No simulated value at 2 of the 2 swept points');
  await app.fill({ Frequency: 3.5 });
  await expect(app.field('PRBs in use')).toHaveValue('200');
  await app.choose('Paper’s model');
  await expect(app.field('Capacity')).toHaveValue('77');

  await app.choose('Radio cell');
  await app.button('Copy to the paper’s model').click();
  await expect(app.field('Capacity')).toHaveValue('200');
  await expect(page.getByText(/only estimate the cell’s\. It leaves out the outages/)).toBeVisible();
  await expect(app.field('Offered Erlangs')).toHaveValue('50');
  await app.fill({ 'Signal rate': 9 });
  await app.choose('Radio cell');
  await expect(app.field('Sessions an hour')).toHaveValue('3000');
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  await app.choose('Paper’s model');
  await expect(app.field('Capacity')).toHaveValue('77');
});

test('only valid carriers are offered, impossible input is marked, and all of it travels in the link', async ({
  app,
  page,
  context,
}) => {
  await app.tab('Model');
  await app.choose('Radio cell');
  const bandwidths = page.getByLabel('Bandwidth').getByRole('option');
  await app.select('Frequency range', 'FR2, mmWave');
  await app.select('Subcarrier spacing', '60 kHz');
  await expect(bandwidths).toHaveText([/^50 MHz/, /^100 MHz/, /^200 MHz/]);
  await expect(app.field('PRBs in use')).toHaveValue('132');
  await app.select('Frequency range', 'LTE');
  await expect(bandwidths).toHaveText([/^1.4 MHz, 6 /, /^3 /, /^5 /, /^10 /, /^15 /, /^20 MHz, 100 /]);
  await app.select('Duplex', 'FDD');
  await expect(page.getByRole('complementary')).toContainText('Usable share 0.79');

  await expect(page.getByLabel('Wall')).toHaveCount(0);
  await app.fill({ 'Users indoors': '30%' });
  await expect(page.getByLabel('Wall').locator(':checked')).toHaveText(/recommends: flat/);
  await page.getByLabel('Wall').selectOption('high-loss');
  await expect(page.getByText('has only the')).toHaveCount(0);
  await app.select('Environment', 'Rural');
  await expect(page.getByText('has only the low-loss wall')).toBeVisible();

  await page.getByLabel('Share PRBs in time').uncheck();
  await app.fill({ Bitrate: 0.015 });
  await expect(page.getByText(/the paper’s assumption/)).toBeVisible();
  await expect(page.getByText(/Rounding up to whole PRBs multiplies the need of Video/)).toBeVisible();
  await app.fill({ Bitrate: 20 });
  await expect(page.getByText(/Rounding up/)).toHaveCount(0);

  await app.fill({ 'Cell radius': 5000, 'Transmit power': -30 });
  await expect(app.button('Copy to the paper’s model')).toBeDisabled();
  await page.getByText('More inputs').click();
  await app.fill({ 'Antenna height': '1,6' });
  const receiver = new App(await context.newPage());
  await receiver.page.goto(await app.copyLink());
  await expect(receiver.field('Antenna height')).toHaveAccessibleDescription(/above head height/);
  await expect(receiver.field('PRBs in use')).toHaveValue('100');
});

test('an edit of the cell keeps what it does not name, or says what else it changed', async ({
  app,
  page,
}) => {
  const told = (text) => expect(page.getByText(text)).toBeVisible();
  await app.tab('Model');
  await app.choose('Radio cell');
  await app.fill({ 'Name of the service': 'Film', 'Cell radius': 321, 'PRBs in use': 379 });
  await app.select('Environment', 'Urban macro');
  await told('This also changed antenna height from 10 m to 25 m.');
  await expect(app.field('Cell radius')).toHaveValue('321');
  await app.select('Bandwidth', '50 MHz, 133 PRBs');
  await told('PRBs in use from 379 to 133 and transmit power from 44 dBm to 40.99 dBm');
  await app.option('Add subscribers');
  await told(/sessions an hour from 1,?500 to 8\.57\d*\sper idle subscriber/);
  await app.choose('Alone');
  await told('other losses from 3 dB to 10 dB and SNR gap from 3 dB to 8.2 dB');
  await expect(page.getByRole('checkbox', { name: 'Second link' })).toHaveCount(0);

  await app.option('Add guard');
  await app.fill({ Guard: 133 });
  await told('This guard leaves none of the 133 PRBs to a new session.');
  await page.getByText('More inputs').click();
  await page.getByLabel('No session limit').check();
  await page.getByLabel('No session limit').uncheck();
  await expect(app.field('Most sessions at once')).toHaveValue('200');
  await expect(app.field('Name of the service')).toHaveValue('Film');
});

test('pasted CQI counts give the sizes of the paper’s Table 6', async ({ app, page }) => {
  await app.tab('Model');
  await app.choose('Radio cell');
  await page.getByText('More inputs').click();
  await page.getByLabel('CQI table').selectOption({ index: 0 });
  await page.getByLabel('Share PRBs in time').uncheck();
  await app.select('Duplex', 'Typed share');
  // The paper's 5 Mbit/s, without the fifteenth of the time that the cyclic prefix takes.
  await app.fill({ Bitrate: '14/3', 'Usable share': 1 });
  await app.button('Paste counts').click();
  await app.fill({ 'Pasted text': `0 ${'10 '.repeat(14)}` });
  await app.button('Read').click();
  await app.fill({ 'Signal rate': 0.33 });
  await app.button('Copy to the paper’s model').click();
  await expect(app.field('Signal rate')).toHaveValue('0.33');
  await expect(app.field('Units, row')).toHaveCount(11);
  const sizes = await app
    .field('Units, row')
    .evaluateAll((fields) => fields.map((field) => Number(field.value)));
  expect(sizes).toEqual([3, 4, 5, 6, 8, 10, 12, 16, 24, 37, 60]);
});

test('a log dropped on any view becomes the cell, and the page says for which traffic it answers', async ({
  app,
  page,
}) => {
  // Made up: 4,000 reports that repeat a reference log of 200 seconds.
  const { cell, least, services } = cellNamed('a short log');
  const cqis = cell.log.flatMap(({ cqi, seconds }) => Array(seconds).fill(cqi));
  const rows = Array.from({ length: 4000 }, (_, i) => `${i},${cqis[i % cqis.length]}`);
  await app.tab('Plan');
  await drop(app.results, { 'drive.csv': `time,CQI\n${rows.join('\n')}` });
  await expect(app.results).toContainText('1,500 sessions an hour of Video (2 Mbit/s for 60 s)');
  await page.getByLabel('Share PRBs in time').uncheck();
  await app.fill({ 'Sessions an hour': 1080 });
  // 30 MHz has 78 PRBs, one too few, which the noise may not tell.
  await expect(app.results).toContainText(/confirmed by simulation.*(the goal is|so take) 35 MHz/);
  const answer = await app.results.textContent();
  expectNear(Number(answer.match(/needs (\d+) PRBs/)[1]), least, 0.02);
  // The reference has more PRBs, so fewer of its sessions are terminated before they meet an outage.
  expectNear(answer.match(/Outage([\d.]+)/)[1] / 100, services[0].outage.mean, 0.04);
  await app.tab('Explore');
  await expect(app.figure('CQI over time')).toBeVisible();

  await drop(app.results, {
    'old.json': projectFile('src/scenario/formats/fixtures/v1-figure-4.json').toString(),
  });
  await expect(app.stat('Blocking')).toContainText('9.65%');
});
