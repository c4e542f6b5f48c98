import { type ReactElement, type ReactNode, use, useEffect, useRef, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { MAX_SERVICES, SERVICE_OPTIONS } from '../../model/system/mix.ts';
import { infoOf } from '../../scenario/labels.ts';
import { chosenService, type Study } from '../../scenario/scenario.ts';
import { withServiceAdded } from '../../scenario/service-edits.ts';
import { canHaveSources, withSources } from '../../scenario/sources.ts';
import { varyingIn } from '../../scenario/subject.ts';
import { editStudy, useStudy } from '../../state/store.ts';
import { GestureContext } from '../controls/gestures.ts';
import { Menu } from '../controls/Menu.tsx';
import { ParameterField } from './ParameterField.tsx';
import { Services } from './Services.tsx';

interface Props {
  /** The chosen service's own sliders. */
  children: ReactNode;
  /** What follows from them. */
  derived: ReactNode;
  terse?: boolean;
}

type Option = (typeof SERVICE_OPTIONS)[number];

/** A guard or a priority bears on every service, so it shows for all once any has one. */
function isInUse(study: Study, option: Option): boolean {
  if (option === 'sources') return chosenService(study).sources !== undefined;
  return (
    varyingIn(study).some(({ parameter }) => parameter === option) ||
    study.system.services.some((one) => one[option])
  );
}

/** The services of either system. Their guard, priority and sources show only once they are added. */
export function TrafficPanel({ children, derived, terse }: Props): ReactElement {
  const count = useStudy(({ system }) => system.services.length);
  const inUse = useStudy(useShallow((study) => SERVICE_OPTIONS.filter((option) => isInUse(study, option))));
  const infos = useStudy(
    useShallow(({ system }) => SERVICE_OPTIONS.map((parameter) => infoOf(system, { parameter }))),
  );
  const possible = { guard: true, priority: count > 1, sources: useStudy(canHaveSources) };

  // Once shown, a slider stays while it is dragged back to 0.
  const { epoch } = use(GestureContext);
  const [kept, keep] = useState<Partial<Record<Option, number>>>({});
  const fresh = inUse.find((option) => option !== 'sources' && kept[option] !== epoch);
  if (fresh) keep({ ...kept, [fresh]: epoch });
  const isShown = (option: Option): boolean =>
    inUse.includes(option) || (kept[option] === epoch && possible[option]);

  const section = useRef<HTMLElement>(null);
  const [added, setAdded] = useState<{ option: Option }>();
  useEffect(() => {
    if (added)
      section.current!.querySelector<HTMLElement>(`[data-option=${added.option}] [type=range]`)?.focus();
  }, [added]);

  function choose(option: Option): void {
    if (option === 'sources') editStudy((study) => withSources(study, !isShown(option)));
    else keep({ ...kept, [option]: epoch });
    setAdded({ option });
  }

  return (
    <section aria-label="Traffic" ref={section}>
      <div className="section-head">
        <h2>Traffic</h2>
        <Menu className="options" label="Options">
          {SERVICE_OPTIONS.map((option, i) => {
            const removable = option === 'sources' && isShown(option);
            const name = `${removable ? 'Remove' : 'Add'} ${infos[i].label.toLowerCase()}`;
            const open = removable || (possible[option] && !isShown(option));
            return (
              <button
                key={option}
                className="quiet"
                aria-label={name}
                aria-disabled={!open}
                onClick={open ? () => choose(option) : undefined}
              >
                {name}
                <small>
                  {infos[i].hint}
                  {option === 'priority' && !possible.priority && ' Add a second service first.'}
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
      {children}
      {SERVICE_OPTIONS.filter(isShown).map((option) => (
        <div key={option} data-option={option}>
          <ParameterField name={option} terse={terse} />
        </div>
      ))}
      {derived}
    </section>
  );
}
