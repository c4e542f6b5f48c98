import { type ReactElement, type ReactNode, use, useEffect, useRef, useState } from 'react';
import { MAX_SERVICES } from '../../model/system/mix.ts';
import { uncapitalised } from '../../scenario/describe.ts';
import { withOptional } from '../../scenario/edits.ts';
import { infoOf, isLeftOut, type Parameter, parametersIn, valueAt } from '../../scenario/parameters.ts';
import type { Study } from '../../scenario/scenario.ts';
import { withServiceAdded } from '../../scenario/service-edits.ts';
import { varyingIn } from '../../scenario/subject.ts';
import { editStudy, useStudy } from '../../state/store.ts';
import { GestureContext } from '../controls/gestures.ts';
import { Menu } from '../controls/Menu.tsx';
import { editAndTell } from './edit-and-tell.ts';
import { ParameterField } from './ParameterField.tsx';
import { NameInput, Services } from './Services.tsx';

interface Props {
  /** The chosen service's own sliders. */
  children: ReactNode;
  /** What follows from them. */
  derived: ReactNode;
  /** What the traffic of all the services is typed for. */
  scope?: ReactNode;
  /** For a cell, whose sliders take less room and whose single service has a name too. */
  terse?: boolean;
}

/** An option that is off at 0, as a guard is, bears on every service, so it shows for all once any has one. */
function isInUse(study: Study, parameter: Parameter): boolean {
  const { system, service } = study;
  if (infoOf(system, { parameter }).optional) return !isLeftOut(system, { parameter, service });
  return (
    varyingIn(study).some((target) => target.parameter === parameter) ||
    system.services.some((_, k) => valueAt(system, { parameter, service: k }) !== 0)
  );
}

/** The services of either system. Their options show only once they are added. */
export function TrafficPanel({ children, derived, scope, terse }: Props): ReactElement {
  const study = useStudy((all) => all);
  const { system, service } = study;
  const count = system.services.length;

  // Once shown, a slider stays while it is dragged back to 0.
  const { epoch } = use(GestureContext);
  const [kept, keep] = useState<Partial<Record<Parameter, number>>>({});
  const options = parametersIn(system, 'options', service).map((parameter) => {
    const { label, hint, optional, obstacle: obstacleOf } = infoOf(system, { parameter, service });
    const obstacle = obstacleOf?.(system, service);
    const isKept = !optional && kept[parameter] === epoch;
    const shown = isInUse(study, parameter) || (isKept && !obstacle);
    return { parameter, label, hint, optional, obstacle, isKept, shown };
  });
  const fresh = options.find(({ optional, shown, isKept }) => shown && !optional && !isKept);
  if (fresh) keep({ ...kept, [fresh.parameter]: epoch });

  const section = useRef<HTMLElement>(null);
  const [added, setAdded] = useState<{ parameter: Parameter }>();
  useEffect(() => {
    if (added)
      section.current!.querySelector<HTMLElement>(`[data-option=${added.parameter}] [type=range]`)?.focus();
  }, [added]);

  function choose({ parameter, optional, shown }: (typeof options)[number]): void {
    const target = { parameter, service };
    if (optional) editAndTell((before) => withOptional(before, target, !shown), target, optional.why);
    else keep({ ...kept, [parameter]: epoch });
    setAdded({ parameter });
  }

  return (
    <section aria-label="Traffic" ref={section}>
      <div className="section-head">
        <h2>Traffic</h2>
        <Menu className="options" label="Options">
          {options.map((option) => {
            const { parameter, label, hint, optional, obstacle, shown } = option;
            const name = `${optional && shown ? 'Remove' : 'Add'} ${uncapitalised(label)}`;
            const open = shown ? !!optional : !obstacle;
            return (
              <button
                key={parameter}
                className="quiet"
                aria-label={name}
                aria-disabled={!open}
                onClick={open ? () => choose(option) : undefined}
              >
                {name}
                <small>
                  {hint} {!shown && obstacle}
                </small>
              </button>
            );
          })}
        </Menu>
        <button
          className="quiet"
          aria-disabled={count === MAX_SERVICES}
          title={count === MAX_SERVICES ? `There can be at most ${MAX_SERVICES} services.` : undefined}
          onClick={() => editStudy(withServiceAdded)}
        >
          Add service
        </button>
      </div>
      <Services />
      {terse && (count === 1 || scope) && (
        <div className="service-tools single">
          {count === 1 && <NameInput index={0} />}
          {scope}
        </div>
      )}
      {children}
      {options
        .filter(({ shown }) => shown)
        .map(({ parameter }) => (
          <div key={parameter} data-option={parameter}>
            <ParameterField name={parameter} terse={terse} />
          </div>
        ))}
      {derived}
    </section>
  );
}
