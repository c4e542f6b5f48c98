import type { ReactElement, ReactNode } from 'react';

/** The region of a view that holds its results. It is busy until all of them are final. */
export function Results({ busy, children }: { busy: boolean; children: ReactNode }): ReactElement {
  return (
    <section className="stack" aria-label="Results" aria-busy={busy}>
      {children}
    </section>
  );
}
