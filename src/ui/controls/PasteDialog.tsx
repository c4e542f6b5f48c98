import { type ReactElement, useState } from 'react';
import { MAX_PASTED_CHARACTERS } from '../../import/limits.ts';
import { Dialog } from './Dialog.tsx';

interface Props {
  title: string;
  hint: string;
  /** Takes the text, or returns what is wrong with it. The dialog then stays open, with the text in it. */
  onText(text: string): string | undefined | Promise<string | undefined>;
  onClose(): void;
}

export function PasteDialog({ title, hint, onText, onClose }: Props): ReactElement {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();

  async function read(given: string): Promise<void> {
    const found = await onText(given);
    if (found) setProblem(found);
    else onClose();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <p className="note">{hint}</p>
      <textarea
        className="code"
        aria-label="Pasted text"
        rows={10}
        value={text}
        onChange={({ target: { value } }) =>
          value.length > MAX_PASTED_CHARACTERS ? read(value) : setText(value)
        }
        onPaste={(event) => {
          // More than the field could show goes straight to the reader, which has its own limit.
          const pasted = event.clipboardData.getData('text/plain');
          if (pasted.length <= MAX_PASTED_CHARACTERS) return;
          event.preventDefault();
          void read(pasted);
        }}
      />
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="row">
        <button className="primary" onClick={() => read(text)}>
          Read
        </button>
      </div>
    </Dialog>
  );
}
