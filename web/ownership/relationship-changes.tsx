import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { useDictionary } from '../forms/dictionary.ts';
import type { Journey } from '../journeys/journey.ts';
import { Chip } from '../ui/chip.tsx';
import { formatDate } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { ASSOCIATION, nameOf, shareOf, type Structure, type Relationship } from './structure.ts';

function Terms({ relationship }: { relationship: Relationship | null }): ReactNode {
  const { labelOf } = useDictionary();
  if (!relationship) return '–';
  return (
    <>
      {[relationship.type, shareOf(relationship)].filter(Boolean).join(', ')}
      {Object.entries(relationship.properties ?? {}).map(([datakey, text]) => (
        <Text key={datakey} size="xs" c="dimmed">
          {labelOf(datakey)}: {formatDate(text)}
        </Text>
      ))}
    </>
  );
}

function Actions({
  journeyId,
  relationship,
  removes,
  conflicting,
}: {
  journeyId: string;
  relationship: Relationship;
  removes: boolean;
  conflicting: boolean;
}): ReactNode {
  const ids = { associationId: relationship.id, journeyId };
  const undo = useCommand(() => api.put(`${ASSOCIATION}/journeyId/{journeyId}`, ids));
  // Saving it again settles the conflict in the journey's favour.
  const keep = useCommand((): Promise<unknown> =>
    removes
      ? api.delete(`${ASSOCIATION}/journeyId/{journeyId}`, ids)
      : api.put(ASSOCIATION, { associationId: relationship.id, data: { journeyId } }),
  );
  return (
    <Group gap={4} justify="flex-end">
      {conflicting && (
        <Button size="compact-xs" variant="default" loading={keep.isPending} onClick={() => keep.mutate()}>
          Keep mine
        </Button>
      )}
      <Button size="compact-xs" variant="subtle" loading={undo.isPending} onClick={() => undo.mutate()}>
        Undo
      </Button>
    </Group>
  );
}

/** The relationships that a journey adds, changes and removes. Nothing, if there are none. */
export function RelationshipChanges({
  journey,
  structure,
  editable = false,
}: {
  journey: Journey;
  structure: Structure;
  editable?: boolean;
}): ReactNode {
  const journeyId = journey.id;
  const read = useGet(
    '/associationquery/api/association/root/{entityId}/journey/{journeyId}/proposedChanges',
    { entityId: journey.entityId, journeyId },
  );
  const name = (id: string): string => nameOf(structure.parties.get(id));
  return (
    <Loaded read={read} lines={1}>
      {(changes) =>
        changes.length > 0 && (
          <Section title="Changes to relationships" flush>
            <DataTable
              rows={changes.flatMap(
                ({ verifiedAssociation: before, unverifiedAssociation: after, conflicts }) => {
                  const relationship = after ?? before;
                  return relationship
                    ? { relationship, before, after, conflicting: conflicts.length > 0 }
                    : [];
                },
              )}
              keyOf={({ relationship }) => relationship.id}
              columns={[
                {
                  title: 'Party',
                  cell: ({ relationship, before, after, conflicting }) => (
                    <>
                      {structure.parties.get(relationship.sourceId)?.hidden === false ? (
                        <TextLink to={`/clients/${relationship.sourceId}`}>
                          {name(relationship.sourceId)}
                        </TextLink>
                      ) : (
                        name(relationship.sourceId)
                      )}{' '}
                      {!before && <Chip tone="good">Added</Chip>}
                      {!after && <Chip tone="bad">Removed</Chip>}{' '}
                      {conflicting && <Chip tone="bad">Conflict</Chip>}
                      <Text size="xs" c="dimmed">
                        in {name(relationship.targetId)}
                      </Text>
                    </>
                  ),
                },
                { title: 'Verified', cell: ({ before }) => <Terms relationship={before} /> },
                { title: 'Proposed', cell: ({ after }) => <Terms relationship={after} /> },
                editable && {
                  title: 'Actions',
                  heading: null,
                  cell: ({ relationship, after, conflicting }) => (
                    <Actions {...{ journeyId, relationship, conflicting }} removes={!after} />
                  ),
                },
              ]}
            />
          </Section>
        )
      }
    </Loaded>
  );
}
