import { redo, undo } from '../../state/store.ts';

/** Ctrl+Z, and Ctrl+Shift+Z or Ctrl+Y; ⌘ likewise. Inside a text field they stay the field's own. */
export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
    if (isTextField(event.target)) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) redo();
    else undo();
  });
}

export function isTextField(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches('input[type=text], textarea');
}
