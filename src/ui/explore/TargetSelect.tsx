import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { targetName } from '../../scenario/describe.ts';
import { sameTarget, type Target, targetsOf } from '../../scenario/parameters.ts';
import type { Study } from '../../scenario/scenario.ts';
import { useStudy } from '../../state/store.ts';
import { Select } from '../controls/choices.tsx';

interface Props {
  label: string;
  /** A family may be none, and cannot vary what the sweep does. */
  of: 'sweep' | 'family';
  onChange(target: Required<Target> | null): void;
}

function idOf({ parameter, service }: Target): string {
  return service ? `${parameter}-${service}` : parameter;
}

function targetOf(id: string): Required<Target> {
  const [parameter, service = 0] = id.split('-');
  return { parameter: parameter as Target['parameter'], service: Number(service) };
}

/** Chooses one of the system's parameters. */
export function TargetSelect({ label, of, onChange }: Props): ReactElement {
  const offered = ({ system, sweep, family }: Study): Target[] =>
    targetsOf(system, [sweep, family]).filter((target) => of === 'sweep' || !sameTarget(target, sweep));
  // As texts, so that the list renders only when it changes itself.
  const ids = useStudy(useShallow((study) => offered(study).map(idOf)));
  const names = useStudy(
    useShallow((study) => offered(study).map((target) => targetName(study.system, target))),
  );
  const value = useStudy((study) => study[of] && idOf(study[of]));
  const options = ids.map((id, i): [string, string] => [id, names[i]]);
  return (
    <Select
      label={label}
      options={of === 'family' ? [['none', '—'], ...options] : options}
      value={value ?? 'none'}
      onChange={(id) => onChange(id === 'none' ? null : targetOf(id))}
    />
  );
}
