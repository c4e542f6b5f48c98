import { reporting } from '../model/dimensioning/confirm/reporting.ts';
import { mixSimulator } from '../model/simulation/mix-simulator.ts';
import type { Advance, Simulator } from '../model/simulation/stream.ts';
import {
  type AnyEstimates,
  simulateToPrecision,
  type SimulationProgress,
} from '../model/simulation/to-precision.ts';
import { checkMix } from '../model/system/mix.ts';
import type { Task } from '../model/task.ts';
import { geometryChannel } from '../radio/channel/geometry.ts';
import { cellSimulator } from '../radio/traffic/simulate-cell.ts';
import { cellOf, isCell, type Solvable, trafficOf } from '../scenario/systems.ts';
import type { JobOf, SimulatedCurve } from './jobs.ts';
import { eachAlong } from './points.ts';

/** Simulates a mix or a cell at each value of a job. */
export function* simulationTask(
  job: JobOf<'simulation'>,
  advance: Advance,
): Task<SimulatedCurve, SimulatedCurve> {
  // Along the traffic, every point has the same cell.
  const coverage = new Map<object, number | undefined>();

  function prepare(system: Solvable): { simulator: Simulator<AnyEstimates>; outOfCoverage?: number } {
    if (!isCell(system)) {
      checkMix(system);
      return { simulator: mixSimulator(system) };
    }
    const cell = cellOf(system.radio);
    const simulator = cellSimulator(cell, trafficOf(system), system.capacity ?? undefined);
    if (cell.source === 'geometry' && !coverage.has(cell))
      coverage.set(cell, geometryChannel(cell).outOfCoverage);
    return { simulator, outOfCoverage: coverage.get(cell) };
  }

  const prepared = eachAlong(job, prepare);
  const possible = prepared.filter((one) => typeof one !== 'string');
  const curveOf = (progress: SimulationProgress): SimulatedCurve => ({
    points: prepared.map((one) =>
      typeof one === 'string'
        ? { failure: one }
        : { simulated: progress.points[possible.indexOf(one)], outOfCoverage: one.outOfCoverage },
    ),
    done: possible.length > 0 ? progress.done : 1,
    progress: job.alone ? undefined : progress,
  });
  const run = simulateToPrecision(
    possible.map(({ simulator }) => simulator),
    job,
    { resume: job.resume?.progress, advance: job.alone ? undefined : advance },
  );
  return curveOf(yield* reporting(run, curveOf));
}
