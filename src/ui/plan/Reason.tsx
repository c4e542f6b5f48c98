import type { ReactElement } from 'react';
import type { Reason as Words } from '../../model/dimensioning/reason.ts';
import { useServiceNames } from '../../state/store.ts';

/** A reason from a worker. Workers get no names, so that typing one computes nothing; they are put in here. */
export function Reason({ reason, phrase = [reason] }: Words): ReactElement {
  const names = useServiceNames();
  return <p>{phrase.map((part) => (typeof part === 'string' ? part : names[part.service])).join('')}</p>;
}
