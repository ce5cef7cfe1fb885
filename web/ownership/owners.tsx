import { Alert, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Chip } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { DataTable } from '../ui/table.tsx';
import { nameOf, percentage, THRESHOLD, type Owners } from './structure.ts';

function chain(parties: Owners['controllers'][number]['parties']): string {
  return parties.map(nameOf).join(' → ');
}

/** Who owns or controls the client in the end, and by which paths. */
export function BeneficialOwners({
  owners: { owners, possibleOwners, controllers, unexplainedPercentage: unexplained, overAllocated },
}: {
  owners: Owners;
}): ReactNode {
  const rows = [
    ...[...owners, ...possibleOwners].map((owner, index) => ({
      name: nameOf(owner),
      basis: index < owners.length ? 'Ownership' : 'Possible ownership',
      share: percentage(owner.effectivePercentage, owner.maximumPercentage),
      paths: owner.paths.map((path) => `${chain(path.parties)} (${percentage(path.percentage)})`),
    })),
    ...controllers.map((each) => ({
      name: nameOf(each),
      basis: `Control: ${each.through}`,
      share: null,
      paths: [chain(each.parties)],
    })),
  ];
  return (
    <Section
      title="Beneficial owners"
      chips={
        <Chip tone={unexplained >= THRESHOLD ? 'warn' : 'quiet'}>{percentage(unexplained)} unexplained</Chip>
      }
      flush
    >
      {overAllocated.map((party) => (
        <Alert key={party.entityId} color="yellow" p="xs" m="xs">
          The holdings in {nameOf(party)} add up to {percentage(party.totalPercentage)}.
        </Alert>
      ))}
      <DataTable
        rows={rows}
        keyOf={(_, index) => index}
        empty={`No individual is known to hold ${THRESHOLD}% or more, or to have control`}
        columns={[
          { title: 'Individual', cell: ({ name }) => name },
          { title: 'Basis', cell: ({ basis }) => basis },
          { title: 'Share', align: 'right', cell: ({ share }) => share },
          {
            title: 'Paths',
            width: '45%',
            cell: ({ paths }) =>
              paths.map((path, index) => (
                <Text key={index} size="xs">
                  {path}
                </Text>
              )),
          },
        ]}
      />
    </Section>
  );
}
