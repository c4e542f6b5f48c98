import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, projectFile, test } from './app.js';

const transfer = (page, text, fileName) =>
  page.evaluateHandle(
    ([contents, name]) => {
      const data = new DataTransfer();
      if (name) data.items.add(new File([contents], name));
      else data.setData('text/plain', contents);
      return data;
    },
    [text, fileName],
  );

test('a demand comes in by Open, drop and paste, and the page says what it did', async ({ app, page }) => {
  const demand = page.getByRole('region', { name: 'Demand' });
  await app.upload('Open file', 'book.xlsx', projectFile('src/import/fixtures/openpyxl.xlsx'));
  await expect(demand.getByRole('status')).toContainText('“book.xlsx” gave 3 demand sizes');

  await demand.dispatchEvent('drop', {
    dataTransfer: await transfer(page, 'PRBs;Sessions\n4;300\n9;100\n', 'counts.csv'),
  });
  await expect(app.field('Probability, row 1')).toHaveValue('0.75');
  await expect(demand.getByRole('status')).toContainText(/scaled/i);

  await app
    .field('Units, row 1')
    .evaluate(
      (field, clipboardData) =>
        field.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true })),
      await transfer(page, '7\t40%\n8\t60%\n'),
    );
  await expect(app.field('Units, row 2')).toHaveValue('8');

  await app.button('Paste').click();
  await app.fill({ 'Pasted text': '2,0.5\n5,-0.1' });
  await app.button('Read').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/line 2.*negative/i);
  await page.keyboard.press('Escape');
  await app.upload('Open file', 'huge.csv', Buffer.alloc(6e6, '1\n'));
  await expect(demand.getByRole('alert')).toContainText('5 MB');
  await expect(app.field('Units, row 2')).toHaveValue('8');
});

test('an exported demand reads back', async ({ app }) => {
  await app.button('Figure 6').click();
  const { name, bytes } = await app.download(app.button('Demand distribution as CSV'));
  await app.button('Figure 4').click();
  await app.upload('Open file', name, bytes);
  await expect(app.field('Probability, row 12')).toHaveValue('0.044');
});

test('a title stays plain text in the page, the SVG, file names and spreadsheets', async ({ app, page }) => {
  const title = '=1+1 </text><script>alert(1)</script> & ../etc';
  await app.fill({ 'Scenario title': title });
  await expect(page).toHaveTitle(`${title} – ReLS Calculator`);
  expect((await app.csv(app.figure('(a)'))).text.split('\r\n')[0]).toBe(
    `# ${title}: (a) Blocking and termination`,
  );

  await app.button('Termination, old', app.figure('(a)')).click();
  const { name, bytes } = await app.download(app.button('Export SVG', app.figure('(a)')));
  expect(name).toBe('1-1-text-script-alert-1-script-etc-a-blocking-and-termination.svg');
  expect(bytes.toString()).not.toMatch(/var\(|class=|<script/);
  const texts = await page.evaluate((svg) => {
    const parsed = new DOMParser().parseFromString(svg, 'image/svg+xml');
    return [...parsed.querySelectorAll('text, parsererror')].map((element) =>
      element.textContent.replaceAll('\u00a0', ' '),
    );
  }, bytes.toString());
  expect(texts[0]).toBe(title);
  expect(texts).toEqual(
    expect.arrayContaining([
      'Arrival rate λ',
      'Probability',
      'Blocking, exact',
      '0.14',
      expect.stringContaining('N = 100, R = 100, μ = 1, γ = 2'),
    ]),
  );
  expect(texts).not.toContain('Termination, old');
});

test('the script of each view runs, and gives the page’s result', async ({ app, page }) => {
  async function runScript() {
    await app.settled();
    await app.button('Script').click();
    const input = await app.field('Script text').inputValue();
    await page.keyboard.press('Escape');
    // From the project's root, the package's name resolves to the project.
    const cwd = fileURLToPath(new URL('..', import.meta.url));
    return execFileSync(process.execPath, ['--input-type=module'], {
      input,
      cwd,
      env: { ...process.env, FORCE_COLOR: '0' },
    }).toString();
  }
  await app.button('Figure 6').click();
  expect(await runScript()).toContain('0.138599');
  await app.tab('Plan');
  await app.fill({ 'Arrival rate': 0.1, 'Termination limit': 5 });
  expect(await runScript()).toContain('value: 189');

  await app.tab('Verify');
  await app.choose('Current point');
  await app.button('Run simulation').click();
  await expect(app.results).toContainText('Every interval');
  await app.settled();
  const { rows } = await app.csv(page.locator('.table-card'));
  expect(await runScript()).toContain(String(rows[0].Simulated));
  await app.tab('Distributions');
  expect(JSON.parse(await runScript()).blockingBySize).toHaveLength(12);
  await app.tab('Accuracy map');
  expect((await runScript()).match(/ exact$/gm)).toHaveLength(10);
});
