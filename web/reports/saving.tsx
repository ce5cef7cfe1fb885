import { Button, Textarea, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { queryClient, useCommand } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { queryAddress, type SavedQuery } from './sql.ts';

const QUERY = '/reportscommand/api/v2/Query/{queryId}';

interface Props {
  saved: SavedQuery | undefined;
  sqlQuery: string;
  sqlDialect: SavedQuery['sqlDialect'];
  /** Called when the browser no longer needs to store the unsaved text. */
  onSaved: () => void;
}

function SaveDialog({
  saved,
  sqlQuery,
  sqlDialect,
  onSaved,
  onClose,
}: Props & { onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const [name, setName] = useState(saved?.name ?? '');
  const [description, setDescription] = useState(saved?.description ?? '');
  const data = { name: name.trim(), description, sqlQuery, sqlDialect };
  return (
    <Dialog
      title="Save the query"
      action="Save query"
      done="Saved."
      run={() =>
        saved
          ? api.put(QUERY, { queryId: saved.id, data })
          : api.post('/reportscommand/api/v2/Query', { data })
      }
      then={async ({ id }) => {
        // The saved text must be there before the editor falls back on it.
        await queryClient.invalidateQueries({ queryKey: ['/reportsquery/api/v2/Query/{queryId}'] });
        onSaved();
        if (!saved) await navigate(queryAddress(id), { replace: true });
      }}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        required
        data-autofocus
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <Textarea
        label="Description"
        autosize
        minRows={2}
        value={description}
        onChange={({ target }) => setDescription(target.value)}
      />
    </Dialog>
  );
}

export function QueryActions(props: Props): ReactNode {
  const { saved, sqlQuery, onSaved } = props;
  const can = useCan();
  const navigate = useNavigate();
  const clone = useCommand(
    (queryId: string) => api.post('/api/v1/queries/{queryId}/clone', { queryId, data: {} }),
    {
      done: 'The query was cloned. You are now viewing the copy.',
      then: ({ id }) => navigate(queryAddress(id)),
    },
  );
  const leave = async (): Promise<void> => {
    onSaved();
    // The page must be gone before everything is read again, or it would ask for what was deleted.
    await navigate('/reports', { replace: true, flushSync: true });
  };
  return (
    <>
      {saved && can('ReportingDelete') && (
        <DialogButton
          label="Delete"
          dialog={(onClose) => (
            <Dialog
              title={`Delete ${saved.name}`}
              action="Delete query"
              danger
              run={() => api.delete(QUERY, { queryId: saved.id })}
              then={leave}
              onClose={onClose}
            >
              The query is deleted for everyone. Its past runs stay in the history.
            </Dialog>
          )}
        />
      )}
      {saved && can('ReportingEdit') && (
        <Button variant="default" loading={clone.isPending} onClick={() => clone.mutate(saved.id)}>
          Clone
        </Button>
      )}
      {can('ReportingEdit') && (
        <DialogButton
          label="Save"
          disabled={!sqlQuery.trim()}
          dialog={(onClose) => <SaveDialog {...props} onClose={onClose} />}
        />
      )}
    </>
  );
}
