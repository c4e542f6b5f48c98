import { expect, test } from './app.js';

test('fields take commas, fractions and exponents, beyond the slider too', async ({ app }) => {
  await app.fill({ 'Arrival rate': '2e3', 'Service rate': '300/3', 'Signal rate': '200,0' });
  await app.settled();
  // Figure 4 in another time unit.
  await expect(app.stat('Blocking')).toContainText('9.65%');
  await expect(app.field('Arrival rate')).toHaveValue('2000');
});

test('bad input names the field and the limits, and loses nothing', async ({ app, page }) => {
  await app.fill({ Capacity: '10001', 'Service rate': 'fast', Points: '202', From: '30' });
  await expect(page.getByRole('alert')).toHaveText([
    /Capacity must be a whole number from 1 to 10,000/,
    /Service rate must be a number .* not “fast”/,
    /must start below its end/,
    /Points must be a whole number from 2 to 201/,
  ]);
  await expect(app.field('Service rate')).toHaveValue('fast');
  await expect(app.stat('Blocking')).toContainText('9.65%');

  await app.fill({ To: '40' });
  await expect(page.locator('.numbers tbody th').first()).toHaveText('30');
  await app.button('Figure 4').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a refused value typed key by key leaves none of its prefixes behind', async ({ app, page }) => {
  await app.field('Capacity').selectText();
  await page.keyboard.type('20000');
  await page.keyboard.press('Tab');
  await expect(app.field('Capacity')).toHaveValue('20000');
  await expect(page.getByRole('alert')).toContainText('Still using 100.');
  await app.field('Arrival rate').selectText();
  await page.keyboard.type('500');
  await page.keyboard.press('Escape');
  await expect(app.field('Arrival rate')).toHaveValue('20');
  await expect(app.field('To')).toHaveValue('23');
  await expect(app.button('Undo')).toBeDisabled();
});

test('Ctrl+Z in a field takes back the whole number, and refused text costs no step', async ({
  app,
  page,
}) => {
  const capacity = app.field('Capacity');
  await capacity.selectText();
  await page.keyboard.type('150');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Control+z');
  await expect(capacity).toHaveValue('100');
  await page.keyboard.press('Control+y');
  await page.keyboard.type('x');
  await page.keyboard.press('Control+z');
  await expect(capacity).toHaveValue('150');
});

test('refused text stays out of another service’s fields, and a long table is cleared', async ({
  app,
  page,
}) => {
  await app.fill({ Geometric: 0.05 });
  await app.choose('Table');
  await app.button('Add service').click();
  await app.fill({ 'Units, row 2$': 'two', 'Service rate': 'fast' });
  await expect(page.getByRole('alert')).toHaveCount(2);
  await page.getByRole('group', { name: 'Services' }).getByRole('button').first().click();
  await expect(app.field('Units, row 2$')).toHaveValue('2');
  await expect(page.getByRole('alert')).toHaveCount(0);

  await expect(app.field('Units')).toHaveCount(100);
  await app.button('Clear').click();
  await expect(app.field('Units')).toBeFocused();
  await page.keyboard.press('Control+z');
  await expect(app.field('Units')).toHaveCount(100);
});

test('the demand table keeps the focus through edits, additions and deletions', async ({ app, page }) => {
  await app.button('Figure 6').click();
  const demand = page.getByRole('region', { name: 'Demand' });
  await app.button('Add row').click();
  await page.keyboard.type('80');
  await page.keyboard.press('Tab');
  const place = await app.field('Probability, row 13').boundingBox();
  await page.keyboard.type('0,25');
  await expect(app.field('Probability, row 13')).toBeFocused();
  await expect(demand).toContainText('The rows sum to 1.25');
  await expect(demand).toContainText('20.0% of demands exceed the capacity of 70');
  expect(await app.field('Probability, row 13').boundingBox()).toEqual(place);
  await app.settled();
  const scaled = await app.stat('Blocking').textContent();

  await app.button('Normalise').click();
  await expect(app.field('Probability, row 13')).toHaveValue('0.2');
  await app.settled();
  await expect(app.stat('Blocking')).toHaveText(scaled);

  await app.button('Delete row 13').press('Enter');
  await expect(app.button('Delete row 12')).toBeFocused();
  await expect(app.stat('Blocking')).toContainText('27.0%');
});

test('switching to a table fills it with the same demand', async ({ app }) => {
  await app.choose('Table');
  await expect(app.field('Probability, row 2$')).toHaveValue('0.16');
  await app.settled();
  await expect(app.stat('Blocking')).toContainText('9.65%');
});

test('undo and redo take a drag as one step', async ({ app, page }) => {
  await app.fill({ Servers: 50 });
  const box = await app.slider('Capacity').boundingBox();
  await page.mouse.move(box.x + box.width / 3, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 10 });
  await page.mouse.up();
  const dragged = await app.field('Capacity').inputValue();
  expect(Number(dragged)).toBeGreaterThan(140);

  await page.keyboard.press('Control+z');
  await expect(app.field('Capacity')).toHaveValue('100');
  await expect(app.field('Servers')).toHaveValue('50');
  await app.button('Undo').click();
  await expect(app.field('Servers')).toHaveValue('100');
  await app.button('Redo').click();
  await app.button('Redo').click();
  await expect(app.field('Capacity')).toHaveValue(dragged);
});

test('a pinned baseline leaves ghosts, the change and the differences', async ({ app, page }) => {
  const pinned = await app.figure('(a)').locator('.series-blocking-exact path').getAttribute('d');
  await app.button('Pin as baseline').click();
  await app.fill({ 'Signal rate': 4 });
  await app.settled();
  await page.reload();
  await app.settled();
  await expect(app.stat('Blocking')).toContainText(/8\.12%.*−15\.8% from baseline 9\.65%/);
  await expect(app.stat('Baseline')).toContainText('Signal rate γ 2 → 4');
  const ghosts = app.figure('(a)').locator('.ghost');
  await expect(ghosts).toHaveCount(6);
  expect((await ghosts.first().getAttribute('d')).split('L')).toHaveLength(pinned.split('L').length);
  await app.button('Unpin').click();
  await expect(ghosts).toHaveCount(0);
});

test('a slider stretches to hold a typed value', async ({ app }) => {
  await app.fill({ Capacity: 400, 'Signal rate': 0.005, Points: 2 });
  await app.slider('Capacity').press('ArrowLeft');
  await expect(app.field('Capacity')).toHaveValue('399');
  await app.slider('Signal rate').press('ArrowRight');
  await expect(app.field('Signal rate')).toHaveValue('0.00525');
});

test('the offered Erlangs fit their field, whatever their digits', async ({ app }) => {
  for (const [arrivalRate, shown] of [
    [14.987654, '14.99'],
    [123456.7, '123457'],
    [0.000123456, '0.0001235'],
    [9.87654e11, '9.877e11'],
  ]) {
    await app.fill({ 'Arrival rate': arrivalRate });
    await expect(app.field('Offered Erlangs')).toHaveValue(shown);
    expect(
      await app.field('Offered Erlangs').evaluate((field) => field.scrollWidth - field.clientWidth),
    ).toBe(0);
  }
});
