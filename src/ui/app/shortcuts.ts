import { redo, undo } from '../../state/store.ts';
import { historyStep } from '../controls/gestures.ts';

/**
 * Ctrl+Z, and Ctrl+Shift+Z or Ctrl+Y; ⌘ likewise. In a field for words they stay the field's own. In one for a number
 * that would step back through the digits, each of which takes effect.
 */
export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    const step = historyStep(event);
    const inWords = isTextField(event.target) && !(event.target as Element).matches('.number');
    if (!step || inWords || event.defaultPrevented) return;
    event.preventDefault();
    if (step === 'redo') redo();
    else undo();
  });
}

export function isTextField(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches('input[type=text], textarea');
}
