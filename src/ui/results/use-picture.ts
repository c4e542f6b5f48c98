import { useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { System } from '../../model/system/system.ts';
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
  /** The system being computed, which during a drag may be a moment behind the slider, and its curves. */
  system: System;
  current: Curves;
}

/** A run this young is left to finish. Cancelling on every frame of a drag would never show an exact curve. */
const GRACE_MS = 100;

/** The curves along the scenario's sweep, with what to show until they are there. */
export function usePicture(): Pictures {
  const latest = useScenario(useShallow(({ system, sweep }) => ({ system, sweep })));
  const [inputs, setInputs] = useState(latest);
  const [overdue, setOverdue] = useState<typeof inputs>();
  const { system, sweep } = inputs;
  const values = useMemo(() => sweepValues(sweep), [sweep]);
  const curves = useCurves(system, sweep.parameter, values);
  if (inputs !== latest && (curves.final || overdue === inputs)) setInputs(latest);
  useEffect(() => {
    const timer = curves.final ? undefined : setTimeout(() => setOverdue(inputs), GRACE_MS);
    return () => clearTimeout(timer);
  }, [inputs, curves.final]);

  const fresh = useMemo(() => ({ system, sweep, curves }), [system, sweep, curves]);
  const picture = useLast(curves.started ? fresh : undefined) ?? fresh;
  const complete = useLast(curves.final ? fresh : undefined);
  const filling = !picture.curves.final && complete?.sweep.parameter === picture.sweep.parameter;
  return {
    picture,
    stale: picture !== fresh,
    previous: filling ? complete : undefined,
    system,
    current: curves,
  };
}
