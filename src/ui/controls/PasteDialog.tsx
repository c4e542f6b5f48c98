import { type ReactElement, useState } from 'react';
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

  async function read(): Promise<void> {
    const found = await onText(text);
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
        onChange={({ target }) => setText(target.value)}
      />
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="row">
        <button className="primary" onClick={read}>
          Read
        </button>
      </div>
    </Dialog>
  );
}
