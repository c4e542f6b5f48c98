import { useEffect, useState } from 'react';

/** Whether a value has stayed the same for a while. It turns false in the very render that brings a new one. */
export function useRested(value: unknown, delay: number): boolean {
  const [rested, setRested] = useState<unknown>();
  useEffect(() => {
    const timer = setTimeout(() => setRested(value), delay);
    return () => clearTimeout(timer);
  }, [value, delay]);
  return rested === value;
}
