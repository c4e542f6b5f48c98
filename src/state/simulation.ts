import { create } from 'zustand';
import { along, type JobOf } from '../compute/jobs.ts';
import type { Mix } from '../model/system/mix.ts';
import { readParameter } from '../model/system/parameters.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { sweepValues } from '../scenario/sweep.ts';

/** More error bars than this crowd the chart and slow each other down. */
const MAX_POINTS = 9;

/** A single point runs as this many streams, so that the workers can share it. Their number never changes the result. */
const STREAMS_OF_POINT = 4;

/** The run beside an estimate is to be quick, not precise: a second or two at most. */
const BACKGROUND = { precision: 0.02, maxEvents: 2e7, alone: true };

export function simulationJob({ mix, sweep, simulation }: Scenario): JobOf<'simulation'> {
  const all = simulation.scope === 'point' ? [readParameter(mix, sweep)] : sweepValues(sweep);
  const count = Math.min(MAX_POINTS, all.length);
  const values = Array.from(
    { length: count },
    (_, i) => all[Math.round((i * (all.length - 1)) / (count - 1 || 1))],
  );
  const { seed, precision } = simulation;
  return {
    kind: 'simulation',
    ...along(mix, sweep, values),
    seed,
    precision,
    streams: count === 1 ? STREAMS_OF_POINT : 1,
  };
}

/** The current point, on one worker. */
export function backgroundJob(mix: Mix, seed: number): JobOf<'simulation'> {
  return { kind: 'simulation', ...along(mix, { parameter: 'load' }, [1]), seed, ...BACKGROUND };
}

/** The simulation that the user last asked for. It runs only while the scenario still describes it. */
export const useRequestedSimulation = create<{ job?: JobOf<'simulation'> }>(() => ({}));
