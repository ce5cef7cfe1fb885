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
import { ASSOCIATION, nameOf, shareOf, type Structure, type Tie } from './structure.ts';

function Terms({ tie }: { tie: Tie | null }): ReactNode {
  const { labelOf } = useDictionary();
  if (!tie) return '–';
  return (
    <>
      {[tie.type, shareOf(tie)].filter(Boolean).join(', ')}
      {Object.entries(tie.properties ?? {}).map(([datakey, text]) => (
        <Text key={datakey} size="xs" c="dimmed">
          {labelOf(datakey)}: {formatDate(text)}
        </Text>
      ))}
    </>
  );
}

function Actions({
  journeyId,
  tie,
  removes,
  conflicting,
}: {
  journeyId: string;
  tie: Tie;
  removes: boolean;
  conflicting: boolean;
}): ReactNode {
  const ids = { associationId: tie.id, journeyId };
  const undo = useCommand(() => api.put(`${ASSOCIATION}/journeyId/{journeyId}`, ids));
  // Saving it again settles the conflict in the journey's favour.
  const keep = useCommand((): Promise<unknown> =>
    removes
      ? api.delete(`${ASSOCIATION}/journeyId/{journeyId}`, ids)
      : api.put(ASSOCIATION, { associationId: tie.id, data: { journeyId } }),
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
export function TieChanges({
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
                  const tie = after ?? before;
                  return tie ? { tie, before, after, conflicting: conflicts.length > 0 } : [];
                },
              )}
              keyOf={({ tie }) => tie.id}
              columns={[
                {
                  title: 'Party',
                  cell: ({ tie, before, after, conflicting }) => (
                    <>
                      {structure.parties.get(tie.sourceId)?.hidden === false ? (
                        <TextLink to={`/clients/${tie.sourceId}`}>{name(tie.sourceId)}</TextLink>
                      ) : (
                        name(tie.sourceId)
                      )}{' '}
                      {!before && <Chip tone="good">Added</Chip>}
                      {!after && <Chip tone="bad">Removed</Chip>}{' '}
                      {conflicting && <Chip tone="bad">Conflict</Chip>}
                      <Text size="xs" c="dimmed">
                        in {name(tie.targetId)}
                      </Text>
                    </>
                  ),
                },
                { title: 'Verified', cell: ({ before }) => <Terms tie={before} /> },
                { title: 'Proposed', cell: ({ after }) => <Terms tie={after} /> },
                editable && {
                  title: 'Actions',
                  heading: null,
                  cell: ({ tie, after, conflicting }) => (
                    <Actions {...{ journeyId, tie, conflicting }} removes={!after} />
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
