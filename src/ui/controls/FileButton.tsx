import { type ReactElement, type ReactNode, useRef } from 'react';

interface Props {
  accept?: string;
  className?: string;
  multiple?: boolean;
  onFile(...files: File[]): unknown;
  children: ReactNode;
}

export function FileButton({ accept, className, multiple, onFile, children }: Props): ReactElement {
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
        multiple={multiple}
        hidden
        onChange={({ target }) => {
          if (target.files?.length) onFile(...target.files);
          // Otherwise choosing the same file again, after mending it, would fire no event.
          target.value = '';
        }}
      />
    </>
  );
}
