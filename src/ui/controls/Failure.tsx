import type { ReactElement } from 'react';
import { retry } from '../../state/results.ts';

/** Says why a result is missing. A worker's crash may not recur, so that comes with a button. */
export function Failure({ message, crashed }: { message?: string; crashed?: boolean }): ReactElement | null {
  if (!message) return null;
  return (
    <div className="callout warning" role="alert">
      <p>{message}</p>
      {crashed && <button onClick={retry}>Try again</button>}
    </div>
  );
}
