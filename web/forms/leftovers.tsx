import { Button, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { useDictionary } from './dictionary.ts';
import type { Form } from './use-form.ts';
import { Value } from './value.tsx';
import { own, sameValue, single } from './values.ts';

const policyKinds = { product: 'productPolicy', deal: 'dealPolicy' } as const;

/** Stored values whose fields no longer apply, such as a county after the client has left Ireland. */
export function Leftovers({ form, readOnly }: { form: Form; readOnly?: boolean }): ReactNode {
  const { labelOf, definitionOf } = useDictionary(own(policyKinds, form.subject.kind));
  const { leftovers = [], stored = {} } = form.layout.data ?? {};
  if (leftovers.length === 0) return null;
  return (
    <Stack gap="xs" mt="lg" role="group" aria-label="Values that no longer apply">
      <Title order={3} c="dimmed">
        Values that no longer apply
      </Title>
      {leftovers.map(({ datakey, isLocked }) => {
        const isCleared = sameValue(own(form.values, datakey), undefined);
        const action = isCleared ? 'Keep' : 'Clear';
        return (
          <Group key={datakey} gap="sm" wrap="nowrap">
            <Text size="sm" component="div" td={isCleared ? 'line-through' : undefined}>
              <b>{labelOf(datakey)}</b>{' '}
              <Value property={own(stored, datakey)} definition={definitionOf(datakey)} />
            </Text>
            {!readOnly && !isLocked && (
              <Button
                size="compact-xs"
                variant="default"
                flex="none"
                aria-label={`${action} ${labelOf(datakey)}`}
                onClick={() => (isCleared ? form.discard(datakey) : form.set(datakey, single('')))}
              >
                {action}
              </Button>
            )}
          </Group>
        );
      })}
    </Stack>
  );
}
