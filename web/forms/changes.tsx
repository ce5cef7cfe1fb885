import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import { Chip } from '../ui/chip.tsx';
import { DataTable } from '../ui/table.tsx';
import { useDictionary, type PolicyKind } from './dictionary.ts';
import { Value } from './value.tsx';
import { own, sameValue, type Properties, type Property } from './values.ts';

export interface Change {
  datakey: string;
  existingValue?: Property | null;
  newValue?: Property | null;
  hasConflict?: boolean;
}

export function changesBetween(before: Properties, after: Properties, { alsoSame = false } = {}): Change[] {
  return Object.keys({ ...before, ...after })
    .map((datakey) => ({ datakey, existingValue: own(before, datakey), newValue: own(after, datakey) }))
    .filter(({ existingValue, newValue }) => alsoSame || !sameValue(existingValue, newValue));
}

interface Props {
  changes: readonly Change[];
  kind?: PolicyKind;
  headings?: [before: string, after: string];
  empty?: string;
}

/** Values side by side, with removed values in red and added values in green. */
export function ChangeTable({ changes, kind, headings = ['Verified', 'Proposed'], empty }: Props): ReactNode {
  const { fields, definitionOf, labelOf } = useDictionary(kind);
  const position = ({ datakey }: Change): number => {
    const index = fields.findIndex((field) => field.datakey === datakey);
    return index < 0 ? fields.length : index;
  };
  const side = (change: Change, which: 'existingValue' | 'newValue'): ReactNode => {
    const marked = change[which] && !sameValue(change.existingValue, change.newValue);
    const colour = which === 'newValue' ? '#e9f7ee' : '#fdf0ee';
    return (
      <Box bg={marked ? colour : undefined} px={6} py={1} mx={-6} bdrs={4} w="fit-content">
        <Value property={change[which]} definition={definitionOf(change.datakey)} />
      </Box>
    );
  };
  return (
    <DataTable
      rows={changes.toSorted((a, b) => position(a) - position(b))}
      keyOf={({ datakey }) => datakey}
      empty={empty ?? 'Nothing has changed'}
      columns={[
        {
          title: 'Field',
          width: '30%',
          cell: ({ datakey, hasConflict }) => (
            <>
              {labelOf(datakey)} {hasConflict && <Chip tone="bad">Conflict</Chip>}
            </>
          ),
        },
        { title: headings[0], cell: (change) => side(change, 'existingValue') },
        { title: headings[1], cell: (change) => side(change, 'newValue') },
      ]}
    />
  );
}
