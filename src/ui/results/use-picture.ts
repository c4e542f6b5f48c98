import { useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { BUDGETS, checksOf, isSettling, type Picture, planFor } from '../../compute/curves.ts';
import { sameTarget } from '../../scenario/parameters.ts';
import { studyOf } from '../../scenario/scenario.ts';
import { marked, type Subject, subjectOf } from '../../scenario/subject.ts';
import { useCurves } from '../../state/curves.ts';
import { useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';

interface Drawn {
  /** The newest that has anything in it. */
  picture: Picture;
  /** Whether that is from earlier parameters. */
  stale: boolean;
  /** While the chain is still filling `picture` in, the last complete one along the same parameter. */
  previous?: Picture;
  /** The one being computed, which during a drag may be a moment behind the slider. */
  current: Picture;
}

/** A run this young is left to give its first whole curve. Cancelling on every frame of a drag would never show one. */
const GRACE_MS = { solved: 100, simulated: 300 };

function isSwept({ final, marking = false }: Picture): boolean {
  return final || marking;
}

/** The last curves stay until most points of a simulation have numbers. */
function isWorthDrawing({ started, final, curves }: Picture): boolean {
  const points = curves.flat();
  return final || (started && points.filter(isSettling).length < points.length / 2);
}

/** The curves along the sweep, with what to show until they are there. `adapt` must keep its identity. */
export function usePicture(adapt?: (subject: Subject) => Subject): Drawn {
  const latest = useScenario(
    useShallow((scenario) => {
      const { system, sweep, family, simulation } = studyOf(scenario);
      return { system, sweep, family, seed: simulation.seed, paperModel: scenario.view.paperModel };
    }),
  );
  const [inputs, setInputs] = useState(latest);
  const [overdue, setOverdue] = useState<typeof inputs>();
  const current = useCurves(
    useMemo(() => {
      const subject = subjectOf(inputs, inputs);
      return marked(adapt?.(subject) ?? subject);
    }, [inputs, adapt]),
  );
  const { simulated, started } = current;
  const whole = simulated ? started : isSwept(current);

  if (inputs !== latest && (whole || overdue === inputs)) setInputs(latest);
  useEffect(() => {
    const grace = simulated ? GRACE_MS.simulated : GRACE_MS.solved;
    const timer = whole ? undefined : setTimeout(() => setOverdue(inputs), grace);
    return () => clearTimeout(timer);
  }, [inputs, whole, simulated]);

  const picture = useLast(isWorthDrawing(current) ? current : undefined) ?? current;
  const complete = useLast(isSwept(current) ? current : undefined);
  const filling =
    complete && !isSwept(picture) && !picture.simulated && sameTarget(complete.sweep, picture.sweep);
  return { picture, stale: picture !== current, previous: filling ? complete : undefined, current };
}

/** Simulated points along a picture that needs them, once it has rested and while the workers are otherwise `idle`. */
export function useChecks(picture: Picture | undefined, idle: boolean): Picture | undefined {
  const subject = useMemo(() => picture && checksOf(picture), [picture]);
  const plan = useMemo(() => subject && planFor(subject, BUDGETS.checks), [subject]);
  return useCurves(subject, { plan, whenRested: idle });
}
