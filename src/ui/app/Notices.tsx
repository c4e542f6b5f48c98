import { type ReactElement, useEffect, useState } from 'react';
import { dismiss, type Notice, useNotices } from '../../state/notices.ts';
import { IconButton } from '../controls/IconButton.tsx';

/** A remark stays long enough to be noticed, and then read slowly. */
const NOTICING_MS = 6000;
const MS_PER_LETTER = 80;

function Callout({ notice }: { notice: Notice }): ReactElement {
  const { topic, tone, text, actions } = notice;
  const [attended, setAttended] = useState(false);
  useEffect(() => {
    if (tone !== 'remark' || attended) return;
    const timer = setTimeout(() => dismiss(topic), NOTICING_MS + MS_PER_LETTER * text.length);
    return () => clearTimeout(timer);
  }, [topic, tone, text, attended]);
  return (
    <div
      className={`callout ${tone}`}
      role={tone === 'error' ? 'alert' : 'status'}
      onPointerEnter={() => setAttended(true)}
      onPointerLeave={() => setAttended(false)}
      onFocus={() => setAttended(true)}
      onBlur={() => setAttended(false)}
    >
      <p>{text}</p>
      {actions?.map(({ label, run }) => (
        <button key={label} onClick={run}>
          {label}
        </button>
      ))}
      <IconButton icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
    </div>
  );
}

/** Screen readers announce only what is added to a live region that is already there, so this one always is. */
export function Notices(): ReactElement {
  const notices = useNotices();
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <Callout key={notice.topic} notice={notice} />
      ))}
    </div>
  );
}
