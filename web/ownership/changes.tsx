import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { ChangeTable } from '../forms/changes.tsx';
import type { Journey } from '../journeys/journey.ts';
import { FirstFew } from '../ui/first-few.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { BeneficialOwners } from './owners.tsx';
import { useStructure } from './structure.ts';
import { RelationshipChanges } from './relationship-changes.tsx';

function PartyChanges({ name, draftId }: { name: string; draftId: string }): ReactNode {
  return (
    <Loaded
      read={useGet('/entitydataquery/api/entity/proposedchanges/draft/{draftId}', { draftId })}
      lines={1}
    >
      {({ changes }) =>
        changes.length > 0 && (
          <Section title={`Related party: ${name}`} flush>
            <ChangeTable changes={changes} />
          </Section>
        )
      }
    </Loaded>
  );
}

/** A journey's changes to the client's related parties, and the beneficial owners that result. */
export function OwnershipChanges({ journey }: { journey: Journey }): ReactNode {
  return (
    <Loaded read={useStructure(journey.entityId, journey.id)} lines={2}>
      {(structure) => (
        <>
          <RelationshipChanges journey={journey} structure={structure} />
          <FirstFew
            items={[...structure.parties.values()].flatMap(({ name, entityDraftId: draftId }) =>
              draftId ? { name, draftId } : [],
            )}
            noun="parties"
          >
            {(party) => <PartyChanges key={party.draftId} {...party} />}
          </FirstFew>
          {structure.relationships.length > 0 && <BeneficialOwners owners={structure.owners} />}
        </>
      )}
    </Loaded>
  );
}
