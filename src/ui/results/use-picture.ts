import { useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { isShared, type Target } from '../../model/system/parameters.ts';
import { isSystem } from '../../model/system/system.ts';
import { counterparts, sameTarget } from '../../scenario/describe.ts';
import type { ScenarioMix } from '../../scenario/scenario.ts';
import { hasTarget, sweepValues } from '../../scenario/sweep.ts';
import { type Curves, progressOf, useCurves } from '../../state/curves.ts';
import { useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import { familyMixes, type Picture, type Subject, subjectOf, varyingIn } from './picture.ts';

interface Pictures {
  /** The newest that has anything in it. */
  picture: Picture;
  /** Whether that is from earlier parameters. */
  stale: boolean;
  /** While `picture` is still filling in, the last complete one along the same parameter. */
  previous?: Picture;
  /** The mix being computed, which during a drag may be a moment behind the slider, and how far its curves are. */
  mix: ScenarioMix;
  current: Omit<Curves, 'values'>;
}

/** A run this young is left to finish. Cancelling on every frame of a drag would never show an exact curve. */
const GRACE_MS = 100;

/** The curves along the scenario's sweep, with what to show until they are there. */
export function usePicture(withFamily = true): Pictures {
  const latest = useScenario(
    useShallow(({ mix, sweep, family }) => ({ mix, sweep, family: withFamily ? family : null })),
  );
  const [inputs, setInputs] = useState(latest);
  const [overdue, setOverdue] = useState<typeof inputs>();
  const subject = useMemo(() => subjectOf(inputs), [inputs]);
  const { sweep } = subject;
  const values = useMemo(() => sweepValues(sweep), [sweep]);
  const curves = useCurves(familyMixes(subject), sweep, values, subject.approximated);
  const current = useMemo(() => progressOf(curves), [curves]);

  if (inputs !== latest && (current.final || overdue === inputs)) setInputs(latest);
  useEffect(() => {
    const timer = current.final ? undefined : setTimeout(() => setOverdue(inputs), GRACE_MS);
    return () => clearTimeout(timer);
  }, [inputs, current.final]);

  const fresh = useMemo(() => ({ ...subject, curves }), [subject, curves]);
  const picture = useLast(current.started ? fresh : undefined) ?? fresh;
  const complete = useLast(current.final ? fresh : undefined);
  const filling =
    complete && picture.curves.some(({ final }) => !final) && sameTarget(complete.sweep, picture.sweep);
  return {
    picture,
    stale: picture !== fresh,
    previous: filling ? complete : undefined,
    mix: subject.mix,
    current,
  };
}

/** The baseline along the picture's sweep. Undefined if there is none, or it lacks a parameter that varies. */
export function useBaselinePicture(baseline: ScenarioMix | null, picture: Picture): Picture | undefined {
  const { mix, sweep, family, approximated } = picture;
  const subject = useMemo((): Subject | undefined => {
    if (!baseline) return undefined;
    const places = counterparts(baseline, mix);
    // In the present order of the services, so that each keeps its colour and a parameter its owner.
    const rest = baseline.services.filter((_, k) => !places.includes(k));
    const matched = places.flatMap((place) => (place === undefined ? [] : [baseline.services[place]]));
    const aligned = { ...baseline, services: [...matched, ...rest] };
    const inPlace = ({ parameter, service = 0 }: Target): boolean =>
      isShared(parameter) || !places.slice(0, service + 1).includes(undefined);
    const own = { mix: aligned, sweep, family, approximated };
    return varyingIn(own).every((target) => inPlace(target) && hasTarget(aligned, target)) ? own : undefined;
  }, [baseline, mix, sweep, family, approximated]);
  const curves = useCurves(
    subject ? familyMixes(subject) : [],
    sweep,
    picture.curves[0].values,
    approximated && !!subject && isSystem(subject.mix),
  );
  return useMemo(() => subject && { ...subject, curves }, [subject, curves]);
}
