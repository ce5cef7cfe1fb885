import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { DataTable } from '../ui/table.tsx';
import { rowsIn } from './sql.ts';

export const MOST_SHOWN = 50;

export function Rows({ csv }: { csv: string }): ReactNode {
  const [header = [], ...rows] = rowsIn(csv, MOST_SHOWN + 1);
  return (
    <DataTable<string[]>
      rows={rows}
      keyOf={(_, index) => index}
      empty="The query found no rows"
      columns={header.map((title, index) => ({
        title,
        cell: (row) => (
          <Text inherit truncate maw={320} title={row[index]}>
            {row[index]}
          </Text>
        ),
      }))}
    />
  );
}
