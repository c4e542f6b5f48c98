import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Anderson } from '../anderson.ts';
import { Convolution } from '../convolution.ts';
import { Arena } from './arena.ts';
import { PADDING } from './kernels.ts';

const LENGTH = 64;
const values = fc.array(fc.integer({ min: 1, max: 1e6 }), {
  minLength: 40 * LENGTH,
  maxLength: 40 * LENGTH,
  size: 'max',
});
const upTo = (max) => fc.integer({ min: 0, max });

/** Runs one call in both kinds of arena, on the same data, and compares what it returns. */
function expectAlike(numbers, tolerance, call) {
  const [simd, plain] = ['webassembly', 'plain'].map((kind) => {
    const arena = kind === 'plain' ? new Arena(kind) : Arena.take();
    expect(arena.kind).toBe(kind);
    let used = 0;
    const vector = (length) =>
      arena.store(numbers.slice(used, (used += length)).map((number) => number / 1e6));
    const read = (start, length) => [...arena.f64.subarray(start, start + length)];
    const result = call({ arena, kernels: arena.kernels, vector, read });
    if (kind !== 'plain') arena.recycle();
    return result;
  });
  const scale = tolerance < 1e-9 ? 0 : Math.max(...plain.map(Math.abs));
  expect(
    plain.filter((value, i) => !(Math.abs(simd[i] - value) <= tolerance * Math.max(scale, Math.abs(value)))),
  ).toEqual([]);
}

const check = (...args) => fc.assert(fc.property(values, ...args), { seed: 1, numRuns: 60 });

test('convolution and correlation, by taps and by recurrence', () => {
  const sizes = fc
    .uniqueArray(upTo(40), { minLength: 1, maxLength: 9 })
    .map((list) => list.sort((a, b) => a - b));
  check(
    sizes,
    fc.constantFrom(0, 0.7),
    upTo(LENGTH),
    upTo(LENGTH),
    upTo(50),
    (numbers, list, ratio, length, count, low) =>
      expectAlike(numbers, 1e-13, ({ arena, vector, read }) => {
        const demand = new Convolution(
          arena,
          list,
          list.map((size) => 1 / (1 + size)),
          ratio,
        );
        const [source, up, down] = [vector(length || 9), vector(count), vector(count)];
        demand.convolve(source, { low: 25, count: length }, up, low, count);
        demand.correlate(source, { low: 25, count: length }, down, low, count);
        return [...read(up, count), ...read(down, count)];
      }),
  );
});

test('the operations on elements, which leave what lies beyond the count', () => {
  check(upTo(LENGTH - 2), (numbers, count) =>
    expectAlike(numbers, 1e-13, ({ kernels, vector, read }) => {
      const [a, b, ...outs] = Array.from({ length: 7 }, () => vector(LENGTH));
      kernels.combine(outs[0], 2, a, 3, b, count);
      kernels.multiply(outs[1], 2, a, b, count);
      kernels.divide(outs[2], a, b, count);
      kernels.blend(outs[4], vector(3 * count), vector(3), 3, 0.9, a, count);
      kernels.squareRoot(outs[3], count + 1);
      return [kernels.dot(a, b, count), ...outs.flatMap((out) => read(out, LENGTH))];
    }),
  );
});

test('one level’s equations', () => {
  check(upTo(40), fc.integer({ min: 1, max: 3 }), (numbers, count, services) =>
    expectAlike(numbers, 1e-13, ({ arena, kernels, vector, read }) => {
      const [x, rows, rates, sums] = [vector(5 * LENGTH), vector(12 * LENGTH), vector(6), vector(3)];
      for (let k = 0; k < 5; k++) arena.f64.fill(0, x + k * LENGTH + count, x + (k + 1) * LENGTH);
      const scales = { departureScale: 0.7, arrivalScale: 1.3, signalScale: 2.1 };
      kernels.solveLevel({
        x,
        length: LENGTH,
        count,
        low: 5,
        rows,
        stride: LENGTH,
        rates,
        services,
        sums,
        ...scales,
      });
      const asking = Array.from({ length: services }, (_, k) =>
        read(rows + (4 * k + 2) * LENGTH, count + PADDING),
      );
      return [...read(x, LENGTH), ...read(sums, 3), ...asking.flat()];
    }),
  );
});

test('Anderson mixing finds the fixed point of a slow linear map, in both', () => {
  check((numbers) =>
    expectAlike(numbers, 1e-6, ({ arena, vector, read }) => {
      const mixer = new Anderson(arena, LENGTH);
      const x = vector(LENGTH);
      arena.f64.fill(1, mixer.weights, mixer.weights + LENGTH);
      mixer.start(x);
      // Without mixing, the slowest component would take 800 steps.
      for (let step = 0; step < 160; step++) {
        for (let i = 0; i < LENGTH; i++) arena.f64[x + i] += 0.02 * (1 + i * 0.75) * (2 - arena.f64[x + i]);
        mixer.mix(x);
      }
      expect(Math.max(...read(x, LENGTH).map((value) => Math.abs(value - 2)))).toBeLessThan(1e-7);
      return read(x, LENGTH);
    }),
  );
});

test('where WebAssembly is off, an arena takes the plain loops', () => {
  vi.stubGlobal('WebAssembly', undefined);
  const { kind } = new Arena();
  vi.unstubAllGlobals();
  expect(kind).toBe('plain');
});
