import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import type { Journey } from '../journeys/journey.ts';
import { useCan } from '../session/session.ts';
import { FirstFew } from '../ui/first-few.tsx';
import { Failure } from '../ui/states.tsx';
import { Dossier } from './dossier.tsx';

interface Props {
  journey: Journey;
  editable?: boolean;
  /** Of the client's requirements. */
  categories?: string[];
}

/** The client's documents, and those of the parties that the journey has worked on. */
export function JourneyDocuments({ journey, editable = false, categories }: Props): ReactNode {
  const { entityId, id: journeyId } = journey;
  const parties = useGet(
    '/api/v1/entities/{entityId}/parties',
    useCan()('AssociationAccess') ? { entityId, journeyId } : null,
  );
  const documents = useGet('/documentmanagementquery/api/documentmanagement/journey/{journeyId}', {
    journeyId,
  });
  const owners = new Set(documents.data?.map((each) => each.entityId));
  const touched = (parties.data ?? []).filter(
    (party) => party.entityId !== entityId && (party.entityDraftId !== null || owners.has(party.entityId)),
  );
  return (
    <>
      <Dossier title="Client documents" {...{ journey, entityId, editable, categories }} />
      <Failure
        error={parties.error ?? documents.error}
        title="The documents of related parties could not be loaded"
      />
      <FirstFew items={touched} noun="parties">
        {(party) => (
          <Dossier
            key={party.entityId}
            title={`Documents of ${party.name || 'a party'}`}
            entityId={party.entityId}
            {...{ journey, editable }}
            quiet
          />
        )}
      </FirstFew>
    </>
  );
}
