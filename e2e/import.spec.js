import AxeBuilder from '@axe-core/playwright';
import { readdirSync, readFileSync } from 'node:fs';
import { DIST } from '../scripts/serve.js';
import { buildWorkbook } from '../src/import/fixtures/build-workbook.ts';
import { drop, expect, expectNear, projectFile, test } from './app.js';

/** A made-up log of 30 columns. Its downlink CQI goes round `cqis`, one a second. */
function log(rows, header = 'dl_cqi', cqis = [7, 7, 12]) {
  const others = Array.from({ length: 27 }, (_, i) => `x${i}`);
  const line = (row) => [
    1735689600000 + 1000 * row,
    ...others.map((_, i) => (row * i) % 97),
    3,
    cqis[row % cqis.length],
  ];
  const names = ['Timestamp', ...others, header === 'dl_cqi' ? 'ul_cqi' : 'ul_mcs', header];
  return [names, ...Array.from({ length: rows }, (_, row) => line(row))].join('\n');
}

const readers = (page) => page.workers().filter((worker) => worker.url().includes('import-worker')).length;

/** In the Model view, where nothing is simulated. */
async function openCell(app) {
  await app.tab('Model');
  await app.choose('Radio cell');
  await app.choose('Counts');
  return app.button('Open CQI file');
}

test('no chunk imports the entry of a worker, which WebKit would run again', () => {
  const names = readdirSync(`${DIST}/assets`).filter((name) => name.endsWith('.js'));
  const code = names.map((name) => readFileSync(`${DIST}/assets/${name}`, 'utf8')).join('\n');
  const entries = [...code.matchAll(/new Worker\([^.]*?([\w-]+\.js)/g)].map(([, name]) => name);
  expect(entries.filter((name) => names.includes(name)).length).toBeGreaterThanOrEqual(2);
  const imported = [...code.matchAll(/(?:from|import)\s*\(?["'`]\.\/([\w.-]+\.js)/g)].map(([, name]) => name);
  expect(imported.length).toBeGreaterThan(0);
  expect(imported.filter((name) => entries.includes(name))).toEqual([]);
});

test('logs dropped together are read by the columns that the user chooses', async ({ app, page }) => {
  await app.tab('Model');
  await drop(page.getByRole('region', { name: 'Demand' }), { 'a.csv': log(300), 'b.csv': log(30) });
  await app.button('Use for the radio cell').click();
  const dialog = page.getByRole('dialog', { name: 'Choose the columns' });
  await expect(dialog).toContainText('“ul_cqi” or “dl_cqi”');
  await expect(dialog.getByRole('columnheader', { name: 'dl_cqi' })).toBeInViewport();
  await expect(app.button('Use these')).toBeDisabled();
  expect((await new AxeBuilder({ page }).setLegacyMode().include('dialog').analyze()).violations).toEqual([]);

  await dialog.getByLabel('CQI', { exact: true }).selectOption('dl_cqi');
  await app.button('Use these').click();
  const report = page.getByRole('status').filter({ hasText: '2 files gave a log' });
  await expect(report).toContainText('Took the CQI from “dl_cqi” and the time from “Timestamp”');
  await expect(report).toContainText('330 reports, which cover 5.47 min');

  await app.button('Choose other columns').click();
  await dialog.getByLabel('Time', { exact: true }).selectOption('None');
  await app.button('Use these').click();
  await expect(app.field('CQI 7')).toHaveValue('220');
  await expect(page.getByRole('status').filter({ hasText: 'gave CQI counts' })).toBeVisible();
});

test('cells that share each time are asked about, and filler zeros can be taken as missing', async ({
  app,
  page,
}) => {
  const rows = [10, 11, 12].flatMap((hour) => [`${hour}:00,north,0`, `${hour}:00,south,9`]);
  await drop(await openCell(app), { 'hourly.csv': ['Time,Zelle,CQI', ...rows].join('\n') });
  await expect(page.getByRole('dialog').getByLabel('User or cell').locator(':checked')).toHaveText('Zelle');
  await app.button('Use these').click();
  const report = page.getByRole('status').filter({ hasText: 'gave a log' });
  await expect(report).toContainText(/6 reports, which cover 4 h.*50% of the reports/);
  await expect(page.locator('.callout.warning[role=alert]')).toHaveText([
    /^50%.*becomes outage/,
    /60 min apart/,
  ]);
  await app.button('Take CQI 0 as missing').click();
  await expect(report).toContainText('3 reports, which cover 2 h');
  await app.button('Take CQI 0 as no link').click();
  await expect(report).toContainText('6 reports');
});

test('CQI data dropped on the demand is offered to the cell', async ({ app, page }) => {
  const demand = page.getByRole('region', { name: 'Demand' });
  await app.tab('Model');
  await drop(demand, { 'cqi.csv': 'CQI,Count\n7,120\n9,560\n12,80\n' });
  await expect(demand.getByRole('alert')).toContainText('These are CQIs');
  await app.button('Use for the radio cell').click();
  await expect(page.getByRole('radio', { name: 'Radio cell' })).toBeChecked();
  await expect(app.field('CQI 9')).toHaveValue('560');
});

test('a file dropped anywhere goes by what it is, and else by the system in view', async ({ app, page }) => {
  const anywhere = page.getByRole('main');
  const report = (text) => page.getByRole('status').filter({ hasText: text });
  // Verify simulates nothing unasked.
  await app.tab('Verify');
  await drop(anywhere, { 'drive.csv': log(30, 'CQI') });
  await expect(report('“drive.csv” gave a log')).not.toContainText('earlier log');
  await drop(anywhere, { 'next.csv': log(20, 'CQI') });
  await expect(report('“next.csv” gave a log')).toContainText('replaces the earlier log');

  await drop(anywhere, { 'headed.csv': 'Units,Probability\n2,0.25\n5,0.75\n' });
  await expect(report('“headed.csv” gave 2 demand sizes')).toBeVisible();
  await drop(anywhere, { 'bare.csv': '3,0.5\n7,0.5\n' });
  await expect(app.field('Units, row 2')).toHaveValue('7');

  await app.choose('Radio cell');
  await drop(anywhere, { 'bare.csv': '3,0.5\n7,0.5\n' });
  await expect(report('“bare.csv” gave CQI counts')).toContainText('The earlier log is kept');
  await expect(app.button('Remove the log')).toBeVisible();
  await drop(app.button('Open CQI file'), { 'headed.csv': 'Units,Probability\n2,0.25\n5,0.75\n' });
  await app.button('Use as a demand of the paper’s model').click();
  await expect(app.field('Units, row 2')).toHaveValue('5');
});

test('a rank from a log or a workbook divides the need, until counts come without one', async ({
  app,
  page,
}) => {
  await openCell(app);
  const need = page.locator('dt:text-is("PRBs a session") + dd:not(.stale)');
  async function needAfter(name, contents) {
    await app.upload('Open CQI file', name, contents);
    await expect(page.getByText(`“${name}” gave`)).toBeVisible();
    return Number(await need.textContent());
  }
  const saved = async () =>
    JSON.parse((await app.download(app.button('Save scenario'))).bytes).cell.system.radio;
  // The need is rounded up to a twentieth of a PRB.
  const plain = await needAfter('plain.csv', 'time,CQI\n0,3\n1,3\n2,3');
  expectNear(await needAfter('ranked.csv', 'time,CQI,RI\n0,3,2\n1,3,2\n2,3,2'), plain / 2, 0.02);
  const book = buildWorkbook({
    Drive: [
      ['CQI', 'Rank', 'Count'],
      [3, 4, 50],
    ],
  });
  expectNear(await needAfter('ranked.xlsx', book), plain / 4, 0.03);
  expect((await saved()).countsByRank[3][2]).toBe(50);

  expectNear(await needAfter('counts.csv', 'CQI,Count\n3,70'), plain, 0.02);
  const { countsByRank, log } = await saved();
  expect([countsByRank, log.layers]).toEqual([undefined, [2]]);
});

test('a log that is too long for a link is offered as a file, and left out if it is not in view', async ({
  app,
  page,
}) => {
  await drop(await openCell(app), {
    'long.csv': `time,CQI\n${Array.from({ length: 70_000 }, (_, i) => `${i},${7 + (i % 5)}`).join('\n')}`,
  });
  const { bytes } = await app.download(app.button('Save with the log'));
  expect(JSON.parse(bytes).cell.system.radio.log.cqi.length).toBeGreaterThan(69_990);
  expect(page.url()).not.toContain('#');
  await app.button('Copy link').click();
  const notices = page.locator('.notices');
  await expect(notices.getByRole('alert')).toContainText('too long for a link');

  await app.button('Figure 6').click();
  await expect(notices).toBeEmpty();
  const link = await app.copyLink();
  await expect(notices).toContainText('The link leaves out the radio cell’s CQI log');
  await app.open(link);
  await expect(app.field('Capacity')).toHaveValue('70');
  await expect(notices).toBeEmpty();
});

test('a table with a class column is offered as services', async ({ app, page }) => {
  const demand = page.getByRole('region', { name: 'Demand' });
  await app.fill({ 'Arrival rate': 10 });
  await drop(demand, {
    'two.csv': 'Class,Units,Count\ncalls,1,600\ncalls,2,200\nvideo,5,50\nvideo,12,150\n',
  });
  await expect(demand.getByRole('alert')).toContainText('“calls” and “video”');
  await expect(app.button('Use as 2 services')).toBeInViewport();
  await app.button('Use as 2 services').click();
  await expect(demand).toContainText('a customer of calls asks for');
  await expect(app.field('Probability, row 1')).toHaveValue('0.75');
  await expect(app.field('Arrival rate')).toHaveValue('8');
});

/** Holds back a reader's code, and with it the read, until the function that it returns is called. */
async function holdReader(page, name) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.context().route(`**/${name}-*.js`, (route) => released.then(() => route.continue()));
  return release;
}

test('a file goes to the service that it was opened for, or waits if that is gone', async ({ app, page }) => {
  const demand = page.getByRole('region', { name: 'Demand' });
  const chip = (name) => app.button(name, page.getByRole('group', { name: 'Services' }));
  await drop(demand, { 'abc.csv': 'Class,Units,Count\na,1,6\na,2,2\nb,5,1\nc,7,1\n' });
  await app.button('Use as 3 services').click();
  const release = await holdReader(page, 'read-demand');
  await chip('c').click();
  await drop(demand, { 'xy.csv': 'Class,Units\nx,11\nx,11\ny,12\n' });
  await chip('a').click();
  await app.button('Remove', page.locator('.service-tools')).click();
  release();
  await expect(demand.getByRole('status')).toContainText('gave 2 demand sizes for c.');
  await expect(app.field('Units, row 1')).toHaveValue('5');
  await app.button('Use as 2 services').click();
  await expect(page.getByRole('group', { name: 'Services' })).toHaveText('bxy');

  const releaseNext = await holdReader(page, 'read-demand');
  await drop(demand, { 'late.csv': 'Units,Count\n9,1\n' });
  await app.button('Remove', page.locator('.service-tools')).click();
  releaseNext();
  await expect(demand.getByRole('alert')).toContainText('a service that is no longer there');
  await expect(app.field('Units, row 1')).toHaveValue('11');
  await app.button('Use for the chosen service').click();
  await expect(app.field('Units, row 1')).toHaveValue('9');
});

test('a CQI log is read on while another tab is open, and its report waits', async ({ app, page }) => {
  const release = await holdReader(page, 'read-cqi');
  await drop(await openCell(app), { 'drive.csv': log(30, 'CQI') });
  await expect.poll(() => readers(page)).toBe(1);
  await app.choose('Paper’s model');
  await app.tab('Plan');
  release();
  await expect.poll(() => readers(page)).toBe(0);
  await expect(page.getByRole('status').filter({ hasText: 'gave a log' })).toContainText('30 reports');
});

test('a refused, oversized or stopped read changes nothing, and leaves no worker', async ({ app, page }) => {
  const open = await openCell(app);
  const before = await app.field('CQI 7').inputValue();
  await drop(open, { 'cdf.csv': 'CQI,CDF\n7,0.35\n15,1\n' });
  await expect(page.getByRole('alert')).toContainText('Line 2: “CDF” is cumulative');

  await app.button('Paste counts').click();
  await app.field('Pasted text').evaluate((field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', '9'.repeat(53e6));
    field.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('more than 50 MB');
  await page.keyboard.press('Escape');

  // The reader's code never arrives, so the read is still under way when it is stopped.
  await page.context().route('**/read-cqi-*.js', () => {});
  await drop(open, { 'slow.csv': log(30, 'CQI') });
  await expect.poll(() => readers(page)).toBe(1);
  await expect(page.getByRole('progressbar', { name: '“slow.csv” is being read' })).toBeVisible();
  await app.button('Stop', page.locator('.import-progress')).click();
  await expect.poll(() => readers(page)).toBe(0);
  await expect(app.field('CQI 7')).toHaveValue(before);
});

test('a scenario file saved again in Windows-1252 or UTF-16 keeps its accents', async ({ app, page }) => {
  const scenario = JSON.parse(projectFile('src/scenario/formats/fixtures/v1-figure-4.json'));
  const file = (title) => JSON.stringify({ ...scenario, title });
  await app.upload('Open scenario', 'a.json', Buffer.from(file('Orléans, Größe'), 'latin1'));
  await expect(app.field('Scenario title')).toHaveValue('Orléans, Größe');
  await expect(page.getByText('was read as windows-1252')).toBeVisible();
  await app.upload('Open scenario', 'b.json', Buffer.from(`\ufeff${file('Łódź')}`, 'utf16le'));
  await expect(app.field('Scenario title')).toHaveValue('Łódź');
});

test('a field marked % takes the sign', async ({ app }) => {
  await app.tab('Plan');
  await app.fill({ 'Termination limit': '2%' });
  await app.field('Termination limit').blur();
  await expect(app.field('Termination limit')).toHaveValue('2');
});
