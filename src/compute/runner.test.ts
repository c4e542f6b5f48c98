import { describe, expect, test } from 'vitest';
import { simulate } from '../model/simulation/simulate.ts';
import { advanceInTurn } from '../model/simulation/stream.ts';
import { mixOf } from '../model/system/system.ts';
import { logEntries } from '../scenario/formats/log-lists.ts';
import { NEW_RADIO_SYSTEM, STREET_CELL } from '../scenario/presets.ts';
import { pointSimulation } from './curves.ts';
import { jobOf, keyOf } from './job-key.ts';
import { along } from './jobs.ts';
import { Pool } from './pool.ts';
import { ResultCache } from './result-cache.ts';
import { Runner } from './runner.ts';
import { taskFor } from './tasks.ts';

const huge = { ...NEW_RADIO_SYSTEM, servers: 1000, capacity: 10_000, arrivalRate: 19 };

test('a cancel ends a solve midway, within one slice', async () => {
  let pauses = 0;
  const runner = new Runner(async () => {
    if (++pauses === 40) runner.cancel(1);
  });
  const outcome = await runner.run(1, {
    kind: 'curve',
    system: mixOf(huge),
    target: { parameter: 'arrivalRate' },
    values: [19],
    methods: ['exact'],
  });
  expect(outcome).toEqual({ cancelled: true });
  expect(pauses).toBe(40);
});

test('bad input comes back as its message and kind', async () => {
  const outcome = await new Runner(async () => {}).run(1, {
    kind: 'dimension',
    mix: mixOf({ ...huge, servers: 0 }),
  });
  expect(outcome).toEqual({ error: expect.stringMatching(/^Servers/), errorKind: 'input' });
});

test('streams run one after another, so a short one ends after the long one before it', async () => {
  const runner = new Runner(async () => {});
  const spec = { system: mixOf(NEW_RADIO_SYSTEM), seed: 1, index: 0 };
  const ended = [];
  const run = async (amount, id) =>
    ended.push((await runner.run(id, { kind: 'stream', request: { spec, amount } })).output.events);
  await Promise.all([1e6, 10].map(run));
  expect(ended).toEqual([1e6, 10]);
});

describe('a simulation that the workers share', () => {
  const job = {
    kind: 'simulation',
    ...along(mixOf(NEW_RADIO_SYSTEM), { parameter: 'load' }, [1]),
    seed: 7,
    precision: 0.0015,
    streams: 4,
  };
  const breathe = () => new Promise((resume) => setImmediate(resume));

  /** A pool of real runners in this thread, which counts the streams that each is given. */
  function poolOf(size) {
    const streams = [];
    const spawn = (listener, _, delegate) => {
      const runner = new Runner(breathe);
      const place = streams.push(0) - 1;
      runner.connect(listener, delegate);
      const run = (id, one) => {
        if (one.kind === 'stream') streams[place]++;
        return runner.run(id, structuredClone(one));
      };
      return { run, cancel: (id) => runner.cancel(id), hasGrownLarge: async () => false, close() {} };
    };
    return { pool: new Pool(size, spawn, () => {}), streams };
  }
  const finished = (pool) => new Promise((onDone, onError) => pool.run(job, { onDone, onError }));

  test('uses them all, and gives on any number of them what a script gives', async () => {
    const three = poolOf(3);
    const [
      {
        points: [{ simulated: alone }],
      },
      {
        points: [{ simulated: shared }],
      },
    ] = [await finished(poolOf(1).pool), await finished(three.pool)];
    expect(three.streams.map(Math.sign)).toEqual([1, 1, 1]);
    expect(shared).toEqual(alone);
    expect(shared.estimates.overall).toEqual(simulate(NEW_RADIO_SYSTEM, shared));
  });

  test('is resumed after a stop, not begun again, and comes to the same end', async () => {
    const whole = poolOf(2);
    const expected = await finished(whole.pool);
    const { pool, streams } = poolOf(2);
    const cache = new ResultCache(pool, () => {});
    const key = keyOf(job);
    cache.hold(key);
    while (!(cache.get(key).output?.points[0].simulated.events > 1e6) && cache.get(key).status === 'running')
      await breathe();
    cache.stop(key);
    expect(cache.get(key).status).toBe('stopped');
    cache.retry();
    while (cache.get(key).status !== 'done') await breathe();
    expect(cache.get(key).output).toEqual(expected);
    // Only the round that was under way is run twice.
    expect(streams[0] + streams[1]).toBeLessThanOrEqual(whole.streams[0] + whole.streams[1] + job.streams);
  });
});

test('a stop keeps no numbers from a network’s rough sample of users', async () => {
  const job = pointSimulation(STREET_CELL, 1);
  const task = await taskFor(job, advanceInTurn);
  let first;
  while (!first) first = task.next().value;
  const cache = new ResultCache({ run: (_, { onProgress }) => (onProgress(first), () => {}) }, () => {});
  cache.hold(keyOf(job));
  expect(cache.get(keyOf(job)).output.points).toHaveLength(1);
  cache.stop();
  expect(cache.get(keyOf(job))).toEqual({ status: 'stopped' });
});

test('a log stands in a job’s key as a number, and comes back whole', () => {
  const log = Array.from({ length: 1000 }, (_, i) => ({ cqi: i % 16, seconds: 1 }));
  const job = { kind: 'confirm', system: { radio: { log } } };
  expect(keyOf(job).length).toBeLessThan(60);
  expect(keyOf({ kind: 'confirm', system: { radio: { log: log.slice(1) } } })).not.toBe(keyOf(job));
  expect(logEntries(jobOf(keyOf(job)).packedLog)).toEqual(log);
});
