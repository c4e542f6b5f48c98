/** The task of each job. What the paper's figures do not need loads when it is first asked for. */
import { MixSolver } from '../model/mix-solver.ts';
import type { Advance } from '../model/simulation/stream.ts';
import type { Task } from '../model/task.ts';
import { logEntries } from '../scenario/formats/log-lists.ts';
import { isCell } from '../scenario/systems.ts';
import { curveTask, pointTask, type ToMix } from './chain-tasks.ts';
import type { Job, JobOf, Output } from './jobs.ts';

function unpacked({ packedLog, ...job }: Job): Job {
  if (!packedLog || !('system' in job) || !isCell(job.system)) return job;
  return { ...job, system: { ...job.system, radio: { ...job.system.radio, log: logEntries(packedLog) } } };
}

async function toMixFor({ system }: JobOf<'curve' | 'point'>): Promise<ToMix> {
  return isCell(system) ? (await import('./paper-model.ts')).paperModelOf : (mix) => mix as ReturnType<ToMix>;
}

/** `advance` hands the streams of a simulation to all the workers. */
export async function taskFor(sent: Job, advance: Advance): Promise<Task<Output, Output>> {
  const job = unpacked(sent);
  switch (job.kind) {
    case 'curve':
    case 'point': {
      const toMix = await toMixFor(job);
      return MixSolver.lend<Output, Output>((solver) =>
        job.kind === 'curve' ? curveTask(job, solver, toMix) : pointTask(job, solver, toMix),
      );
    }
    case 'simulation':
      return (await import('./simulation-task.ts')).simulationTask(job, advance);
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
