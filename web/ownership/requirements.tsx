import { Anchor, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { causeOf, type Fault } from '../api/problem.ts';
import { useDictionary } from '../forms/dictionary.ts';
import { Chip } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { nameOf, withNames, type Structure } from './structure.ts';

/** Puts a fault about a party or a relationship in words, with names for its ids. */
export function useOwnershipFaultFormatter(structure: Structure | undefined): (fault: Fault) => string {
  const { labelOf, formatFault } = useDictionary();
  return (fault) => {
    const [area, id = '', ...path] = fault.field.split('.');
    if (area !== 'relatedParties' && area !== 'associations') return withNames(formatFault(fault), structure);
    const relationship = structure?.relationships.find((each) => each.id === id);
    const party = structure?.parties.get(relationship?.sourceId ?? id);
    const who = party ? `${party.name}${relationship ? `, as ${relationship.type}` : ''}` : 'A relationship';
    const cause = withNames(causeOf(fault), structure);
    return path[0]
      ? `${who}: ${labelOf(path[0])} ${cause.replace(/^./, (first) => first.toLowerCase())}`
      : `${who}: ${cause}`;
  };
}

/** The status of the client's ownership and control requirements, and what is still missing. */
export function Requirements({
  journeyId,
  structure,
  onOpen,
}: {
  journeyId: string;
  structure: Structure;
  onOpen: (entityId: string) => void;
}): ReactNode {
  const read = useGet('/api/v1/journeys/{journeyId}/ownership-requirements', { journeyId });
  const formatFault = useOwnershipFaultFormatter(structure);
  return (
    <Section title="Requirements" flush>
      <Loaded read={read} lines={2}>
        {({ requirements, missing }) => (
          <>
            <DataTable
              rows={requirements}
              keyOf={(_, index) => index}
              empty="Policy asks for no related parties"
              columns={[
                { title: 'Requirement', cell: ({ name }) => name },
                {
                  title: 'Parties',
                  cell: ({ parties }) =>
                    parties.length === 0
                      ? 'None'
                      : parties.map(({ entityId }) => {
                          const party = structure.parties.get(entityId);
                          return party?.hidden === false ? (
                            <Anchor
                              key={entityId}
                              component="button"
                              type="button"
                              inherit
                              display="block"
                              ta="left"
                              onClick={() => onOpen(entityId)}
                            >
                              {party.name}
                            </Anchor>
                          ) : (
                            <div key={entityId}>{nameOf(party)}</div>
                          );
                        }),
                },
                {
                  title: 'Status',
                  align: 'right',
                  cell: ({ isMet }) => (
                    <Chip tone={isMet ? 'good' : 'warn'}>{isMet ? 'Met' : 'Not met'}</Chip>
                  ),
                },
              ]}
            />
            {missing.length > 0 && (
              <Text
                component="ul"
                aria-label="Still missing"
                size="sm"
                m={0}
                py="xs"
                pl={32}
                pr="md"
                c="yellow"
                style={{ borderTop: '1px solid var(--line)' }}
              >
                {missing.map(({ propertyName: field, errorCode: code, errorMessage: message }) => (
                  <li key={message}>{formatFault({ field, code, message })}</li>
                ))}
              </Text>
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}
