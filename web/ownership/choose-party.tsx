import { Button, Group, SegmentedControl, Stack, Text, TextInput, Title } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { usePost, type Read } from '../api/hooks.ts';
import type { ResponseSchema } from '../api/types.ts';
import { PolicyForm } from '../forms/policy-form.tsx';
import { useForm } from '../forms/use-form.ts';
import { nameIn, own, textOf } from '../forms/values.ts';
import type { Journey } from '../journeys/journey.ts';
import { useCan, useSession } from '../session/session.ts';
import { Dialog } from '../ui/dialog.tsx';
import { formatDate } from '../ui/format.ts';
import { Loaded } from '../ui/states.tsx';

export interface Chosen {
  entityId: string;
  name: string;
}

type Entity = Pick<ResponseSchema<'Entity'>, 'id' | 'type' | 'properties'>;
const FEW = { size: 6 };

function Candidates({
  read,
  none,
  onChoose,
}: {
  read: Read<Entity[]>;
  none: string;
  onChoose: (party: Chosen) => void;
}): ReactNode {
  return (
    <Loaded read={read} lines={1}>
      {(entities) => (
        <Stack gap={6}>
          {entities.length === 0 && (
            <Text size="sm" c="dimmed">
              {none}
            </Text>
          )}
          {entities.map(({ id, type, properties }) => {
            const name = nameIn(properties);
            const details = ['country', 'dateOfBirth', 'registrationNumber'].map((key) =>
              formatDate(textOf(own(properties, key))),
            );
            return (
              <Group key={id} justify="space-between" wrap="nowrap">
                <Text size="sm">
                  {name}{' '}
                  <Text span size="xs" c="dimmed">
                    {[type, ...details].filter(Boolean).join(' · ')}
                  </Text>
                </Text>
                <Button
                  size="compact-sm"
                  fz="xs"
                  flex="none"
                  variant="default"
                  aria-label={`Use ${name}`}
                  onClick={() => onChoose({ entityId: id, name })}
                >
                  Use
                </Button>
              </Group>
            );
          })}
        </Stack>
      )}
    </Loaded>
  );
}

/**
 * The first step of adding a party: someone on record, or someone new, checked for duplicates as they are
 * typed.
 */
export function ChooseParty({
  journey,
  onChoose,
  onClose,
}: {
  journey: Journey;
  onChoose: (party: Chosen) => void;
  onClose: () => void;
}): ReactNode {
  const mayCreate = useCan()('EntityDataEdit');
  const { heldLayers } = useSession().profile;
  // A new party gets those of the journey's access layers that the user holds.
  const held = (kind: 'geographic' | 'businessRelated'): string[] =>
    journey.accessLayers[kind].filter((layer) => heldLayers?.[kind].includes(layer) ?? true);
  const accessLayers = { geographic: held('geographic'), businessRelated: held('businessRelated') };
  const [existing, setExisting] = useState(!mayCreate);
  const [type, setType] = useState<Entity['type']>('Individual');
  const [sought, setSought] = useState('');
  const form = useForm(`${journey.id}:new party:${type}`, {
    kind: 'entity',
    entityType: type,
    targetEntity: 'Related Party',
  });
  const typed = form.layout.data?.properties ?? {};
  const hasName = nameIn(typed) !== nameIn({});
  const [name] = useDebouncedValue(sought.trim(), 200);
  const found = usePost(
    '/entitydataquery/api/entity/searchbyname',
    existing && name ? { data: { name, pager: FEW } } : null,
    { keep: true },
  );
  const duplicates = usePost(
    '/entitydataquery/api/entity/searchforduplicates',
    !existing && hasName ? { data: { type, properties: typed, pager: FEW } } : null,
    { keep: true },
  );
  const choose = (party: Chosen): void => {
    form.discard();
    onChoose(party);
  };
  // A name is enough to begin with. What else policy asks for shows among the task's requirements.
  const create = (): Promise<Chosen | undefined> =>
    form.save(
      async (properties) => {
        const data = {
          type,
          properties,
          targetEntity: 'Related Party' as const,
          accessLayers,
        };
        return {
          entityId: (await api.post('/entitydatacommand/api/v2/entity', { data })).id,
          name: nameIn(properties),
        };
      },
      { whole: nameIn(form.values) === nameIn({}) },
    );
  return (
    <Dialog
      title="Add a party"
      action="Create and continue"
      size={720}
      disabled={existing}
      run={create}
      then={(party) => party && onChoose(party)}
      onClose={onClose}
    >
      {mayCreate && (
        <SegmentedControl
          aria-label="Who"
          value={existing ? 'Existing' : type}
          data={[
            { value: 'Individual', label: 'New individual' },
            { value: 'Company', label: 'New company' },
            { value: 'Other', label: 'New other entity' },
            { value: 'Existing', label: 'Already on record' },
          ]}
          onChange={(value) => {
            setExisting(value === 'Existing');
            if (value !== 'Existing') setType(value);
          }}
        />
      )}
      {existing ? (
        <>
          <TextInput
            label="Search by name"
            autoFocus
            value={sought}
            onChange={({ target }) => setSought(target.value)}
          />
          {name && <Candidates read={found} none="Nobody of that name is on record." onChoose={choose} />}
        </>
      ) : (
        <>
          <PolicyForm form={form} />
          {hasName && (
            <>
              <Title order={3}>Possible duplicates</Title>
              <Candidates read={duplicates} none="None found." onChoose={choose} />
            </>
          )}
        </>
      )}
    </Dialog>
  );
}
