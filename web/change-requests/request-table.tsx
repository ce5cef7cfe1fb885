import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import type { ResponseSchema } from '../api/types.ts';
import { Aside } from '../configuration/records.tsx';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { TextLink } from '../ui/links.tsx';
import { Person } from '../ui/people.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';

type Request = ResponseSchema<'ChangeRequest'>;

const decisions = {
  approve: { label: 'Approve', done: 'The change was made.' },
  reject: { label: 'Reject', done: 'The request was rejected.' },
  withdraw: { label: 'Withdraw', done: 'The request was withdrawn.' },
};

function Decide({ request, verb }: { request: Request; verb: keyof typeof decisions }): ReactNode {
  const { id: requestId, entityName, description, reason, askedBy } = request;
  const { label, done } = decisions[verb];
  const decide = (comment: string): Promise<unknown> =>
    api.post(`/api/v1/change-requests/{requestId}/${verb}`, {
      requestId,
      data: { comment: comment || undefined },
    });
  return (
    <DialogButton
      label={label}
      size="compact-xs"
      variant={verb === 'approve' ? 'filled' : 'default'}
      dialog={(onClose) => (
        <CommentDialog
          title={`${label} the change request`}
          action={label}
          required={verb === 'reject'}
          run={decide}
          {...{ done, onClose }}
        >
          <Text size="sm" fw={500}>
            {entityName && `${entityName}: `}
            {description}
          </Text>
          <Text size="sm">
            <Person id={askedBy} /> {reason ? `gave the reason “${reason}”.` : 'gave no reason.'}
          </Text>
          {verb === 'approve' && request.journeyId && (
            <Text size="sm">
              You will both count as editors of the journey, so a third person must approve that.
            </Text>
          )}
        </CommentDialog>
      )}
    />
  );
}

function Actions({ request }: { request: Request }): ReactNode {
  if (request.mayWithdraw) return <Decide request={request} verb="withdraw" />;
  return (
    request.mayDecide && (
      <Group gap={6} justify="flex-end" wrap="nowrap">
        <Decide request={request} verb="reject" />
        <Decide request={request} verb="approve" />
      </Group>
    )
  );
}

function Party({ entityId, entityName, kind, subject }: Request): ReactNode {
  if (entityId) return <TextLink to={`/clients/${entityId}`}>{entityName || 'Unnamed'}</TextLink>;
  return kind === 'StopMonitoring' ? `The party ${subject ?? ''}` : 'All clients';
}

interface Props {
  requests: Request[];
  withClients?: boolean;
  empty?: ReactNode;
}

export function RequestTable({ requests, withClients = false, empty }: Props): ReactNode {
  const waiting = requests.some(({ status }) => status === 'Waiting');
  return (
    <DataTable
      rows={requests}
      keyOf={({ id }) => id}
      empty={empty}
      columns={[
        withClients && { title: 'Client', cell: (request) => <Party {...request} /> },
        { title: 'Change', cell: ({ description }) => description },
        { title: 'Reason', width: '28%', cell: ({ reason }) => reason ?? 'None given' },
        {
          title: 'Asked by',
          cell: ({ askedBy, askedAt }) => (
            <>
              <Person id={askedBy} />
              <Aside>
                <When at={askedAt} as="distance" />
              </Aside>
            </>
          ),
        },
        !waiting && {
          title: 'Ended by',
          cell: ({ decidedBy, decidedAt, comment }) => (
            <>
              <Person id={decidedBy} none="The end of its journey" />
              <Aside>
                <When at={decidedAt} as="distance" />
              </Aside>
              <Aside>{comment}</Aside>
            </>
          ),
        },
        waiting && {
          title: 'Actions',
          heading: null,
          align: 'right',
          cell: (request) => <Actions request={request} />,
        },
      ]}
    />
  );
}
