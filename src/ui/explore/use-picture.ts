import { useMemo } from 'react';
import type { System } from '../../model/system.ts';
import { type Sweep, sweepValues } from '../../scenario/sweep.ts';
import { type Curves, useCurves } from '../../state/curves.ts';
import { useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';

/** Curves together with the parameters that they belong to. */
export interface Picture {
  system: System;
  sweep: Sweep;
  curves: Curves;
}

interface Pictures {
  /** The newest that has anything in it. */
  picture: Picture;
  /** Whether that is from earlier parameters. */
  stale: boolean;
  /** While `picture` is still filling in, the last complete one along the same parameter. */
  previous?: Picture;
  /** The curves of the current parameters, however few. */
  current: Curves;
}

/** The curves along the scenario's sweep, with what to show until they are there. */
export function usePicture(): Pictures {
  const system = useScenario((scenario) => scenario.system);
  const sweep = useScenario((scenario) => scenario.sweep);
  const values = useMemo(() => sweepValues(sweep), [sweep]);
  const curves = useCurves(system, sweep.parameter, values);
  const fresh = useMemo(() => ({ system, sweep, curves }), [system, sweep, curves]);
  const picture = useLast(curves.started ? fresh : undefined) ?? fresh;
  const complete = useLast(curves.final ? fresh : undefined);
  const filling = !picture.curves.final && complete?.sweep.parameter === picture.sweep.parameter;
  return { picture, stale: picture !== fresh, previous: filling ? complete : undefined, current: curves };
}
