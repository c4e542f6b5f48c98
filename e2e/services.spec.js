import { App, expect, expectNear, mixNamed, test } from './app.js';

const HOSTILE = '=1+1<b>';

test('three services are built from the first screen, dimensioned, and reopened from their link', async ({
  app,
  page,
  context,
}) => {
  // The reference has two services. Splitting the first into two alike changes nothing.
  const { chain, real } = mixNamed('geometric demands');
  await app.fill({ 'Arrival rate': 5, Points: 3 });
  await app.button('Add service').click();
  await app.fill({ 'Name of the service': HOSTILE, 'Arrival rate': 5 });
  await app.button('Add service').click();
  await app.option('Add guard');
  await expect(app.slider('Guard')).toBeFocused();
  await app.fill({ 'Name of the service': 'Games', 'Arrival rate': 4, 'Mean duration': 5 });
  await app.fill({ 'Signal rate': 0.1, Geometric: 0.6, Guard: 5 });
  await app.select('Sweep', 'Load of all services');

  await test.step('Explore has the estimate, and the simulation beside it', async () => {
    await app.settled();
    const headline = page.locator('.mix-headline');
    await expect(headline).toContainText('approximations are not defined');
    await expect(headline.getByRole('rowheader')).toHaveText(['Service 1', HOSTILE, 'Games', 'All']);
    const rows = (await app.csv(headline)).rows.filter(({ Metric }) => Metric === 'Blocking');
    expect(rows[1].Service).toBe(`'${HOSTILE}`);
    for (const [row, k] of [0, 0, 1].entries()) {
      expectNear(rows[row].Estimate, chain[k].blocking, 1e-5);
      expectNear(rows[row].Simulated, real[k].blocking, 0.04);
    }
    const [, checked] = (await app.csv(app.figure('(a)'))).rows;
    expectNear(checked['Simulated: Blocking, Games'], real[1].blocking, 0.06);
    await expect(app.figure('(a)').locator('.intervals')).toHaveCount(6);
    const shares = (await app.csv(app.figure('(b) Share of the capacity'))).rows[1];
    expectNear(shares['Share of the capacity: Games'], chain[1].meanOccupied / 100, 1e-5);
  });

  await test.step('Plan finds the capacity at which the real system has that blocking', async () => {
    await app.tab('Plan');
    for (let i = 0; i < 6; i++) await app.field('(Blocking|Termination) limit').nth(i).fill('20');
    await app
      .field('Blocking limit')
      .last()
      .fill((102 * real[1].blocking).toFixed(2));
    // At 99 units the blocking is 4% higher. That is about the noise, so it is the range that must hold 100.
    await expect(app.results).toContainText('confirmed by simulation');
    await expect(app.results).toContainText(
      /You need 100 resource units|between (99 and 10[01]|100 and 101) resource/,
    );
    await expect(app.results).toContainText('Decided by the blocking limit of Games');
  });

  const receiver = new App(await context.newPage());
  await receiver.open(await app.copyLink());
  await expect(receiver.results).toHaveText(await app.results.textContent());
  await expect(receiver.field('Guard')).toHaveValue('5');
});

test('services are renamed, copied and removed with undo, under a baseline, and keep the focus', async ({
  app,
  page,
}) => {
  const chips = page.getByRole('group', { name: 'Services' }).getByRole('button');
  await app.fill({ 'Signal rate': 0, Points: 3 });
  await app.button('Pin as baseline').click();
  await app.button('Add service').click();
  await app.fill({ 'Name of the service': 'Video' });
  await app.button('Duplicate').click();
  await expect(chips).toHaveText(['Service 1', 'Video', 'Video copy']);
  await expect(app.stat('Baseline')).toContainText(/Video added.*Video copy added/);
  await expect(app.figure('(a)').locator('.ghost')).toHaveCount(2);

  await chips.first().click();
  await app.button('Remove').press('Enter');
  await expect(chips).toHaveText(['Video', 'Video copy']);
  await app.button('Remove').press('Enter');
  await expect(app.stat('Blocking')).toContainText('exact');
  await expect(app.slider('Arrival rate')).toBeFocused();

  for (const names of [
    ['Video', 'Video copy'],
    ['Service 1', 'Video', 'Video copy'],
    ['Service 1', 'Video'],
    ['Service 1', 'Service 2'],
    [],
  ]) {
    await page.keyboard.press('Control+z');
    await expect(chips).toHaveText(names);
  }
});

test('156 Erlangs need 176 lines at 1%', async ({ app }) => {
  await app.fill({ Geometric: 1, 'Signal rate': 0, 'Mean duration': 180, 'Offered Erlangs': 156 });
  await app.tab('Plan');
  await app.button('Remove the server limit').click();
  await expect(app.results).toContainText('You need 176 resource units.exact');
  let blocking = 1;
  for (let lines = 1; lines <= 176; lines++) blocking = (156 * blocking) / (lines + 156 * blocking);
  await expect(app.results).toContainText(`Blocking${(100 * blocking).toFixed(3)}% against 1%`);
});

test('the example with a guard evens out the blocking, and Verify shows it by service', async ({
  app,
  page,
}) => {
  await app.example('Two rates with a guard');
  await app.settled();
  await expect(page.locator('.mix-headline')).toContainText('Exact figures');
  const { rows } = await app.csv(app.figure('(a)'));
  expect(rows[0]['Blocking, Wide']).toBeGreaterThan(5 * rows[0]['Blocking, Narrow']);
  expectNear(rows[7]['Blocking, Wide'], rows[7]['Blocking, Narrow'], 1e-6);

  await app.tab('Verify');
  await app.choose('Current point');
  await app.fill({ Precision: 5 });
  await app.button('Run simulation').click();
  await expect(page.locator('th.subject')).toHaveText(['Narrow', 'Wide', 'All']);
  await app.tab('Distributions');
  await expect(app.figure('Who is turned away: Wide')).toBeVisible();
});

test('sources keep the offered load, give Engset’s blocking, and Plan finds the most of them', async ({
  app,
}) => {
  await app.fill({ Geometric: 1, 'Signal rate': 0, Capacity: 5, 'Arrival rate': 2 });
  await expect(app.stat('Blocking')).toContainText('3.67%');
  await app.option('Add sources');
  await expect(app.slider('Sources')).toBeFocused();
  await expect(app.field('Rate of one idle source')).toHaveValue('0.25');
  await expect(app.field('Offered Erlangs')).toHaveValue('2');
  await expect(app.results).toContainText(/Exact figures.*1\.66%/);
  await app.fill({ Sources: 1_000_001 });
  await expect(app.field('Sources')).toHaveAccessibleDescription(
    /Sources must be a whole number from 1 to 1,000,000/,
  );

  await app.tab('Plan');
  await app.choose('Most sources');
  await app.fill({ 'Blocking limit': 1.7 });
  await expect(app.results).toContainText(/up to 10 sources.*exact/);
  await app.option('Remove sources');
  await expect(app.results).toContainText('You need 6 resource units');
});

test('with unequal priorities a mix is only simulated, and its pre-emption is shown', async ({
  app,
  page,
}) => {
  await app.fill({ Geometric: 1, 'Signal rate': 0, Capacity: 5, 'Arrival rate': 2 });
  await app.button('Add service').click();
  await app.fill({ 'Arrival rate': 2, Points: 2 });
  await app.option('Add priority');
  await app.fill({ Priority: 1 });
  await app.select('Plot', 'Pre-emption');
  await app.settled();
  await expect(app.results).not.toContainText(/Estimated|Exact/);
  await expect(app.figure('(a) Pre-emption, simulated').locator('.band')).toHaveCount(2);

  // The top service has the lines to itself, and the lowest is blocked as by Erlang B of the whole load.
  const erlangB = (load) => [1, 2, 3, 4, 5].reduce((b, lines) => (load * b) / (lines + load * b), 1);
  const figure = async (service, metric) =>
    (await app.csv(page.locator('.mix-headline'))).rows.find(
      (row) => row.Service === service && row.Metric === metric,
    ).Simulated;
  expectNear(await figure('Service 2', 'Blocking'), erlangB(2), 0.05);
  expectNear(await figure('Service 1', 'Blocking'), erlangB(4), 0.05);
  expectNear(await figure('Service 1', 'Pre-emption'), erlangB(4) - erlangB(2), 0.05);
  await app.choose('Accepted');
  expectNear(await figure('Service 1', 'Pre-emption'), (erlangB(4) - erlangB(2)) / (1 - erlangB(4)), 0.05);

  await app.tab('Plan');
  await expect(app.results).toContainText(/confirmed by simulation.*Pre-emption/);
  await expect(app.results).not.toContainText(/estimate/);
});
