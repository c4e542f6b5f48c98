import type { ReactElement } from 'react';

const PATHS = {
  undo: 'M5.5 3 2.5 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10.5 3 3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H9',
  close: 'm4 4 8 8m0-8-8 8',
};

interface Props {
  icon: keyof typeof PATHS;
  label: string;
  disabled?: boolean;
  onClick(): void;
}

/** Stays focusable while disabled, so that the last undo does not throw the keyboard off the page. */
export function IconButton({ icon, label, disabled, onClick }: Props): ReactElement {
  return (
    <button
      className="quiet icon"
      aria-label={label}
      title={label}
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      <svg viewBox="0 0 16 16" width={16} height={16} aria-hidden>
        <path d={PATHS[icon]} />
      </svg>
    </button>
  );
}
