import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { Aside, NewButton } from '../configuration/records.tsx';
import { Chip } from '../ui/chip.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { formatNumber } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { Presets } from './presets.tsx';
import { SourceDialog } from './source-dialog.tsx';
import { listAddress, LISTS, useMayEdit, type Watchlist } from './setup.ts';
import { UploadDialog } from './upload-dialog.tsx';

export function ListStatus({ list: { inForce, refusal, stale, problems } }: { list: Watchlist }): ReactNode {
  if (stale) return <Chip tone="bad">Stale</Chip>;
  if (inForce && !refusal && problems.length > 0) return <Chip tone="warn">May miss names</Chip>;
  if (inForce) return refusal ? <Chip tone="warn">Update failed</Chip> : <Chip tone="good">In force</Chip>;
  return <Chip tone={refusal ? 'bad' : 'warn'}>{refusal ? 'Failed to load' : 'Not loaded yet'}</Chip>;
}

export function changesIn(version: { added: number; changed: number; removed: number }): string {
  const kinds = (['added', 'changed', 'removed'] as const).filter((kind) => version[kind] > 0);
  return kinds.map((kind) => `${formatNumber(version[kind])} ${kind}`).join(', ');
}

export function Watchlists(): ReactNode {
  const mayEdit = useMayEdit();
  const read = useGet(LISTS, {}, { every: 10_000 });
  const taken = read.data?.map(({ name }) => name) ?? [];
  const actions = (
    <>
      <DialogButton
        label="New list from an address"
        size="xs"
        dialog={(onClose) => <SourceDialog {...{ taken, onClose }} />}
      />
      <NewButton label="New list from files" dialog={(onClose) => <UploadDialog {...{ taken, onClose }} />} />
    </>
  );
  return (
    <Loaded read={read}>
      {(lists) => (
        <Stack>
          <Section title="Watchlists" actions={mayEdit && actions} flush>
            <DataTable
              rows={lists}
              keyOf={({ name }) => name}
              to={({ name }) => listAddress(name)}
              empty={
                <Empty title="No lists yet">
                  Subscribe to the official lists below, or add your own. Until one is in force, every search
                  by the built-in provider fails.
                </Empty>
              }
              columns={[
                { title: 'Name', cell: ({ name }) => <TextLink to={listAddress(name)}>{name}</TextLink> },
                { title: 'Status', cell: (list) => <ListStatus list={list} /> },
                { title: 'Category', cell: ({ category }) => category ?? 'Sanctions' },
                {
                  title: 'Entries',
                  align: 'right',
                  cell: ({ inForce }) => inForce && formatNumber(inForce.entries),
                },
                {
                  title: 'Last change',
                  cell: ({ inForce }) =>
                    inForce && (
                      <>
                        <When at={inForce.importedAt} as="distance" />
                        <Aside>{changesIn(inForce)}</Aside>
                      </>
                    ),
                },
                { title: 'Last checked', cell: ({ checkedAt }) => <When at={checkedAt} as="distance" /> },
                {
                  title: 'Updated',
                  cell: ({ source }) => (source ? `Every ${source.everyHours ?? 6} h` : 'By upload'),
                },
              ]}
            />
          </Section>
          <Presets lists={lists} />
        </Stack>
      )}
    </Loaded>
  );
}
