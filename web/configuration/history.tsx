import type { ReactNode } from 'react';
import { Status } from '../ui/chip.tsx';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { versionStatusOf, type Family, type Head, type Kind } from './kind.ts';

function Decisions({ head: { signees = [] } }: { head: Head }): ReactNode {
  if (signees.length === 0) return '–';
  return signees.map(({ subject, action }, index) => (
    <div key={index}>
      {action.decision === 'Approve' ? 'Approved' : 'Rejected'} by <Person id={subject} none="Anteroom" />,{' '}
      <When at={action.created} />
      {action.comment && `: ${action.comment}`}
    </div>
  ));
}

export function History({ kind, family }: { kind: Kind; family: Family }): ReactNode {
  const addressOf = ({ versionNumber = 1 }: Head): string => `${kind.address}/${family.id}/${versionNumber}`;
  return (
    <Section flush>
      <DataTable
        rows={family.versions.toReversed()}
        keyOf={addressOf}
        to={addressOf}
        columns={[
          {
            title: 'Version',
            width: 110,
            cell: (head) => <TextLink to={addressOf(head)}>Version {head.versionNumber}</TextLink>,
          },
          { title: 'Status', cell: (head) => <Status of={versionStatusOf(head)} /> },
          { title: 'Created', cell: ({ created }) => <When at={created} as="date" /> },
          {
            title: 'In force from',
            cell: (head) => <When at={head.publicationDate && head.effectiveFrom} as="date" />,
          },
          { title: 'Decisions', cell: (head) => <Decisions head={head} /> },
          { title: 'Notes', cell: ({ notes }) => notes },
        ]}
      />
    </Section>
  );
}
