import { expect, expectNear, projectFile, test } from './app.js';

const TOWN_RADIUS = JSON.parse(projectFile('src/radio/fixtures/cell-edge.json')).cases.find(
  ({ goal }) => goal?.vary === 'radius',
).value;

test.beforeEach(({ app }) => app.tab('Plan'));

test('capacity: the answer in the model’s words, the limits in the chart, and Apply', async ({ app }) => {
  await app.fill({ 'Arrival rate': 15, 'Termination limit': 1 });
  await expect(app.results).toContainText('You need 132 resource units');
  await app.settled();
  await expect(app.results).not.toContainText(/cell|PRB|carrier/);
  await expect(app.figure('Around the answer').locator('.guide')).toHaveCount(2);
  await app.button('Apply').click();
  await expect(app.field('Capacity')).toHaveValue('132');
});

test('servers: a warning when more fail again, and a reason when none will do', async ({ app }) => {
  await app.choose('Fewest servers');
  await app.fill({ 'Arrival rate': 15, 'Blocking limit': 9, 'Termination limit': '3,6' });
  await expect(app.results).toContainText('You need 18 servers');
  await expect(app.results).toContainText('fails again at 20–');
  await app.fill({ 'Blocking limit': 8, 'Termination limit': 3 });
  await expect(app.results).toContainText(/No value meets this goal.*Capacity is the limit/);
});

test('arrival rate', async ({ app }) => {
  await app.button('Figure 6').click();
  await app.choose('Most traffic');
  await app.fill({ Capacity: 132, 'Blocking limit': 2, 'Termination limit': 5 });
  await expect(app.results).toContainText('up to 0.03596 arrivals per time unit, or 1.079 Erlangs');
  await expect(app.results).toContainText(/Termination5\.00% against 5%this limit binds/);
});

test('a long search streams and can be stopped', async ({ app }) => {
  await app.button('Figure 6').click();
  await app.fill({ Servers: 1000, 'Arrival rate': 6 });
  await expect(app.results).toContainText(/Searching: [1-9]\d* values? tried/);
  await app.button('Stop').click();
  await expect(app.results).toContainText('Stopped without an answer');
  await expect(app.button('Apply')).toHaveCount(0);
  await app.button('Search again').click();
  await expect(app.results).toContainText('Searching');
});

test('the page gives the numbers of the worked example in the docs', async ({ app, page }) => {
  await app.example('A town on LTE');
  await app.tab('Plan');
  await app.choose('Largest radius');
  await app.fill({ 'Area to serve': 20 });
  await expect(app.results).toContainText('confirmed by simulation', { timeout: 90_000 });
  await app.settled();
  const example = projectFile('docs/planning.md')
    .toString()
    .split('## A worked example')[1]
    .split('\n## ')[0];
  const quoted = [...example.matchAll(/\*\*(.*?)\*\*/gs)].map(([, text]) => text.replace(/\s+/g, ' '));
  expect(quoted.length).toBeGreaterThan(6);
  for (const text of quoted) await expect(app.results).toContainText(text);

  await page.getByText('Working and assumptions').click();
  const { rows } = await app.csv(page.locator('.working'));
  const valueOf = (item) => rows.find(({ Item }) => Item === item).Value;
  const radius = valueOf('Cell radius, m');
  expectNear(radius, TOWN_RADIUS, 0.03);
  expect(valueOf('Sites')).toBe(Math.ceil(20e6 / (1.5 * Math.sqrt(3) * radius ** 2)));
  expect(valueOf('Transmit power')).toBe(46);

  await app.button('Apply').click();
  await expect(app.field('Cell radius')).toHaveValue(String(valueOf('Cell radius, m, at least (95%)')));
});

test('an answer that is still being simulated says so, also after Stop, with the coverage beside it', async ({
  app,
  page,
}) => {
  await app.example('100 MHz mid-band cell');
  await app.tab('Plan');
  await app.fill({ 'Blocking limit': 0.05, 'Termination limit': 0.1, 'Cell radius': 600 });
  await expect(app.results).toContainText(
    /needs about \d+ PRBs.simulated, not yet confirmedThe simulation’s noise puts it between/,
  );
  await app.button('Stop').click();
  await expect(app.results).toContainText(/not yet confirmed.*Stopped/);
  await expect(app.button('Confirm again')).toBeFocused();
  await expect(app.button('Apply')).toHaveCount(0);
  await expect(page.locator('.answer .warning')).toContainText(/\d+% of users are out of coverage/);
  await expect(app.results).toContainText('downlink only');
});

test('a reason names a service as the user does', async ({ app }) => {
  await app.fill({ 'Signal rate': 0, Capacity: 1000 });
  await app.button('Add service').click();
  await app.fill({ 'Name of the service': 'Service 1 of $&' });
  await app.upload('Open file', 'huge.csv', 'units,probability\n2000,1');
  await app.choose('Most traffic');
  await expect(app.results).toContainText(/No value meets this goal.*for Service 1 of \$&/);
});
