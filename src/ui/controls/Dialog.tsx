import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { IconButton } from './IconButton.tsx';

interface Props {
  title: string;
  className?: string;
  onClose(): void;
  children: ReactNode;
}

/** A modal that opens with its text field focused, and gives the focus back when it goes. */
export function Dialog({ title, className = '', onClose, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const element = dialog.current!;
    const opener = document.activeElement as HTMLElement | null;
    if (!element.open) element.showModal();
    element.querySelector('textarea')?.focus();
    return () => opener?.focus();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={`card ${className}`}
      aria-label={title}
      onClose={(event) => event.target === event.currentTarget && onClose()}
    >
      <div className="card-head">
        <h2>{title}</h2>
        <IconButton icon="close" label="Close" onClick={() => dialog.current?.close()} />
      </div>
      {children}
    </dialog>
  );
}
