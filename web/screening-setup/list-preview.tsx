import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Answer } from '../api/types.ts';
import { Aside } from '../configuration/records.tsx';
import { DataTable } from '../ui/table.tsx';
import type { LIST } from './setup.ts';

function lines(values: string[]): ReactNode {
  return values.length > 0 ? values.map((value, index) => <div key={index}>{value}</div>) : undefined;
}

/** `lastName` is "last name". */
function inWords(column: string): string {
  return column.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** How an upload was read, so that a name that lost a part is seen at once. */
export function ListPreview({ preview }: Pick<Answer<'post', typeof LIST>, 'preview'>): ReactNode {
  const readings = preview.columns.map(({ header, readAs }) => `“${header}” as ${inWords(readAs)}`);
  return (
    <Stack gap={4}>
      <Text size="sm" fw={600}>
        How the first entries were read
      </Text>
      <Aside>{readings.length > 0 && `Columns: ${readings.join(', ')}.`}</Aside>
      <DataTable
        rows={preview.entries}
        keyOf={({ id }) => id}
        columns={[
          { title: 'Name', cell: ({ name }) => name },
          { title: 'Type', cell: ({ type }) => (type === 'Unknown' ? 'Any' : type) },
          {
            title: 'Other names',
            cell: ({ aliases, weakAliases }) =>
              lines([...aliases, ...weakAliases.map((name) => `${name} (weak)`)]),
          },
          { title: 'Born', cell: ({ datesOfBirth }) => lines(datesOfBirth) },
          { title: 'Countries', cell: ({ countries }) => lines(countries) },
          { title: 'Numbers', cell: ({ ids }) => lines(ids) },
        ]}
      />
    </Stack>
  );
}
