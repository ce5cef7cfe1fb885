import { TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { Dialog } from '../ui/dialog.tsx';

export function EraseDialog({
  entityId,
  name,
  onClose,
}: {
  entityId: string;
  name: string;
  onClose: () => void;
}): ReactNode {
  const [typed, setTyped] = useState('');
  return (
    <Dialog
      title={`Erase ${name}`}
      action="Erase permanently"
      done="The data is erased."
      danger
      disabled={typed.trim() !== name.trim()}
      run={() => api.post('/api/v1/entities/{entityId}/erasure', { entityId })}
      onClose={onClose}
    >
      This erases the record’s data, past versions, documents, screening results and comments. All of your
      firm’s stored report results are erased too, because any of them may name this record. This cannot be
      undone. Make sure that the law no longer requires you to keep them.
      <TextInput
        label="Type the name to confirm"
        data-autofocus
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
    </Dialog>
  );
}
