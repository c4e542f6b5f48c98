import { setFlagsFromString } from 'node:v8';
import { expect, test } from 'vitest';
import { expectClose } from '../../fixtures/helpers.js';
import solved from '../../fixtures/solved.json';
import { MixSolver } from '../../mix-solver.ts';
import { mixOf } from '../../system/system.ts';
import { finish } from '../../task.ts';

// The flag holds for the whole process, which is why this test has a file of its own.
test('where memory runs out, the system is too large, and the solver still serves a smaller one', () => {
  setFlagsFromString('--wasm-max-mem-pages=64');
  const [small] = solved.cases;
  const large = solved.cases.find(({ name }) => name === '1,000 units');
  const solver = new MixSolver();
  expect(() => finish(solver.chain(mixOf(large.system)))).toThrow(
    expect.objectContaining({ name: 'RelsError', kind: 'too-large', field: 'capacity' }),
  );
  expectClose(finish(solver.chain(mixOf(small.system))).metrics.overall, small.exact, 1e-6);
});
