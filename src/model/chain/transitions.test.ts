/** Follows the recipe of docs/development.md: a new field changes rates in `transitions.ts`, and only elimination is allowed. */
import { expect, test, vi } from 'vitest';
import { expectClose, expectMixClose, table } from '../fixtures/helpers.js';
import { solveMix } from '../solve.ts';

vi.mock('./transitions.ts', async (original) => {
  const { listEvents, ...others } = await original();
  return {
    ...others,
    listEvents: (chain, service, n, r, event) =>
      listEvents(chain, service, n, r, (kind, rate, ...to) =>
        event(kind, rate * (service.factors?.[kind]?.(n) ?? 1), ...to),
      ),
  };
});
vi.mock('../system/methods.ts', async (original) => ({
  ...(await original()),
  methodsFor: ({ solvers = ['elimination'] }) => ({ solvers, exact: false, approximated: false }),
}));

const calls = { arrivalRate: 0.25, serviceRate: 1, signalRate: 0, demand: table({ 1: 1 }) };
const lines = (count, ...services) => ({ servers: count, capacity: count, services });
const sum = (values) => values.reduce((a, b) => a + b);

test('arrivals that fall with n give Engset’s formula', () => {
  const idle = (n) => 10 - n;
  // C(9, n)·0.25ⁿ, the states that an arrival from one of 10 sources sees.
  const seen = [1, 9, 36, 84, 126, 126].map((ways, n) => ways * 0.25 ** n);
  const { overall } = solveMix(lines(5, { ...calls, factors: { admitted: idle, blocked: idle } }));
  expectClose(overall, { blocking: seen[5] / sum(seen) }, 1e-12);
});

test('services that share one processor give the M/M/1/K queue', () => {
  const factors = { completed: (n) => 1 / n };
  const mix = lines(6, { ...calls, factors }, { ...calls, arrivalRate: 1, serviceRate: 2, factors });
  const q = [0, 1, 2, 3, 4, 5, 6].map((n) => 0.75 ** n);
  const customers = sum(q.map((p, n) => n * p)) / sum(q);
  const services = [1 / 3, 2 / 3].map((share) => ({
    blocking: q[6] / sum(q),
    meanCustomers: share * customers,
  }));
  expectMixClose(solveMix(mix), { services }, 1e-9);
});

test('the levels go as high as the changed rates lead, whatever the offered load says', () => {
  const faster = () => 400;
  let erlangB = 1;
  for (let n = 1; n <= 120; n++) erlangB = (100 * erlangB) / (n + 100 * erlangB);
  const { overall } = solveMix(lines(120, { ...calls, factors: { admitted: faster, blocked: faster } }));
  expectClose(overall, { blocking: erlangB }, 1e-9);
});

test('termination follows a changed rate of signals', () => {
  // On one server, half of all signals terminate. At three times γ = 2 that is a rate of 3, against μ = 1.
  const factors = { redrawn: () => 3, terminated: () => 3 };
  const mix = lines(1, { ...calls, signalRate: 2, demand: table({ 1: 0.5, 2: 0.5 }), factors });
  expectClose(solveMix(mix).overall, { signalLoss: 0.5, termination: 0.75 }, 1e-12);
});

test('a negative rate is an error, not a result', () => {
  expect(() => solveMix(lines(5, { ...calls, factors: { admitted: (n) => 3 - n } }))).toThrow(
    /from \(4, 4\).*-0.25/,
  );
});

test('a mix that no solver may take is refused, with the function to call', () => {
  expect(() => solveMix({ ...lines(5, calls), solvers: [] })).toThrow(/simulateMix/);
});
