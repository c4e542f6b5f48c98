/** The task of each job. What the paper's figures do not need loads when it is first asked for. */
import { MixSolver } from '../model/mix-solver.ts';
import type { Advance } from '../model/simulation/stream.ts';
import type { Task } from '../model/task.ts';
import type { CellMix } from '../radio/build-cell.ts';
import { logEntries } from '../scenario/formats/log-lists.ts';
import { isCell, kindOf } from '../scenario/systems.ts';
import { curveTask, pointTask } from './chain-tasks.ts';
import type { Job, Output } from './jobs.ts';
import { SYSTEM_JOBS } from './system-jobs.ts';

function unpacked({ packedLog, ...job }: Job): Job {
  if (!packedLog || !('system' in job) || !isCell(job.system)) return job;
  return { ...job, system: { ...job.system, radio: { ...job.system.radio, log: logEntries(packedLog) } } };
}

/** `advance` hands the streams of a simulation to all the workers. */
export async function taskFor(sent: Job, advance: Advance): Promise<Task<Output, Output>> {
  const job = unpacked(sent);
  switch (job.kind) {
    case 'curve':
    case 'point': {
      const jobs = await SYSTEM_JOBS[kindOf(job.system)].chain();
      return MixSolver.lend<Output, Output>((solver) =>
        job.kind === 'curve' ? curveTask(job, solver, jobs) : pointTask(job, solver, jobs),
      );
    }
    case 'simulation': {
      const [{ simulationTask }, jobs] = await Promise.all([
        import('./simulation-task.ts'),
        SYSTEM_JOBS[kindOf(job.system)].simulation(),
      ]);
      return simulationTask(job, jobs, advance);
    }
    case 'portrait':
      return (await import('./cell-jobs.ts')).portraitTask(job.system);
    case 'paperModel':
      return (await import('./cell-jobs.ts')).CELL_CHAIN.mixOf(job.system) as Task<CellMix>;
    case 'dimension': {
      const { searchTask } = await import('./search-task.ts');
      return MixSolver.lend((solver) => searchTask(job, solver));
    }
    case 'confirm':
      return (await import('./confirm-task.ts')).confirmTask(job, advance);
    case 'stream':
      return (await import('../model/simulation/stream.ts')).advanceStream(job.request);
  }
}
