import { Button, Group, TextInput } from '@mantine/core';
import { Trash2 } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import { own } from '../../domain/collections.ts';
import type { Plain, RequestSchema } from '../api/types.ts';
import { bind } from '../configuration/edits.ts';
import { Cell, useGrid, type IndexedRow } from '../configuration/grid.tsx';
import { TextField } from '../configuration/inputs.tsx';
import { IconButton, ItemList } from '../configuration/item-list.tsx';
import { VersionPage, type Editor } from '../configuration/version-page.tsx';
import { only } from '../forms/values.ts';
import { FilterBar } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { FileSection } from './file-section.tsx';
import { lookups } from './kinds.ts';

type Lookup = Plain<RequestSchema<'LookupVersion'>>;
type Column = NonNullable<Lookup['columns']>[number];

const NONE: never[] = [];

/** With no text, the value has no cell in this column. */
function withCell(column: Column, value: string, text: string | undefined): Column {
  const others = only(column.values ?? {}, (key) => key !== value);
  return { ...column, values: text ? { ...others, [value]: text } : others };
}

function AddValue({
  refuse,
  onAdd,
}: {
  refuse: (text: string) => string | undefined;
  onAdd: (text: string) => void;
}): ReactNode {
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  return (
    <form
      style={{ marginLeft: 'auto' }}
      onSubmit={(event) => {
        event.preventDefault();
        const cause = refuse(text.trim());
        setError(cause);
        if (cause) return;
        onAdd(text.trim());
        setText('');
      }}
    >
      <Group gap="xs" align="flex-start">
        <TextInput
          aria-label="New value"
          placeholder="New value"
          w={240}
          value={text}
          error={error}
          onChange={({ target }) => setText(target.value)}
        />
        <Button type="submit" variant="default">
          Add
        </Button>
      </Group>
    </form>
  );
}

function Values({ editor }: { editor: Editor<Lookup> }): ReactNode {
  const { change, editable } = editor;
  const values: string[] = editor.value.values ?? NONE;
  const columns: Column[] = editor.value.columns ?? NONE;
  const grid = useGrid(
    values,
    useCallback(
      (value: string) => [value, ...columns.map((each) => own(each.values, value))].join('\n'),
      [columns],
    ),
  );
  const refuse = (text: string): string | undefined => {
    if (text === '') return 'A value cannot be blank.';
    if (text.includes('|')) return 'A value cannot contain "|".';
    return values.includes(text) ? 'That value is already in the list.' : undefined;
  };
  const rename = ({ row, index }: IndexedRow<string>, text: string): void =>
    change({
      values: values.with(index, text),
      columns: columns.map((each) => withCell(withCell(each, row, undefined), text, own(each.values, row))),
    });
  const remove = ({ row, index }: IndexedRow<string>): void =>
    change({
      values: values.toSpliced(index, 1),
      columns: columns.map((each) => withCell(each, row, undefined)),
    });
  const add = (text: string): void => {
    change({ values: [...values, text] });
    grid.turnTo(values.length);
  };
  return (
    <FileSection
      title="Values"
      editor={editor}
      layout='Put the values under the header "Value". Every other column becomes a column of the lookup.'
    >
      <FilterBar>
        {grid.finder}
        {editable && <AddValue refuse={refuse} onAdd={add} />}
      </FilterBar>
      <DataTable
        rows={grid.shown}
        keyOf={({ index }) => `${values.length}:${index}`}
        empty={
          grid.isFiltered ? (
            'No values match your search'
          ) : (
            <Empty title="No values yet">{editable && 'Add values one by one, or import a file.'}</Empty>
          )
        }
        columns={[
          {
            title: 'Value',
            cell: (item) => (
              <Cell
                label={`Value ${item.index + 1}`}
                value={item.row}
                refuse={refuse}
                onChange={(text) => rename(item, text)}
              />
            ),
          },
          ...columns.map((column, at) => ({
            title: column.name,
            cell: ({ row }: IndexedRow<string>) => (
              <Cell
                label={`${column.name} of ${row}`}
                value={own(column.values, row)}
                onChange={(text) => change({ columns: columns.with(at, withCell(column, row, text)) })}
              />
            ),
          })),
          editable && {
            title: 'Actions',
            heading: null,
            width: 60,
            cell: (item) => (
              <IconButton label={`Remove ${item.row}`} icon={Trash2} onClick={() => remove(item)} />
            ),
          },
        ]}
      />
      {grid.pager}
    </FileSection>
  );
}

function Columns({ editor }: { editor: Editor<Lookup> }): ReactNode {
  return (
    <Section title="Columns">
      <ItemList<Column>
        {...bind(editor)('columns')}
        noun="column"
        flat
        ordered
        most={50}
        blank={() => ({ name: '' })}
        empty="A column holds extra information about each value, such as a country’s ISO code."
      >
        {(column) => <TextField label="Column name" bare placeholder="Name" {...bind(column)('name')} />}
      </ItemList>
    </Section>
  );
}

export default function LookupPage(): ReactNode {
  return (
    <VersionPage<Lookup>
      kind={lookups}
      tabs={(editor) => [
        { id: 'values', label: 'Values', content: <Values editor={editor} /> },
        { id: 'columns', label: 'Columns', content: <Columns editor={editor} /> },
      ]}
    />
  );
}
