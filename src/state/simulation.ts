import { create } from 'zustand';
import type { JobOf } from '../compute/jobs.ts';
import { type Scenario, solvable } from '../scenario/scenario.ts';
import { sweepValues } from '../scenario/sweep.ts';

/** More error bars than this crowd the chart and slow each other down. */
const MAX_POINTS = 9;

export function simulationJob({ system, sweep, simulation }: Scenario): JobOf<'simulation'> {
  const { parameter } = sweep;
  const all = simulation.scope === 'point' ? [system[parameter]] : sweepValues(sweep);
  const count = Math.min(MAX_POINTS, all.length);
  const values = Array.from(
    { length: count },
    (_, i) => all[Math.round((i * (all.length - 1)) / (count - 1 || 1))],
  );
  const { seed, precision } = simulation;
  return {
    kind: 'simulation',
    system: { ...solvable(system), [parameter]: 1 },
    parameter,
    values,
    seed,
    precision,
  };
}

/** The simulation that the user last asked for. It runs only while the scenario still describes it. */
export const useRequestedSimulation = create<{ job?: JobOf<'simulation'> }>(() => ({}));
