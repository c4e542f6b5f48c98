import { type ReactElement, useLayoutEffect } from 'react';
import { dismiss } from '../../state/notices.ts';
import { reloadLatest, useRemedy } from '../../state/release.ts';

/** Why a part of the page failed to load, and the way out. It stands in for the notice where that is out of reach. */
export function Remedy(): ReactElement | null {
  const remedy = useRemedy();
  useLayoutEffect(() => dismiss('update'), [remedy]);
  if (!remedy.text) return null;
  return (
    <>
      <p>{remedy.text}</p>
      <button className="primary" onClick={reloadLatest}>
        {remedy.label}
      </button>
    </>
  );
}
