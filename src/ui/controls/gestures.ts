import { createContext } from 'react';

/** What a field needs from whatever keeps the history, so that all the typing in it is one step of undo. */
export interface Gestures {
  /** Changes when the values are replaced as a whole, which tells fields to drop half-typed text. */
  epoch: number;
  end(): void;
  /** Takes back what the gesture has done so far, and tells whether there was any. */
  cancel(gestureId: string): boolean;
}

export const GestureContext = createContext<Gestures>({ epoch: 0, end: () => {}, cancel: () => false });
