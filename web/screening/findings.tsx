import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { Chip } from '../ui/chip.tsx';
import { inWords } from '../ui/format.ts';

/** A client's findings, from confirmed matches on the client and on its related parties. */
export function Findings({ entityId, journeyId }: { entityId: string; journeyId?: string }): ReactNode {
  const { data, error } = useGet('/api/v1/entities/{entityId}/screening', { entityId, journeyId });
  if (error) return <Chip tone="bad">Findings could not be loaded</Chip>;
  return data?.findings.map((finding) => (
    <Chip key={finding} tone={finding.includes('Sanctioned') ? 'bad' : 'warn'}>
      {inWords(finding)}
    </Chip>
  ));
}
