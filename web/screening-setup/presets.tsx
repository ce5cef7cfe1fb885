import { Alert, List } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';
import { Aside, RowActions, RowButton } from '../configuration/records.tsx';
import { Chip } from '../ui/chip.tsx';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { useMayEdit, type Watchlist } from './setup.ts';
import { SourceDialog } from './source-dialog.tsx';

const PRESETS = '/api/v1/screening/list-presets';

type Preset = Answer<'get', typeof PRESETS>[number];

function SubscribeDialog({
  taken,
  onClose,
  ...props
}: {
  presets: Preset[];
  taken: string[];
  onClose: () => void;
}): ReactNode {
  // As they were when the dialog opened, because subscribing adds to both.
  const [{ free, blocked }] = useState({
    free: props.presets.filter(({ name }) => !taken.includes(name)),
    blocked: props.presets.filter(({ name }) => taken.includes(name)),
  });
  return (
    <Dialog
      title="Subscribe to the usual lists"
      action="Subscribe"
      disabled={free.length === 0}
      run={() =>
        api.post('/api/v1/screening/list-subscriptions', { data: { presets: free.map(({ name }) => name) } })
      }
      done="The lists are being fetched."
      onClose={onClose}
    >
      Anteroom fetches these lists from their publishers, now and every 6 hours. Searches of all lists are
      refused until each has loaded, which may take some minutes.
      <List size="sm">
        {free.map(({ name, title }) => (
          <List.Item key={name}>{title}</List.Item>
        ))}
      </List>
      {blocked.length > 0 && (
        <Alert color="yellow" p="sm">
          Left out, because other lists have these names: {blocked.map(({ name }) => name).join(', ')}.
        </Alert>
      )}
    </Dialog>
  );
}

export function Presets({ lists }: { lists: Watchlist[] }): ReactNode {
  const mayEdit = useMayEdit();
  const taken = lists.map(({ name }) => name);
  const read = useGet(PRESETS, {});
  const isAdded = ({ urls }: Preset): boolean =>
    lists.some(({ source }) => source?.urls.join() === urls.join());
  const lacking = read.data?.filter((preset) => preset.usual && !isAdded(preset)) ?? [];
  const subscribe = mayEdit && (
    <DialogButton
      label="Subscribe to the usual lists"
      size="xs"
      disabled={lacking.length === 0}
      dialog={(onClose) => <SubscribeDialog presets={lacking} {...{ taken, onClose }} />}
    />
  );
  return (
    <Section title="Official lists" actions={subscribe} flush>
      <Loaded read={read}>
        {(presets) => (
          <DataTable
            rows={presets}
            keyOf={({ name }) => name}
            columns={[
              { title: 'List', cell: ({ title }) => title },
              { title: 'Terms', cell: ({ terms }) => <Aside>{terms}</Aside> },
              {
                title: 'Actions',
                heading: null,
                cell: (preset) => (
                  <RowActions>
                    {isAdded(preset) ? (
                      <Chip>Added</Chip>
                    ) : (
                      mayEdit && (
                        <RowButton
                          label="Add"
                          dialog={(onClose) => <SourceDialog {...{ preset, taken, onClose }} />}
                        />
                      )
                    )}
                  </RowActions>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
