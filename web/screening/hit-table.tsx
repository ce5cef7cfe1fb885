import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { TextLink } from '../ui/links.tsx';
import { DataTable } from '../ui/table.tsx';
import { batchAddress, type Hit } from './batches.ts';
import { Score } from './score.tsx';
import { DecisionChips, DecisionNote } from './decision-notes.tsx';

/** Matches with their decisions, to read. Each leads to its comparison. */
export function HitTable({ hits, named }: { hits: Hit[]; named?: boolean }): ReactNode {
  return (
    <DataTable
      rows={hits}
      keyOf={({ match }) => match.id}
      columns={[
        Boolean(named) && { title: 'Screened', cell: ({ entity }) => entity.entityName },
        {
          title: 'Listed record',
          cell: ({ batch, match: { id, matchData } }) => (
            <>
              <TextLink to={batchAddress(batch.id, id)}>{matchData.name ?? 'Unnamed'}</TextLink>
              <Text size="xs" c="dimmed">
                {[matchData.providerSourceName, ...matchData.categories].filter(Boolean).join(' · ')}
              </Text>
            </>
          ),
        },
        { title: 'Score', align: 'right', cell: ({ match }) => <Score of={match.matchData} /> },
        {
          title: 'Decision',
          width: '42%',
          cell: (hit) => (
            <>
              <DecisionChips hit={hit} />
              <DecisionNote match={hit.match} />
            </>
          ),
        },
      ]}
    />
  );
}
