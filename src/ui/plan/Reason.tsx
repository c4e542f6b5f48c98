import type { ReactElement } from 'react';
import { useServiceNames } from '../../state/store.ts';

/** A reason from a worker. Workers get no names, so that typing one computes nothing, and say “Service 2”. */
export function Reason({ text }: { text: string }): ReactElement {
  const names = useServiceNames();
  return <p>{text.replace(/Service (\d)/g, (label, place) => names[place - 1] ?? label)}</p>;
}
