import { Textarea } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import { useUnsaved } from '../session/unsaved.ts';
import { Dialog } from './dialog.tsx';

interface Props extends Omit<ComponentProps<typeof Dialog>, 'run' | 'children'> {
  label?: string;
  required?: boolean;
  run: (comment: string) => Promise<unknown>;
  children?: ReactNode;
}

/** A dialog that ends with a comment, which is kept if the tab is closed. */
export function CommentDialog({
  label = 'Comment',
  required,
  run,
  onClose,
  children,
  ...dialog
}: Props): ReactNode {
  const [comment = '', setComment] = useUnsaved<string>(`comment:${location.pathname}:${dialog.title}`);
  return (
    <Dialog
      {...dialog}
      run={async () => {
        const result = await run(comment.trim());
        setComment(undefined);
        return result;
      }}
      onClose={() => {
        setComment(undefined);
        onClose();
      }}
    >
      {children}
      <Textarea
        label={label}
        required={required}
        autosize
        minRows={3}
        maxLength={10_000}
        data-autofocus
        value={comment}
        onChange={({ target }) => setComment(target.value || undefined)}
      />
    </Dialog>
  );
}
