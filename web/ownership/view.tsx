import { Anchor, Text } from '@mantine/core';
import { Network } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { Chip } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Empty, Loading } from '../ui/states.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import { Marks } from './marks.tsx';
import { nameOf, shareOf, type Party, type Structure, type Relationship } from './structure.ts';

const Graph = lazy(() => import('./graph.tsx'));
const MOST_DRAWN = 200;
const PAGE = 50;

interface Props {
  structure: Structure;
  onOpen: (party: Party) => void;
  actions?: ReactNode;
  actionsOf?: (relationship: Relationship) => ReactNode;
}

/** Those nearest the client first, and among them the largest holders. */
function inOrder({ clientId, relationships }: Structure): Relationship[] {
  const into = Map.groupBy(relationships, ({ targetId }) => targetId);
  const targets = new Set([clientId]);
  const ordered: Relationship[] = [];
  for (const target of targets) {
    for (const relationship of into
      .get(target)
      ?.toSorted(
        (a, b) => (b.ownershipPercentage ?? 0) - (a.ownershipPercentage ?? 0) || a.id.localeCompare(b.id),
      ) ?? []) {
      ordered.push(relationship);
      targets.add(relationship.sourceId);
    }
  }
  return ordered;
}

/** The structure as a graph, and as a table that says the same. */
export function StructureView({ structure, onOpen, actions, actionsOf }: Props): ReactNode {
  const { parties, relationships, clientId } = structure;
  const [wanted, setFrom] = useState(0);
  const from = wanted < relationships.length ? wanted : 0;
  const opens = (party: Party | undefined): party is Party =>
    party?.hidden === false && party.entityId !== clientId;
  const source = ({ sourceId }: Relationship): ReactNode => {
    const party = parties.get(sourceId);
    return (
      <>
        {opens(party) ? (
          <Anchor component="button" type="button" inherit fw={500} ta="left" onClick={() => onOpen(party)}>
            {party.name}
          </Anchor>
        ) : (
          nameOf(parties.get(sourceId))
        )}
        <Marks party={parties.get(sourceId)} />
      </>
    );
  };
  const notes = [
    relationships.length > MOST_DRAWN &&
      `With more than ${MOST_DRAWN} relationships, the graph is not drawn.`,
    [...parties.values()].some(({ hidden }) => hidden) &&
      'A hidden party is outside your access layers, so you cannot see its details or screening results. Its share is still counted.',
    !structure.showsSanctions &&
      'Sanctioned parties are not marked, because you do not have permission to see screening results.',
  ].filter(Boolean);
  return (
    <Section
      title="Ownership and control"
      chips={parties.get(clientId)?.marks.map(({ label, tone }) => (
        <Chip key={label} tone={tone}>
          {label}
        </Chip>
      ))}
      actions={actions}
      flush
    >
      {relationships.length > 0 && relationships.length <= MOST_DRAWN && (
        <Suspense fallback={<Loading lines={8} />}>
          <Graph structure={structure} onOpen={(party) => opens(party) && onOpen(party)} />
        </Suspense>
      )}
      <DataTable
        rows={inOrder(structure).slice(from, from + PAGE)}
        keyOf={({ id }) => id}
        empty={<Empty icon={Network} title="No related parties yet" />}
        columns={[
          { title: 'Party', cell: source },
          {
            title: 'Relationship',
            cell: ({ type, targetId }) => (
              <>
                {type}
                <Text size="xs" c="dimmed">
                  of {nameOf(parties.get(targetId))}
                </Text>
              </>
            ),
          },
          { title: 'Share', align: 'right', cell: (relationship) => shareOf(relationship) || null },
          actionsOf ? { title: 'Actions', heading: null, align: 'right', cell: actionsOf } : false,
        ]}
      />
      {relationships.length > PAGE && (
        <Pager
          summary={`${from + 1}–${Math.min(from + PAGE, relationships.length)} of ${formatNumber(relationships.length)}`}
          onPrevious={from > 0 && (() => setFrom(from - PAGE))}
          onNext={from + PAGE < relationships.length && (() => setFrom(from + PAGE))}
        />
      )}
      {relationships.length > 0 && notes.length > 0 && (
        <Text size="xs" c="dimmed" px="md" py="xs">
          {notes.join(' ')}
        </Text>
      )}
    </Section>
  );
}
