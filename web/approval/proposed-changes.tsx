import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { ChangeTable } from '../forms/changes.tsx';
import type { Journey } from '../journeys/journey.ts';
import { OwnershipChanges } from '../ownership/changes.tsx';
import { ProductChanges } from '../products/changes.tsx';
import { useCan } from '../session/session.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';

const titles: Partial<Record<Journey['status'], string>> = {
  Done: 'What this journey changed',
  Cancelled: 'What this journey would have changed',
};

/** Everything that verifying the journey changes: the client's data, its parties, products and deals. */
export function ProposedChanges({ journey }: { journey: Journey }): ReactNode {
  const can = useCan();
  const read = useGet(
    '/entitydataquery/api/entity/proposedchanges/draft/{draftId}',
    can('EntityDataAccessAndSearch') ? { draftId: journey.entityDraftId } : null,
  );
  const ended = titles[journey.status];
  if (!can('EntityDataAccessAndSearch')) return null;
  return (
    <>
      <Section title={ended ?? 'Proposed changes'} flush>
        <Loaded read={read}>
          {({ changes }) => (
            <ChangeTable
              changes={changes}
              headings={ended ? ['Before', 'After'] : undefined}
              empty="The client's data is unchanged"
            />
          )}
        </Loaded>
      </Section>
      {!ended && can('AssociationAccess') && <OwnershipChanges journey={journey} />}
      {!ended && <ProductChanges journey={journey} />}
    </>
  );
}
