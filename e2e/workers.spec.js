import { expect, expectNear, solved, test } from './app.js';

/** Records every job that the page sends to a worker, and every message channel that it opens. */
async function watch(app) {
  await app.page.addInitScript(() => {
    const seen = (window.seen = { jobs: [], channels: 0 });
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.[0] === 'run') seen.jobs.push(message.argumentList[1].value.kind);
      return post.call(this, message, ...rest);
    };
    window.MessageChannel = class extends MessageChannel {
      constructor() {
        super();
        seen.channels++;
      }
    };
  });
  await app.page.reload();
  await app.settled();
  return () => app.page.evaluate(() => window.seen);
}

const curvesIn = ({ jobs }) => jobs.filter((kind) => kind === 'curve').length;

test('moving the marker, or going back, recomputes no curve', async ({ app }) => {
  const seen = await watch(app);
  await app.button('Figure 6').click();
  await app.settled();
  const before = curvesIn(await seen());
  expect(before).toBe(4);
  await app.button('Figure 4').click();
  await app.fill({ 'Arrival rate': 15 });
  await expect(app.stat('Blocking')).toContainText('4.55%');
  expect(curvesIn(await seen())).toBe(before);
});

test('a hundred rapid inputs leave the last one’s result, and no more workers or ports', async ({
  app,
  page,
}) => {
  const seen = await watch(app);
  const extraChannels = async () => (await seen()).channels - page.workers().length;
  const before = await extraChannels();
  await app.slider('Signal rate').evaluate(async (slider) => {
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
    for (let position = 82; position <= 181; position++) {
      setValue.call(slider, position);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
  });
  await app.settled();
  await expect(app.field('Signal rate')).toHaveValue('4');
  expectNear(
    (await app.plotted('(a)', 'blocking-exact'))[10],
    solved('Figure 5, fastest signals').exact.blocking,
    1e-4,
  );
  expect(page.workers().length).toBeLessThanOrEqual(
    await page.evaluate(() => Math.max(2, navigator.hardwareConcurrency)),
  );
  expect(await extraChannels()).toBe(before);
});

test('a long run streams in behind the approximations, can be stopped, and gives way at once', async ({
  app,
  page,
}) => {
  await app.button('Figure 6').click();
  await app.fill({ 'Service rate': 0.002, Servers: 1000, Capacity: 3300, Points: 201 });
  await expect.poll(async () => (await app.plotted('(a)', 'blocking-new')).length).toBe(201);
  await expect(page.getByText(/Exact curve: [1-9]\d? of 201/)).toBeVisible();
  await expect(app.results).toHaveAttribute('aria-busy', 'true');
  await expect(app.button('Export PNG').first()).toBeDisabled();

  await app.button('Stop').click();
  await app.settled();
  expect((await app.csv(app.figure('(a)'))).text).toMatch(/# Incomplete.*was stopped/);
  await app.button('Try again').click();
  await expect(app.results).toHaveAttribute('aria-busy', 'true');

  await app.button('Figure 7').click();
  await app.settled();
  expectNear(
    (await app.plotted('(a)', 'blocking-exact')).at(-1),
    solved('Figure 7, fastest signals').exact.blocking,
    1e-4,
  );
});

test('where the exact method is too large it says so, and the approximations still draw', async ({
  app,
  page,
}) => {
  const uniform = Array.from({ length: 1000 }, (_, i) => `${i + 1},1`).join('\n');
  await app.fill({ Points: 2 });
  await app.upload('Open file', 'uniform.csv', uniform);
  await expect(app.button('A table has at most 1,000 rows')).toBeDisabled();
  await page.getByLabel('Capacity R', { exact: true }).fill('10000');
  await expect(app.results.getByRole('alert')).toContainText('too much time or memory');
  await app.settled();
  await expect(app.button('Try again')).toHaveCount(0);
  // The two ends, and the current point between them.
  expect(await app.plotted('(a)', 'blocking-new')).toHaveLength(3);
  expect(await app.plotted('(a)', 'blocking-exact')).toHaveLength(0);
  expect((await app.csv(app.figure('(a)'))).text).toMatch(
    /# Incomplete,"?No exact value at 2 of the 2 swept points/,
  );
});

test('a worker that dies is reported and replaced', async ({ app, page }) => {
  await page.workers()[0].evaluate(() =>
    setTimeout(() => {
      throw new Error('crash');
    }),
  );
  await expect(page.getByRole('alert')).toContainText('worker stopped unexpectedly and was restarted');
  await app.button('Figure 6').click();
  await app.settled();
  await expect(app.stat('Blocking')).toContainText('27.0%');
});

test('without WebAssembly the page says so, and gives the same numbers', async ({ app, page, context }) => {
  await expect(app.results).not.toContainText('WebAssembly');
  await context.route('**/worker-*.js', async (route) => {
    const response = await route.fetch();
    const headers = { ...response.headers(), 'content-security-policy': "script-src 'self'" };
    await route.fulfill({ response, headers });
  });
  await page.reload();
  await app.settled();
  await expect(app.results).toContainText('without WebAssembly');
  const { rows } = await app.csv(app.figure('(a)'));
  expectNear(rows.at(-1)['Blocking, exact'], solved('Figure 4, heaviest load').exact.blocking, 1e-6);
});

test('on one core, one worker finishes a simulation and a confirmation', async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 }));
  await page.reload();
  await app.tab('Verify');
  await app.fill({ Precision: 2 });
  await app.button('Run simulation').click();
  await expect(page.getByRole('table').first()).toContainText('±');
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  await app.button('Examples').click();
  await page
    .getByRole('banner')
    .getByRole('button', { name: /mid-band/i })
    .first()
    .click();
  await app.tab('Plan');
  await expect(app.results).toContainText('confirmed by simulation');
  expect(page.workers()).toHaveLength(1);
});
