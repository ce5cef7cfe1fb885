import { ActionIcon, Button, Group, Input, Paper, Stack, Text } from '@mantine/core';
import { Plus, Search, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { DialogButton } from '../ui/dialog.tsx';
import { newId } from '../ui/ids.ts';
import { FieldFrame } from './field-frame.tsx';
import { FieldInput } from './field-input.tsx';
import { GroupSearch } from './group-search.tsx';
import type { Form } from './use-form.ts';
import { collection, only, own, rowsOf, type Field, type Row } from './values.ts';

interface Props {
  form: Form;
  field: Field;
  group: NonNullable<Field['dataGroup']>;
  readOnly?: boolean;
}

export function DataGroupField({ form, field, group, ...props }: Props): ReactNode {
  const { datakey, name } = field;
  const { search } = group;
  const readOnly = Boolean(props.readOnly) || field.isLocked;
  const rows = rowsOf(own(form.values, datakey));
  const settled = rowsOf(own(form.layout.data?.properties, datakey));
  const setRows = (next: Record<string, Row>): void => form.set(datakey, collection(group.id, next));
  const addRow = (row: Row): void => setRows({ ...rows, [newId()]: row });
  const ids = Object.keys(rows);

  const rowOf = (id: string, index: number): ReactNode => {
    const row = own(rows, id) ?? {};
    const fields = group.rows.find((each) => each.id === id)?.fields ?? group.blankRow;
    const byPolicy = (key: string): string | undefined => own(own(settled, id), key);
    return (
      <Paper key={id} withBorder p="sm" bg="var(--canvas)" role="group" aria-label={`${name} ${index + 1}`}>
        <Group align="flex-start" wrap="nowrap" gap="xs">
          <div className="field-grid" style={{ flex: 1 }}>
            {fields.map((cell) => (
              <FieldFrame key={cell.datakey} field={cell}>
                <FieldInput
                  field={cell}
                  subject={form.subject}
                  readOnly={readOnly}
                  value={(cell.isLocked ? undefined : own(row, cell.datakey)) ?? byPolicy(cell.datakey) ?? ''}
                  error={form.errorAt(`${datakey}.${id}.${cell.datakey}`)}
                  onChange={(text) => setRows({ ...rows, [id]: { ...row, [cell.datakey]: text } })}
                />
              </FieldFrame>
            ))}
          </div>
          {!readOnly && (
            <ActionIcon
              variant="subtle"
              color="gray"
              aria-label={`Remove row ${index + 1} of ${name}`}
              onClick={() => setRows(only(rows, (key) => key !== id))}
            >
              <Trash2 size={15} />
            </ActionIcon>
          )}
        </Group>
      </Paper>
    );
  };

  return (
    <Input.Wrapper
      label={name}
      labelElement="div"
      withAsterisk={field.isMandatory}
      error={form.errorAt(datakey)}
    >
      <Stack gap="xs" my={4}>
        {ids.map(rowOf)}
        {readOnly && ids.length === 0 && (
          <Text size="sm" c="dimmed">
            None
          </Text>
        )}
        {!readOnly && !(group.isSingle && ids.length > 0) && (
          <Group gap="xs">
            <Button
              variant="default"
              size="xs"
              leftSection={<Plus size={14} />}
              aria-label={`Add to ${name}`}
              onClick={() => addRow({})}
            >
              Add
            </Button>
            {search && (
              <DialogButton
                label={`Search ${search.name}`}
                size="xs"
                leftSection={<Search size={14} />}
                dialog={(onClose) => <GroupSearch search={search} onFound={addRow} onClose={onClose} />}
              />
            )}
          </Group>
        )}
      </Stack>
    </Input.Wrapper>
  );
}
