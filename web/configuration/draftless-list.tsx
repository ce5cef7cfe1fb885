import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Read } from '../api/hooks.ts';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable, type Column } from '../ui/table.tsx';
import { plain, type Editing } from './edits.ts';
import { ConfirmButton, inRow, NewButton, RecordDialog, RowActions, RowButton } from './records.tsx';

interface Item {
  id?: string;
  name?: string;
}

interface Props<T> {
  noun: string;
  title: string;
  purpose: string;
  read: Read<object[]>;
  mayEdit: boolean;
  columns: Column<T>[];
  /** An item without an id is new. */
  save: (item: Partial<T>) => Promise<unknown>;
  remove: (id: string) => Promise<unknown>;
  form: (editing: Editing<Partial<T>>) => ReactNode;
}

/** Configuration that has no drafts: a list whose changes are in force as soon as they are saved. */
export function DraftlessList<T extends Item>(props: Props<T>): ReactNode {
  const { noun, title, purpose, read, mayEdit, columns, save, remove, form } = props;
  const dialog = (initial: Partial<T>) => (onClose: () => void) => (
    <RecordDialog title={`${initial.id ? 'Edit' : 'New'} ${noun}`} size={860} {...{ initial, save, onClose }}>
      {(editing) => (
        <>
          {form(editing)}
          <Text size="sm" c="dimmed">
            This {noun} takes effect as soon as you save it. There is no approval step.
          </Text>
        </>
      )}
    </RecordDialog>
  );
  const buttons = (row: T): ReactNode => (
    <RowActions>
      <RowButton label="Edit" dialog={dialog(row)} />
      <ConfirmButton {...inRow} name={row.name ?? ''} run={() => remove(row.id ?? '')}>
        The {noun} stops applying immediately.
      </ConfirmButton>
    </RowActions>
  );
  return (
    <Section title={title} actions={mayEdit && <NewButton label={`New ${noun}`} dialog={dialog({})} />} flush>
      <Loaded read={read}>
        {(all) => (
          <DataTable
            rows={all.map((each) => plain(each) as T)}
            keyOf={({ id = '' }) => id}
            empty={<Empty title={`No ${title.toLowerCase()} yet`}>{purpose}</Empty>}
            columns={[
              { title: 'Name', cell: ({ name }) => name },
              ...columns,
              mayEdit && { title: 'Actions', heading: null, cell: buttons },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
