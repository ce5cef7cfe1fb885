import { Button, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { ConflictChoices, resolutionsOf } from '../approval/conflicts.tsx';
import { useDictionary } from '../forms/dictionary.ts';
import type { Properties } from '../forms/values.ts';
import { useCan } from '../session/session.ts';
import { Chip } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { Failure, Loaded } from '../ui/states.tsx';
import { useStructure, type Structure } from './structure.ts';

interface Props {
  name: string;
  entityId: string;
  draftId: string;
  editable: boolean;
}

function Conflicts({ name, entityId, draftId, editable }: Props): ReactNode {
  const [chosen, setChosen] = useState<Properties>({});
  const { word } = useDictionary();
  const read = useGet('/entitydataquery/api/entity/proposedchanges/draft/{draftId}', { draftId });
  const record = useGet('/entitydataquery/api/entity/{entityId}', { entityId });
  const conflicts = read.data?.changes.filter(({ hasConflict }) => hasConflict) ?? [];
  const resolve = useCommand(
    async () => {
      // With the version that was on the page, a record that has moved on again is asked about again.
      const data = {
        entityVersion: record.data?.version,
        dataConflictResolutions: resolutionsOf(conflicts, chosen),
      };
      await api.put('/entitydatacommand/api/v2/entity/{entityId}/draft/{draftId}/conflicts', {
        entityId,
        draftId,
        data,
      });
    },
    { done: 'The conflict is resolved.', inline: true },
  );
  const button = (
    <Button size="xs" disabled={!record.data} loading={resolve.isPending} onClick={() => resolve.mutate()}>
      Keep these values
    </Button>
  );
  return (
    <Loaded read={read} lines={1}>
      {() =>
        conflicts.length > 0 && (
          <Section
            title={`Changed here and elsewhere: ${name}`}
            chips={<Chip tone="bad">Conflict</Chip>}
            actions={editable && button}
          >
            <Stack gap="sm">
              <Text size="sm" c="dimmed">
                This journey cannot be verified until each field has one value.
              </Text>
              <ConflictChoices
                {...{ conflicts, chosen }}
                onChange={(values) => {
                  setChosen(values);
                  resolve.reset();
                }}
                readOnly={!editable}
              />
              <Failure error={resolve.error ?? record.error} word={word} />
            </Stack>
          </Section>
        )
      }
    </Loaded>
  );
}

/** The fields of related parties that both this journey and someone else have changed. */
export function PartyConflicts({
  structure,
  editable,
}: {
  structure: Structure;
  editable: boolean;
}): ReactNode {
  const can = useCan();
  if (!can('EntityDataAccessAndSearch')) return null;
  return [...structure.parties.values()].map(
    ({ name, entityId, entityDraftId: draftId, isDraftBehind }) =>
      draftId &&
      isDraftBehind &&
      entityId !== structure.clientId && (
        <Conflicts
          key={draftId}
          {...{ name, entityId, draftId }}
          editable={editable && can('EntityDataEdit')}
        />
      ),
  );
}

/** For when the conflict arose after the related parties task, and has stopped the verification. */
export function JourneyPartyConflicts({
  entityId,
  journeyId,
}: {
  entityId: string;
  journeyId: string;
}): ReactNode {
  const editable = useCan()('JourneyEdit');
  return (
    <Loaded read={useStructure(entityId, journeyId)} lines={1}>
      {(structure) => <PartyConflicts {...{ structure, editable }} />}
    </Loaded>
  );
}
