import type { ReactElement } from 'react';
import { dismiss, useNotices } from '../../state/notices.ts';
import { IconButton } from '../controls/IconButton.tsx';

export function Notices(): ReactElement {
  const notices = useNotices();
  return (
    <div className="notices">
      {notices.map(({ topic, tone, text, action }) => (
        <div key={topic} className={`callout ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
          <p>{text}</p>
          {action && <button onClick={action.run}>{action.label}</button>}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
        </div>
      ))}
    </div>
  );
}
