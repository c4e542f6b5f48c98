import { useMemo } from 'react';
import { isSettling, pointSimulation } from '../../compute/curves.ts';
import { interruption, isRetryable } from '../../compute/result-cache.ts';
import { approachOf } from '../../scenario/subject.ts';
import { type ScenarioSystem, solvable } from '../../scenario/systems.ts';
import { useJob } from '../../state/results.ts';
import { useStudy } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import { useRestedJob } from '../../state/use-rested.ts';
import type { SolvedPoint } from './figures.ts';

export interface Point {
  /** The newest result, and the system that it belongs to. */
  shown?: SolvedPoint;
  stale: boolean;
  /** Whether the result itself is still to come, or to tighten. */
  busy: boolean;
  /** The same for the simulation that stands beside an estimate. */
  checking: boolean;
  failure?: string;
  retryable: boolean;
}

/**
 * One system, by the chain or else by simulation. If `idle` is given, an estimate, or a chain that has failed, also
 * gets a simulation, which runs while that is true.
 */
export function usePoint(system: ScenarioSystem | null, idle?: boolean): Point {
  const seed = useStudy((study) => study.simulation.seed);
  const approach = useMemo(() => system && approachOf([system]), [system]);
  const chain = useJob(system && approach?.chain ? { kind: 'point', system: solvable(system) } : undefined);
  const job = system ? pointSimulation(system, seed) : undefined;
  const own = useJob(approach?.simulated ? job : undefined);
  const checked = idle !== undefined && (approach?.chain === 'estimate' || !!chain?.output?.failure);
  const check = useRestedJob(checked ? job : undefined, !!idle && chain?.status !== 'running');

  const solved = chain?.output;
  const run = own ?? check;
  const soFar = run?.output?.points[0];
  const simulated = run?.status === 'running' && isSettling(soFar) ? undefined : soFar;
  const fresh = useMemo(
    () =>
      system && approach && (solved ?? simulated)
        ? { system, ...approach, result: { ...simulated, ...solved } }
        : undefined,
    [system, approach, solved, simulated],
  );
  const last = useLast(fresh);
  const main = chain ?? own;
  const busy = main?.status === 'running';
  return {
    shown: busy ? last : fresh,
    stale: busy && !fresh,
    busy,
    checking: checked && (check?.status ?? 'running') === 'running',
    failure: interruption(main) ?? fresh?.result.failure,
    retryable: isRetryable(main),
  };
}
