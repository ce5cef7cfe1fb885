import { Stack } from '@mantine/core';
import { Package } from 'lucide-react';
import type { ReactNode } from 'react';
import { RecordData } from '../forms/value.tsx';
import { Status } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { deals, products, type Holding, type Holdings } from './holdings.ts';
import { useHoldings } from './use-holdings.ts';

function cards(all: Holding[], { policyKind }: Holdings): ReactNode {
  return all.map(({ id, name, status, properties }) => (
    <Section key={id} title={name} chips={<Status of={status} />}>
      <RecordData properties={properties} kind={policyKind} />
    </Section>
  ));
}

/** A client's verified products and deals. */
export function ClientProducts({ entityId }: { entityId: string }): ReactNode {
  const [held, agreed] = [useHoldings(products, entityId), useHoldings(deals, entityId)];
  return (
    <Stack gap="md">
      <Loaded read={held}>{(all) => cards(all, products)}</Loaded>
      <Loaded read={agreed} lines={1}>
        {(all) => cards(all, deals)}
      </Loaded>
      {held.data?.length === 0 && agreed.data?.length === 0 && (
        <Section>
          <Empty icon={Package} title="No products or deals">
            Products and deals are added in a journey. They appear here once the journey has verified them.
          </Empty>
        </Section>
      )}
    </Stack>
  );
}
