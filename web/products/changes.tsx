import type { ReactNode } from 'react';
import { ChangeTable } from '../forms/changes.tsx';
import type { Journey } from '../journeys/journey.ts';
import { Status } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { deals, products, type Holdings } from './holdings.ts';
import { useHoldings } from './use-holdings.ts';

function Changes({ holdings, journey }: { holdings: Holdings; journey: Journey }): ReactNode {
  return (
    <Loaded read={useHoldings(holdings, journey.entityId, journey.id)} lines={1}>
      {(all) =>
        all
          .filter(({ changes }) => changes.length > 0)
          .map(({ id, name, status, changes }) => (
            <Section key={id} title={`${holdings.title}: ${name}`} chips={<Status of={status} />} flush>
              <ChangeTable changes={changes} kind={holdings.policyKind} />
            </Section>
          ))
      }
    </Loaded>
  );
}

export function ProductChanges({ journey }: { journey: Journey }): ReactNode {
  return [products, deals].map((holdings) => (
    <Changes key={holdings.kind} holdings={holdings} journey={journey} />
  ));
}
