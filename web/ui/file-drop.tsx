import { Loader, UnstyledButton } from '@mantine/core';
import { Upload } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';

interface Props {
  onFiles: (files: [File, ...File[]]) => void;
  /** As for an input. It guides the file picker; the API judges the file. */
  accept?: string;
  multiple?: boolean;
  compact?: boolean;
  busy?: boolean;
  children: ReactNode;
}

/** A place to drop files, which is also a button that opens the file picker. */
export function FileDrop({ onFiles, accept, multiple, compact, busy, children }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [over, setOver] = useState(false);
  const take = (list: FileList | null): void => {
    const [first, ...rest] = list ?? [];
    if (first && !busy) onFiles(multiple ? [first, ...rest] : [first]);
  };
  return (
    <>
      <UnstyledButton
        className="file-drop"
        mod={{ over, compact }}
        onClick={() => input.current?.click()}
        onDragOver={(event) => {
          event.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setOver(false);
          take(event.dataTransfer.files);
        }}
      >
        {busy ? <Loader size={14} /> : <Upload size={15} aria-hidden style={{ flex: 'none' }} />}
        <span>{children}</span>
      </UnstyledButton>
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={multiple}
        onChange={({ target }) => {
          take(target.files);
          target.value = '';
        }}
      />
    </>
  );
}
