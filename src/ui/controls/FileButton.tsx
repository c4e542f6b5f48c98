import { type ReactElement, type ReactNode, useRef } from 'react';

interface Props {
  accept?: string;
  className?: string;
  onFile(file: File): unknown;
  children: ReactNode;
}

export function FileButton({ accept, className, onFile, children }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className={className} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        accept={accept}
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          // Otherwise choosing the same file again, after mending it, would fire no event.
          target.value = '';
        }}
      />
    </>
  );
}
