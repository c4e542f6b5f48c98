import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Pool } from './pool.ts';
import { ResultCache } from './result-cache.ts';

const exactCurve = (id) => ({ kind: 'curve', methods: ['exact'], id });
const handlers = () => ({ onProgress: vi.fn(), onDone: vi.fn(), onError: vi.fn() });
const settle = () => vi.advanceTimersByTimeAsync(0);

/** A pool of workers that answer only when the test makes them. */
function fakePool(size) {
  const workers = [];
  const onRestart = vi.fn();
  const spawn = (listener, die, delegate) => {
    const calls = [];
    const run = (id, job) => new Promise((resolve) => calls.push({ id, job, resolve }));
    workers.push({
      listener,
      die,
      delegate,
      calls,
      run,
      cancel: vi.fn(),
      hasGrownLarge: async () => false,
      close: vi.fn(),
    });
    return workers.at(-1);
  };
  return { pool: new Pool(size, spawn, onRestart), workers, onRestart };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe('Pool', () => {
  test('a late result or progress of a cancelled job reaches nobody', async () => {
    const { pool, workers } = fakePool(1);
    const heard = handlers();
    pool.run(exactCurve(1), heard)();
    const [{ id, resolve }] = workers[0].calls;
    workers[0].listener(id, ['late']);
    resolve({ output: ['late'] });
    await settle();
    expect(workers[0].cancel).toHaveBeenCalledWith(id);
    expect([heard.onProgress.mock.calls, heard.onDone.mock.calls]).toEqual([[], []]);
  });

  test('exact curves queue, other jobs do not, and a job cancelled in the queue never starts', async () => {
    const { pool, workers } = fakePool(1);
    const cancels = [1, 2, 3].map((id) => pool.run(exactCurve(id), handlers()));
    pool.run({ kind: 'point', id: 4 }, handlers());
    cancels[0]();
    cancels[1]();
    await settle();
    expect(workers[0].calls.map((call) => call.job.id)).toEqual([1, 4, 3]);
  });

  test('a dead worker is replaced and reported, and its job gets one more try', () => {
    const { pool, workers, onRestart } = fakePool(1);
    const heard = handlers();
    pool.run(exactCurve(1), heard);
    workers[0].die();
    expect(workers[0].close).toHaveBeenCalledOnce();
    expect(onRestart).toHaveBeenCalledOnce();
    expect(workers[1].calls[0].job.id).toBe(1);
    workers[1].die();
    expect(heard.onError).toHaveBeenCalledWith({
      error: expect.stringMatching(/stopped twice/),
      mishap: 'died',
    });
    expect(workers).toHaveLength(2);
  });

  test('cancelling a job cancels the parts that it has handed out', async () => {
    const { pool, workers } = fakePool(2);
    const cancel = pool.run({ kind: 'simulation' }, handlers());
    const parts = workers[0].delegate(workers[0].calls[0].id, [
      { kind: 'stream' },
      { kind: 'stream' },
      { kind: 'stream' },
    ]);
    cancel();
    expect(await parts).toBeNull();
    await settle();
    expect(workers.map((worker) => worker.cancel.mock.calls.length)).toEqual([2, 2]);
    expect(workers.flatMap((worker) => worker.calls)).toHaveLength(4);
  });

  test('a worker whose script is gone is told apart from one that dies', () => {
    const { pool, workers, onRestart } = fakePool(1);
    const heard = handlers();
    pool.run(exactCurve(1), heard);
    workers[0].die('unloaded');
    workers[1].die('unloaded');
    expect(onRestart.mock.calls).toEqual([['unloaded'], ['unloaded']]);
    expect(heard.onError.mock.calls).toMatchObject([[{ mishap: 'unloaded' }]]);
  });

  test.each([
    [1, 4],
    [2, 4],
    [2, 120],
    [6, 120],
  ])('%i workers have the next of %i streams at hand, and share them evenly', async (size, count) => {
    const { pool, workers } = fakePool(size);
    pool.run({ kind: 'simulation' }, handlers());
    const streams = Array.from({ length: count }, (_, index) => ({ kind: 'stream', index }));
    const parts = workers[0].delegate(workers[0].calls.shift().id, streams);
    for (let turn = 1; turn <= count / size; turn++) {
      for (const { calls } of workers) {
        expect(calls.length).toBeGreaterThanOrEqual(turn < count / size ? 2 : 1);
        const { job, resolve } = calls.shift();
        resolve({ output: job.index });
        await settle();
      }
    }
    expect(await parts).toEqual([...streams.keys()]);
  });

  test('streams do not line up behind a curve, nor overtake one', async () => {
    const { pool, workers } = fakePool(1);
    const jobs = [exactCurve(1), { kind: 'stream', id: 2 }, exactCurve(3), { kind: 'stream', id: 4 }];
    for (const job of jobs) pool.run(job, handlers());
    for (const job of jobs) {
      expect(workers[0].calls.map((call) => call.job)).toEqual([job]);
      workers[0].calls.shift().resolve({ output: [] });
      await settle();
    }
  });

  test('a worker that has grown large is ended once it is idle, and not before', async () => {
    const { pool, workers, onRestart } = fakePool(1);
    async function runOne() {
      pool.run(exactCurve(1), handlers());
      await vi.advanceTimersByTimeAsync(8000);
      workers.at(-1).calls.at(-1).resolve({ output: [] });
      await vi.advanceTimersByTimeAsync(1000);
    }
    await runOne();
    await vi.advanceTimersByTimeAsync(60_000);
    workers[0].hasGrownLarge = async () => true;
    await runOne();
    await runOne();
    expect(workers[0].close).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(5000);
    expect(workers[0].close).toHaveBeenCalledOnce();
    await runOne();
    expect(workers).toHaveLength(2);
    expect(onRestart).not.toHaveBeenCalled();
  });

  test('a silent worker counts as dead; one with a heartbeat does not', () => {
    const { pool, workers, onRestart } = fakePool(1);
    pool.run(exactCurve(1), handlers());
    for (let second = 0; second < 100; second++) {
      vi.advanceTimersByTime(1000);
      workers[0].listener(1);
    }
    expect(onRestart).not.toHaveBeenCalled();
    vi.advanceTimersByTime(11_000);
    expect(onRestart).toHaveBeenCalledOnce();
  });
});

describe('ResultCache', () => {
  const key = (id) => JSON.stringify(exactCurve(id));

  test('keeps a finished result, and forgets an abandoned run', async () => {
    const { pool, workers } = fakePool(1);
    const cache = new ResultCache(pool, () => {});
    const release = cache.hold(key(1));
    workers[0].calls[0].resolve({ output: ['result'] });
    await settle();
    release();
    cache.hold(key(2))();
    await settle();
    cache.hold(key(1));
    expect(cache.get(key(1))).toEqual({ status: 'done', output: ['result'] });
    expect(cache.get(key(2))).toBeUndefined();
    expect(workers[0].calls).toHaveLength(2);
    expect(workers[0].cancel).toHaveBeenCalledOnce();
  });

  test('a failed job’s result carries the fault’s fields', async () => {
    const { pool, workers } = fakePool(1);
    const cache = new ResultCache(pool, () => {});
    cache.hold(key(1));
    workers[0].calls[0].resolve({ error: 'Too large.', errorKind: 'too-large' });
    await settle();
    expect(cache.get(key(1))).toEqual({ status: 'failed', error: 'Too large.', errorKind: 'too-large' });
  });

  test('evicts the oldest results that nobody holds', async () => {
    const cache = new ResultCache({ run: (_, { onDone }) => (onDone([]), () => {}) }, () => {});
    cache.hold(key('held'));
    for (let id = 0; id < 300; id++) cache.hold(key(id))();
    await settle();
    expect(['held', 0, 299].map((id) => cache.get(key(id))?.status)).toEqual(['done', undefined, 'done']);
  });
});

test('stopping everything lets a cell’s portrait go on to its final numbers', () => {
  const cache = new ResultCache({ run: () => () => {} }, () => {});
  const keys = ['simulation', 'portrait'].map((kind) => JSON.stringify({ kind }));
  for (const key of keys) cache.hold(key);
  cache.stop();
  expect(keys.map((key) => cache.get(key).status)).toEqual(['stopped', 'running']);
});
