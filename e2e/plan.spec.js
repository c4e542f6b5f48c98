import { expect, projectFile, test } from './app.js';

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
  await expect(app.field('Capacity')).toHaveValue('273');
  await app.settled();
  const example = projectFile('docs/planning.md')
    .toString()
    .split('## A worked example')[1]
    .split('\n## ')[0];
  const quoted = [...example.matchAll(/\*\*(.*?\d.*?)\*\*/g)].map(([, text]) => text);
  expect(quoted.length).toBeGreaterThan(6);
  for (const text of quoted) await expect(page.getByRole('main')).toContainText(text);
});

test('the carrier that is advised meets the goal, from whichever bandwidth one starts', async ({
  app,
  page,
}) => {
  await app.button('100 MHz mid-band cell').click();
  await page.getByLabel('Bandwidth').selectOption({ label: '20 MHz, 51 PRBs' });
  await app.button('Use 80 MHz').click();
  await app.tab('Explore');
  await app.settled();
  const percent = async (name) => parseFloat(await app.stat(name).locator('strong').textContent());
  expect(await percent('Blocking')).toBeLessThan(1);
  expect(await percent('Termination of accepted')).toBeLessThan(2);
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
  await app.fill({ Bitrate: 5, 'Usable share': 1 });
  await app.button('Paste counts').click();
  await app.fill({ 'Pasted text': `0 ${'10 '.repeat(14)}` });
  await app.button('Read').click();
  await app.button('Use this cell').click();
  const sizes = await app
    .field('Units, row')
    .evaluateAll((fields) => fields.map((field) => Number(field.value)));
  expect(sizes).toEqual([3, 4, 5, 6, 8, 10, 12, 16, 24, 37, 60]);
});
