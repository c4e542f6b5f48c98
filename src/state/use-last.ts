import { useState } from 'react';

/** The value, or while there is none, the last there was. A value must keep its identity between renders. */
export function useLast<T>(value: T | undefined): T | undefined {
  const [last, setLast] = useState(value);
  if (value !== undefined && value !== last) setLast(value);
  return value ?? last;
}
