import { Stack } from '@mantine/core';
import { ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { causeOf, type Fault } from '../api/problem.ts';
import { TextLink } from '../ui/links.tsx';
import { Empty } from '../ui/states.tsx';
import { batchAddress, type FullBatch } from './batches.ts';
import { Searches } from './searches.tsx';

export function AllSearches({ batches }: { batches: FullBatch[] }): ReactNode {
  if (batches.length === 0)
    return (
      <Empty icon={ScanSearch} title="Not screened">
        This journey has no screening that you can see.
      </Empty>
    );
  return (
    <Stack gap="md">
      {batches.map((batch) => (
        <Searches key={batch.id} batch={batch} />
      ))}
    </Stack>
  );
}

/** Prefixes a screening error with the name of its entity. Other errors are formatted by `otherwise`. */
export function screeningFaultFormatter(
  batches: FullBatch[] = [],
  otherwise: (fault: Fault) => ReactNode,
): (fault: Fault) => ReactNode {
  return (fault) => {
    const [area = '', ...ids] = fault.field.split('.');
    if (area !== 'batches' && area !== 'screening') return otherwise(fault);
    const cause = causeOf(fault).replace(/^./, (first) => first.toLowerCase());
    if (area === 'batches' && ids.length === 1) {
      const link = <TextLink to={batchAddress(ids[0] ?? '')}>Screening</TextLink>;
      return (
        <>
          {link}
          {fault.code === 'UNRESOLVED_MATCHES' ? '' : ':'} {cause}
        </>
      );
    }
    const entity = batches
      .flatMap(({ screened }) => screened)
      .find(({ id, legalEntityId }) => [id, legalEntityId].includes(ids.at(-1) ?? ''));
    return `${entity?.entityName ?? 'A party'} ${cause}`;
  };
}
