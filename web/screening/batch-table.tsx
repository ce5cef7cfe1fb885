import type { ReactNode } from 'react';
import { counted } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { batchAddress, type Batch } from './batches.ts';
import { Outcome } from './searches.tsx';

export const kinds = { 'On Demand Screening': 'On demand', 'Ongoing Screening': 'Ongoing' } as const;

export function titleOf({ entities, totalEntities }: Batch): string {
  const first = entities[0]?.entityName || 'Unnamed';
  return totalEntities > 1 ? `${first} and ${counted(totalEntities - 1, 'other')}` : first;
}

interface Props {
  batches: Batch[];
  empty: ReactNode;
}

export function BatchTable({ batches, empty }: Props): ReactNode {
  return (
    <DataTable
      rows={batches}
      keyOf={({ id }) => id}
      to={({ id }) => batchAddress(id)}
      empty={empty}
      columns={[
        {
          title: 'Screened',
          cell: (batch) => <TextLink to={batchAddress(batch.id)}>{titleOf(batch)}</TextLink>,
        },
        { title: 'When', cell: ({ createdDate }) => <When at={createdDate} /> },
        { title: 'Kind', cell: ({ batchType }) => kinds[batchType] },
        {
          title: 'Matches',
          align: 'right',
          cell: (batch) => (batch.totalMatches > 0 ? batch.totalMatches : null),
        },
        {
          title: 'Outcome',
          cell: (batch) => <Outcome batch={batch} />,
        },
        { title: 'Batch', cell: ({ status }) => status },
      ]}
    />
  );
}
