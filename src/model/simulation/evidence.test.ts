import { expect, test } from 'vitest';
import type { System } from '../system/system.ts';
import { evidenceFor } from './evidence.ts';
import { emptyTally, type Tally } from './tally.ts';

const SYSTEM: System = {
  servers: 10,
  capacity: 10,
  arrivalRate: 2,
  serviceRate: 1,
  signalRate: 1,
  demand: { kind: 'geometric', p: 0.5 },
};

function run(losses: number, bursts: number): Tally[] {
  return Array.from({ length: 300 }, (_, segment) => {
    const here = segment < bursts ? losses / bursts : 0;
    return { ...emptyTally(), events: 1000, misfits: here, blockedTime: here / SYSTEM.arrivalRate };
  });
}

test.each([
  [1000, 100, true],
  [1000, 5, false],
  [10, 100, false],
])('%d losses in %d bursts are enough: %s', (losses, bursts, enough) => {
  expect(evidenceFor(run(losses, bursts), 'blocking', SYSTEM).enough).toBe(enough);
  expect(evidenceFor(run(losses, bursts), 'termination', SYSTEM).enough).toBe(enough);
});
