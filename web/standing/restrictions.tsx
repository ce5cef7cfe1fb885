import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';
import { JourneyLink } from '../clients/journey-link.tsx';
import { Aside } from '../configuration/records.tsx';
import { useCan } from '../session/session.ts';
import { Chip } from '../ui/chip.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Failure } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { LiftDialog } from './restriction-dialogs.tsx';

type Restriction = Answer<'get', '/api/v1/entities/{entityId}/restrictions'>[number];

function causeOf({ cause, partyName, source }: Restriction): string {
  const party = partyName || 'A related party';
  const list = source ? `“${source}”` : 'a sanctions list';
  return {
    Listed: `The client is a confirmed match on ${list}`,
    Owned: `Sanctioned parties own half or more. ${party} is a confirmed match on ${list}`,
    RelatedParty: `${party} is a confirmed match on ${list}`,
    Rejection: 'A review or an alert was rejected',
    ByHand: 'Restricted by hand',
  }[cause];
}

/** The acceptance of a listed party is stored as a restriction that was lifted at once. */
function isAcceptance({ cause, lifting, imposedAt }: Restriction): boolean {
  return cause === 'RelatedParty' && lifting?.at === imposedAt;
}

function State(restriction: Restriction): ReactNode {
  if (restriction.inForce) return <Chip tone="bad">In force</Chip>;
  return <Chip>{isAcceptance(restriction) ? 'Accepted' : 'Lifted'}</Chip>;
}

function Lifting({ by, at, until, reason }: NonNullable<Restriction['lifting']>): ReactNode {
  return (
    <div>
      {by.map((id, index) => (
        <span key={id}>
          {index > 0 && ' and '}
          <Person id={id} />
        </span>
      ))}
      <Aside>
        <When at={at} />
        {until && (
          <>
            , until <When at={until} as="date" />
          </>
        )}
      </Aside>
      <Aside>{reason}</Aside>
    </div>
  );
}

/** A client's restrictions, in force and lifted. With none, it shows nothing. */
export function Restrictions({ entityId }: { entityId: string }): ReactNode {
  const mayEdit = useCan()('RestrictionEdit');
  const every = { every: 30_000 };
  const {
    data = [],
    error,
    refetch,
  } = useGet('/api/v1/entities/{entityId}/restrictions', { entityId }, every);
  const requests = useGet('/api/v1/change-requests', { entityId }, every).data?.items ?? [];
  if (error)
    return (
      <Failure error={error} title="The restrictions could not be loaded" retry={() => void refetch()} />
    );
  if (data.length === 0) return null;

  const lift = (restriction: Restriction): ReactNode => {
    const { id: restrictionId, inForce, partyId } = restriction;
    if (!inForce) return '';
    if (requests.some(({ kind, subject }) => kind === 'LiftRestriction' && subject === restrictionId))
      return <Chip tone="warn">Lifting awaits approval</Chip>;
    // Nobody lifts a restriction whose party they may not see.
    if (!partyId) return '';
    return (
      <DialogButton
        label="Lift"
        size="compact-xs"
        dialog={(onClose) => (
          <LiftDialog {...{ entityId, restrictionId, onClose }} cause={causeOf(restriction)} />
        )}
      />
    );
  };
  return (
    <Section title="Restrictions" flush>
      <DataTable
        rows={data.toSorted((a, b) => Number(b.inForce) - Number(a.inForce))}
        keyOf={({ id }) => id}
        columns={[
          { title: 'State', width: 100, cell: (restriction) => <State {...restriction} /> },
          {
            title: 'Cause',
            cell: (restriction) => (
              <>
                {causeOf(restriction)}
                <Aside>{restriction.reason}</Aside>
                <Aside>
                  {restriction.journeyId && (
                    <JourneyLink entityId={entityId} journeyId={restriction.journeyId} />
                  )}
                </Aside>
              </>
            ),
          },
          {
            title: 'Decided by',
            cell: ({ imposedBy, imposedAt }) => (
              <>
                <Person id={imposedBy} none="Anteroom" />
                <Aside>
                  <When at={imposedAt} />
                </Aside>
              </>
            ),
          },
          data.some((each) => each.lifting && !isAcceptance(each)) && {
            title: 'Lifted by',
            width: '32%',
            cell: (each) => (each.lifting && !isAcceptance(each) ? <Lifting {...each.lifting} /> : null),
          },
          mayEdit && { title: 'Actions', heading: null, align: 'right', cell: lift },
        ]}
      />
    </Section>
  );
}
