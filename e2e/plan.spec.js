import { cellNamed, expect, expectNear, projectFile, test } from './app.js';

test.beforeEach(({ app }) => app.tab('Plan'));

test('capacity: the answer, its carrier, the limits in the chart, and Apply', async ({ app }) => {
  await app.fill({ 'Arrival rate': 15, 'Termination limit': 1 });
  await expect(app.results).toContainText('You need 132 resource units');
  await expect(app.results).toContainText('25 MHz at 15 kHz in FR1 (133 PRBs)');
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
  await expect(app.results).toContainText('up to 0.03596 arrivals');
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
  await app.button('100 MHz mid-band cell').click();
  await app.fill({ 'Sessions an hour': 900 });
  await expect(app.field('Capacity')).toHaveValue('273');
  await expect(app.results).toContainText('confirmed by simulation', { timeout: 90_000 });
  await app.settled();
  const example = projectFile('docs/planning.md')
    .toString()
    .split('## A worked example')[1]
    .split('\n## ')[0];
  const quoted = [...example.matchAll(/\*\*(.*?)\*\*/gs)].map(([, text]) => text);
  expect(quoted.length).toBeGreaterThan(6);
  for (const text of quoted) await expect(page.getByRole('main')).toContainText(text);
  const answer = parseInt(await page.locator('.sentence strong').textContent());
  expectNear(answer, cellNamed('mid-band example').least, 0.02);

  // The advised carrier keeps the power density, and so the demand that it was chosen for.
  await app.button('Use 90 MHz').click();
  await expect(app.field('Capacity')).toHaveValue('245');
  expectNear(Number(await app.field('Transmit power').inputValue()), 44 + 10 * Math.log10(0.9), 1e-3);
  await expect(page.getByRole('main')).toContainText('needs 8.48 on average');
});

test('an estimate stays marked as one while it is simulated, and after Stop', async ({ app, page }) => {
  await app.button('28 GHz cell in a crowd').click();
  await expect(app.results).toContainText(/You need about \d+ PRBs.estimate, not confirmed/);
  await expect(page.getByRole('progressbar', { name: 'Confirmation' })).not.toHaveAttribute('value', '0');
  await app.button('Stop').click();
  await app.settled();
  await expect(app.results).toContainText(/Stopped.*estimate, not confirmed/);
  await expect(app.button('Confirm again')).toBeFocused();
  await expect(app.button('Try again')).toHaveCount(0);
});

test('the builder offers only valid carriers, marks impossible input, and travels in the link', async ({
  app,
  page,
}) => {
  await app.button('28 GHz cell in a crowd').click();
  await page.getByLabel('Subcarrier spacing').selectOption({ label: '60 kHz' });
  await expect(page.getByLabel('Bandwidth').getByRole('option')).toHaveText([
    /^50 MHz/,
    /^100 MHz/,
    /^200 MHz/,
  ]);
  await page.getByLabel('Bandwidth').selectOption({ index: 1 });
  await expect(app.field('Capacity')).toHaveValue('132');

  await app.fill({ 'Cell radius': 5000, 'Transmit power': -30 });
  await expect(app.field('Cell radius')).toHaveAccessibleDescription(/No user is in coverage/);
  await app.fill({ 'Antenna height': '1,6', 'Blocking limit': 3 });
  await page.reload();
  await expect(app.field('Antenna height')).toHaveAccessibleDescription(/above head height/);
  await expect(app.field('Blocking limit')).toHaveValue('3');
  await expect(app.field('Capacity')).toHaveValue('132');
});

test('pasted CQI counts give the sizes of the paper’s Table 6', async ({ app, page }) => {
  await app.choose('Counts');
  await page.getByText('More inputs').click();
  await page.getByLabel('CQI table').selectOption({ index: 0 });
  // The paper's 5 Mbit/s, without the fifteenth of the time that the cyclic prefix takes.
  await app.fill({ Bitrate: '14/3', 'Usable share': 1 });
  await app.button('Paste counts').click();
  await app.fill({ 'Pasted text': `0 ${'10 '.repeat(14)}` });
  await app.button('Read').click();
  await app.button('Use this cell').click();
  await expect(page.getByRole('main')).toContainText('The system follows this cell');
  const sizes = await app
    .field('Units, row')
    .evaluateAll((fields) => fields.map((field) => Number(field.value)));
  expect(sizes).toEqual([3, 4, 5, 6, 8, 10, 12, 16, 24, 37, 60]);
});
