import type { ReactElement } from 'react';

/** How far long work has got, from 0 to 1. */
export function Progress({ label, done }: { label: string; done: number }): ReactElement {
  return (
    <span className="progress">
      <progress aria-label={label} value={done} />
      <span aria-hidden>{Math.floor(100 * done)}%</span>
    </span>
  );
}
