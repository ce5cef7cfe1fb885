import { Button, Stack, Text } from '@mantine/core';
import { type ReactNode } from 'react';
import { useCommand } from '../api/hooks.ts';
import { ConflictChoices } from '../approval/conflicts.tsx';
import { useConflicts } from '../approval/use-conflicts.ts';
import { useDictionary } from '../forms/dictionary.ts';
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
  const { formatFault } = useDictionary();
  const { read, choices, resolve: send } = useConflicts(entityId, draftId);
  const resolve = useCommand(send, { done: 'The conflict is resolved.', inline: true });
  const button = (
    <Button size="xs" loading={resolve.isPending} onClick={() => resolve.mutate()}>
      Keep these values
    </Button>
  );
  return (
    <Loaded read={read} lines={1}>
      {() =>
        choices.conflicts.length > 0 && (
          <Section
            title={`Changed both in this journey and elsewhere: ${name}`}
            chips={<Chip tone="bad">Conflict</Chip>}
            actions={editable && button}
          >
            <Stack gap="sm">
              <Text size="sm" c="dimmed">
                Choose which value to keep for each field. Until then, this journey cannot be verified.
              </Text>
              <ConflictChoices
                {...choices}
                onChange={(values) => {
                  choices.onChange(values);
                  resolve.reset();
                }}
                readOnly={!editable}
              />
              <Failure error={resolve.error} formatFault={formatFault} />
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
