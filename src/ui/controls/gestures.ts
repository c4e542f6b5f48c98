import { createContext } from 'react';

/** What a field needs from whatever keeps the history, so that all the typing in it is one step of undo. */
export interface Gestures {
  /** Changes when the values are replaced as a whole, which tells fields to drop half-typed text. */
  epoch: number;
  /** Whose values the fields show. One field serves several in turn, and drops what was typed for another. */
  owner: string;
  end(): void;
  /** Takes back what the gesture has done so far, and tells whether there was any. */
  cancel(gestureId: string): boolean;
}

export const GestureContext = createContext<Gestures>({
  epoch: 0,
  owner: '',
  end: () => {},
  cancel: () => false,
});

/** The step through the history that a key asks for. */
export function historyStep(event: KeyboardEvent): 'undo' | 'redo' | undefined {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return undefined;
  return key === 'y' || event.shiftKey ? 'redo' : 'undo';
}
