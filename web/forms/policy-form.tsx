import './forms.css';
import { Alert, Button, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataGroupField } from './data-group.tsx';
import { useDictionary } from './dictionary.ts';
import { FieldFrame } from './field-frame.tsx';
import { FieldInput } from './field-input.tsx';
import { Leftovers } from './leftovers.tsx';
import type { Form } from './use-form.ts';
import { Value } from './value.tsx';
import { own, single, textOf, type Field } from './values.ts';

interface Props {
  form: Form;
  readOnly?: boolean;
  /** The text to show when there are no fields. Null shows nothing. */
  empty?: string | null;
  /** The datakeys to show, where that is not all of them. */
  only?: readonly string[];
}

function EditConflict({ form, field }: { form: Form; field: Field }): ReactNode {
  const { definitionOf } = useDictionary();
  const clash = form.clashAt(field.datakey);
  if (!clash) return null;
  return (
    <Alert color="yellow" p="xs" mt={6}>
      <Text size="sm" component="div">
        Meanwhile someone else saved:{' '}
        <Value property={clash.theirs} definition={definitionOf(field.datakey)} />
      </Text>
      <Group gap="xs" mt={6}>
        <Button size="compact-xs" variant="default" onClick={() => form.keepMine(field.datakey)}>
          Keep mine
        </Button>
        <Button size="compact-xs" variant="default" onClick={() => form.discard(field.datakey)}>
          Take theirs
        </Button>
      </Group>
    </Alert>
  );
}

function FormField({ form, field, readOnly }: Props & { field: Field }): ReactNode {
  const { datakey, dataGroup } = field;
  const value = own(form.values, datakey);
  // An integrator's own structure has no input, and typing over it would destroy it.
  const isCustom = Boolean(value?.properties);
  return (
    <FieldFrame field={field}>
      {dataGroup && <DataGroupField form={form} field={field} group={dataGroup} readOnly={readOnly} />}
      {isCustom && (
        <Text size="sm" component="div">
          <b>{field.name}</b> <Value property={value} />
        </Text>
      )}
      {!dataGroup && !isCustom && (
        <FieldInput
          field={field}
          subject={form.subject}
          readOnly={readOnly}
          value={textOf(value)}
          error={form.errorAt(datakey)}
          onChange={(text) => form.set(datakey, single(text))}
        />
      )}
      <EditConflict form={form} field={field} />
    </FieldFrame>
  );
}

/** The fields that policy asks for now, by category. */
export function PolicyForm({ empty = 'No policy requires any data here', only, ...props }: Props): ReactNode {
  return (
    <>
      <Loaded read={props.form.layout}>
        {(layout) => {
          const fields = layout.fields.filter(({ datakey }) => only?.includes(datakey) ?? true);
          const categories = [...new Set(fields.map(({ category }) => category))];
          if (fields.length === 0) return empty && <Empty title={empty} />;
          return (
            <Stack gap="lg">
              {categories.map((category) => (
                <Stack key={category} gap="xs">
                  {categories.length > 1 && (
                    <Title order={3} c="dimmed">
                      {category ?? 'General'}
                    </Title>
                  )}
                  <div className="field-grid">
                    {fields
                      .filter((field) => field.category === category)
                      .map((field) => (
                        <FormField key={field.datakey} {...props} field={field} />
                      ))}
                  </div>
                </Stack>
              ))}
            </Stack>
          );
        }}
      </Loaded>
      <Leftovers form={props.form} readOnly={props.readOnly} />
    </>
  );
}
