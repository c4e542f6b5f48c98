import { expose, wrap } from 'comlink';
import { expect, test } from 'vitest';
import { moved, packer, unpacker } from './wire.ts';

const numbers = (length) => Float64Array.from({ length }, (_, i) => i / 7);
const rows = Array.from({ length: 2000 }, (_, i) => ({ cqi: i % 16, seconds: i / 7 }));

/** Sends jobs as a worker would get them, and tells how much text each message would make. */
function channel() {
  const [pack, unpack] = [packer(), unpacker()];
  return (job) => {
    const message = structuredClone(pack(job));
    return { job: unpack(message), size: JSON.stringify(message).length };
  };
}

test('a large array crosses once, and is the same array in every job that has it', () => {
  const send = channel();
  const job = {
    kind: 'stream',
    system: { durations: numbers(5000), log: rows },
    limit: Infinity,
    none: null,
  };
  const [first, second] = [send(job), send({ ...job, seed: 2 })];
  expect([first.job, second.job]).toEqual([job, { ...job, seed: 2 }]);
  expect(second.size).toBeLessThan(150);
  expect(second.job.system.log).toBe(first.job.system.log);
});

test.each([
  { cqi: 1 },
  { cqi: 1, seconds: '2' },
  { cqi: 1, seconds: 2, more: 3 },
  { seconds: 2, cqi: 1 },
  { cqi: NaN, seconds: 2 },
  null,
])('rows that do not all fit the same columns arrive as they are: %j', (odd) =>
  expect(channel()({ log: [...rows, odd] }).job).toEqual({ log: [...rows, odd] }),
);

test('a log in which only some reports have a rank still crosses by columns', () => {
  const log = rows.map((row) => (row.cqi ? { ...row, layers: 2 } : row));
  expect(packer()({ log }).log.columns).toHaveLength(3);
  expect(channel()({ log }).job).toStrictEqual({ log });
});

test('a stream’s state is not kept, and a full channel forgets without mixing arrays up', () => {
  const send = channel();
  const state = { slots: numbers(5000) };
  expect(send({ state }).size).toBe(send({ state }).size);

  const [pack, unpack] = [packer(), unpacker()];
  const arrays = [1, 2, 3, 4].map((value) => new Uint8Array(900_000).fill(value));
  const order = [0, 1, 0, 2, 3, 0, 3, 1];
  const messages = order.map((i) => pack({ levels: arrays[i] }));
  expect(messages.map(({ levels }) => 'array' in levels)).toEqual([
    true,
    true,
    false,
    true,
    true,
    true,
    false,
    true,
  ]);
  expect(messages.map((message) => unpack(message).levels[0] - 1)).toEqual(order);
});

test('moving leaves the sender its arrays, unless it is done with them', async () => {
  const { port1, port2 } = new MessageChannel();
  expose((states) => states[0].slots.length, port1);
  const lengthThere = wrap(port2);
  const states = [{ slots: numbers(5000) }];
  expect([await lengthThere(moved(states)), states[0].slots.length]).toEqual([5000, 5000]);
  expect([await lengthThere(moved(states, true)), states[0].slots.length]).toEqual([5000, 0]);
  port1.close();
});
