import { type ReactElement, useEffect, useState } from 'react';
import { Dialog } from './Dialog.tsx';

/** The way to copy on pages served over plain HTTP, which have no clipboard API. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  try {
    return document.execCommand('copy');
  } catch {
    return false;
  } finally {
    document.removeEventListener('copy', fill);
  }
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyByCommand(text);
  }
}

interface Props {
  label: string;
  className?: string;
  /** Undefined where there is nothing to copy, which the caller then explains. */
  text(): string | undefined;
}

/** Copies a text, or where the browser allows no copying, shows it selected. */
export function CopyButton({ label, className, text }: Props): ReactElement {
  const [copied, setCopied] = useState(false);
  const [byHand, setByHand] = useState<string>();
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);

  async function onClick(): Promise<void> {
    const value = text();
    if (value === undefined) return;
    if (await copy(value)) setCopied(true);
    else setByHand(value);
  }

  return (
    <div className="copy">
      <button className={className} onClick={onClick}>
        {label}
      </button>
      <span role="status">{copied && 'Copied'}</span>
      {byHand !== undefined && (
        <Dialog title="Copy by hand" onClose={() => setByHand(undefined)}>
          <p className="note">This browser does not let the page copy. The text is selected for you.</p>
          <textarea
            className="code"
            aria-label="Text to copy"
            readOnly
            rows={6}
            value={byHand}
            onFocus={({ target }) => target.select()}
          />
        </Dialog>
      )}
    </div>
  );
}
