import { type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from 'react';

interface Props {
  label: ReactNode;
  /** The button's accessible name, where the label is no text. */
  name?: string;
  className: string;
  children: ReactNode;
  onOpen?(): void;
}

/** A button that unfolds more. They fold away after a choice, on Escape, and when the pointer or focus goes elsewhere. */
export function Menu({ label, name, className, children, onOpen }: Props): ReactElement {
  const [open, setOpen] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  const id = useId();

  useEffect(() => {
    if (!open) return;
    // In the drawer of a phone, the choices unfold below its edge.
    box.current!.lastElementChild!.scrollIntoView({ block: 'nearest' });
    const listening = new AbortController();
    function leave({ target }: Event): void {
      if (!box.current!.contains(target as Node)) setOpen(false);
    }
    addEventListener('pointerdown', leave, listening);
    addEventListener('focusin', leave, listening);
    return () => listening.abort();
  }, [open]);

  function close(): void {
    if (!open) return;
    setOpen(false);
    box.current!.querySelector('button')!.focus();
  }

  return (
    <div ref={box} className={`menu ${className}`} onKeyDown={({ key }) => key === 'Escape' && close()}>
      <button
        className="quiet"
        aria-label={name}
        aria-expanded={open}
        aria-controls={id}
        onClick={() => {
          if (!open) onOpen?.();
          setOpen(!open);
        }}
      >
        {label}
      </button>
      <div
        id={id}
        className="menu-items"
        onClick={({ target }) => (target as Element).closest('button') && close()}
      >
        {children}
      </div>
    </div>
  );
}
