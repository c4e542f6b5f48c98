import { expect, test } from 'vitest';
import { NEW_RADIO_SYSTEM } from '../scenario/presets.ts';
import { Runner } from './runner.ts';

const huge = { ...NEW_RADIO_SYSTEM, servers: 1000, capacity: 10_000, arrivalRate: 19 };

test('a cancel ends a solve midway, within one slice', async () => {
  let pauses = 0;
  const runner = new Runner(async () => {
    if (++pauses === 40) runner.cancel(1);
  });
  const outcome = await runner.run(1, {
    kind: 'curve',
    system: huge,
    parameter: 'arrivalRate',
    values: [19],
    methods: ['exact'],
  });
  expect(outcome).toEqual({ cancelled: true });
  expect(pauses).toBe(40);
});

test('bad input comes back as its message', async () => {
  const outcome = await new Runner(async () => {}).run(1, { kind: 'point', system: { ...huge, servers: 0 } });
  expect(outcome).toEqual({ error: expect.stringMatching(/^Servers/) });
});
