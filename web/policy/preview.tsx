import { Button, SegmentedControl, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { entityTypes } from '../../domain/entities/properties.ts';
import { PolicyForm } from '../forms/policy-form.tsx';
import { useForm } from '../forms/use-form.ts';
import { useFilters } from '../ui/address.ts';
import { Section } from '../ui/page.tsx';

const targets = ['Client', 'Related Party'] as const;

/** The form that a made-up client would get, with this version in place of the active one. */
export function Preview({ id, versionNumber }: { id: string; versionNumber: number }): ReactNode {
  const [filters, setFilters] = useFilters();
  const entityType = entityTypes.find((each) => each === filters.type) ?? 'Company';
  const targetEntity = targets.find((each) => each === filters.target) ?? 'Client';
  const form = useForm(`preview:${id}:${entityType}:${targetEntity}`, {
    ...{ kind: 'entity', entityType, targetEntity },
    ...{ requirementSetId: id, versionNumber },
  });
  const actions = (
    <>
      <SegmentedControl
        size="xs"
        aria-label="Entity type"
        data={[...entityTypes]}
        value={entityType}
        onChange={(type) => setFilters({ type })}
      />
      <SegmentedControl
        size="xs"
        aria-label="Asked of"
        data={[...targets]}
        value={targetEntity}
        onChange={(target) => setFilters({ target })}
      />
      <Button variant="default" size="xs" disabled={!form.isDirty} onClick={() => form.discard()}>
        Clear
      </Button>
    </>
  );
  return (
    <Section title="A sample client" actions={actions}>
      <Stack gap="md">
        <Text size="sm" c="dimmed">
          Fill in the form to see which fields the policies ask for. This version&apos;s fields appear once
          the sample client meets its scoping conditions. Nothing is saved.
        </Text>
        <PolicyForm form={form} />
      </Stack>
    </Section>
  );
}
