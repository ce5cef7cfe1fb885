import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { bind, type Bound } from '../configuration/edits.ts';
import { TextField } from '../configuration/inputs.tsx';
import { ItemList } from '../configuration/item-list.tsx';
import { Section } from '../ui/page.tsx';
import type { Requirement } from './requirement.ts';

type Reference = NonNullable<Requirement['references']>[number];

export function References(list: Bound<Reference[] | undefined>): ReactNode {
  return (
    <Section title="References">
      <ItemList<Reference>
        {...list}
        noun="reference"
        flat
        blank={() => ({})}
        empty="A reference names the law or rule that this requirement comes from."
      >
        {(reference) => (
          <Group gap={6}>
            <TextField label="Type" bare placeholder="Type" w={160} {...bind(reference)('type')} />
            <TextField
              label="Description"
              bare
              placeholder="Description"
              flex={1}
              {...bind(reference)('description')}
            />
            <TextField label="Address" bare placeholder="https://" flex={1} {...bind(reference)('url')} />
          </Group>
        )}
      </ItemList>
    </Section>
  );
}
