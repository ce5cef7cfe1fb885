import { ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { Chip } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { BatchTable } from './batch-table.tsx';

export default function ClientScreening({ entityId }: { entityId: string }): ReactNode {
  const read = useGet('/screeningquery/api/v3/batch/legalentity/{legalEntityId}', {
    legalEntityId: entityId,
  });
  const screening = useGet('/api/v1/entities/{entityId}/screening', { entityId }).data;
  const monitored = screening?.ongoingScreeningProviders.some((each) => each.ongoingScreeningEnabled);
  return (
    <Section
      title="Screening history"
      actions={
        screening && (
          <Chip tone={monitored ? 'busy' : 'quiet'}>{monitored ? 'Monitored' : 'Not monitored'}</Chip>
        )
      }
      flush
    >
      <Loaded read={read}>
        {(batches) => (
          <BatchTable batches={batches} empty={<Empty icon={ScanSearch} title="Never screened" />} />
        )}
      </Loaded>
    </Section>
  );
}
