import type { ReactElement } from 'react';
import { retry } from '../../state/results.ts';

/** Says why a result is missing. Where trying again may help, it offers to. */
export function Failure({
  message,
  retryable,
}: {
  message?: string;
  retryable?: boolean;
}): ReactElement | null {
  if (!message) return null;
  return (
    <div className="callout warning" role="alert">
      <p>{message}</p>
      {retryable && <button onClick={retry}>Try again</button>}
    </div>
  );
}
