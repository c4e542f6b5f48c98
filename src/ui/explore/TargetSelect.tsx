import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Target } from '../../model/system/parameters.ts';
import { targetName } from '../../scenario/describe.ts';
import { hasTarget } from '../../scenario/sweep.ts';
import { useScenario } from '../../state/store.ts';
import { Select } from '../controls/choices.tsx';

interface Props {
  label: string;
  targets: Required<Target>[];
  value: Target | null;
  /** The text of the choice of none, if that is one. */
  none?: string;
  onChange(target: Required<Target> | null): void;
}

function idOf({ parameter, service }: Target): string {
  return service ? `${parameter}-${service}` : parameter;
}

/** Chooses one of the mix's parameters. */
export function TargetSelect({ label, targets, value, none, onChange }: Props): ReactElement {
  const names = useScenario(
    useShallow(({ mix }) => targets.map((target) => (hasTarget(mix, target) ? targetName(mix, target) : ''))),
  );
  const options = targets.map((target, i): [string, string] => [idOf(target), names[i]]);
  return (
    <Select
      label={label}
      options={none ? [['none', none], ...options] : options}
      value={value ? idOf(value) : 'none'}
      onChange={(id) => onChange(targets.find((target) => idOf(target) === id) ?? null)}
    />
  );
}
