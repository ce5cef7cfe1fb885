import { Alert, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { ResponseSchema } from '../api/types.ts';
import { Aside } from '../configuration/records.tsx';
import { useCan } from '../session/session.ts';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { formatDate } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Pages, usePage } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Failure, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';

const DECLINED = '/api/v1/screening/declined';
type Entry = ResponseSchema<'DeclinedEntry'>;

const endings = {
  Onboarded: 'The client has been onboarded since, so the entry has left the list.',
  Removed: 'The entry has been taken off the list since.',
  Erased: 'The record has been erased since, so the entry has left the list.',
};

/** Above a match on this entry. */
export function DeclinedNote({ entry }: { entry: Entry }): ReactNode {
  const { entityId, clientId, listedAt, reason, endedAs, removalReason } = entry;
  const who = entityId === clientId ? 'The listed client' : 'The listed party owned a client that';
  return (
    <Alert color="yellow" m="md" p="sm" title={`${who} was declined on ${formatDate(listedAt)}`}>
      <Text size="sm">
        {reason ? `The reason was “${reason}”.` : 'No reason is recorded.'}{' '}
        <TextLink to={`/clients/${clientId}`}>Open the declined record</TextLink>
      </Text>
      {endedAs && (
        <Text size="sm">
          {endings[endedAs]} {removalReason && `The reason for that was “${removalReason}”.`}
        </Text>
      )}
    </Alert>
  );
}

function TakeOff({ entry: { id: entryId, listed } }: { entry: Entry }): ReactNode {
  return (
    <DialogButton
      label="Take off the list"
      size="compact-xs"
      dialog={(onClose) => (
        <CommentDialog
          title={`Take ${listed.name ?? 'this entry'} off the list`}
          action="Take off the list"
          label="Reason"
          done="The entry has left the list."
          required
          danger
          run={(reason) => api.post(`${DECLINED}/{entryId}/removal`, { entryId, data: { reason } })}
          onClose={onClose}
        >
          Screening will no longer find this entry, and it cannot be put back. The client stays declined.
        </CommentDialog>
      )}
    />
  );
}

function EntryTable({ entries, empty }: { entries: Entry[]; empty?: ReactNode }): ReactNode {
  const mayRemove = useCan()('ScreeningConfigurationEdit');
  return (
    <DataTable
      rows={entries}
      keyOf={({ id }) => id}
      empty={empty}
      columns={[
        {
          title: 'Name',
          cell: ({ entityId, listed }) => (
            <>
              <TextLink to={`/clients/${entityId}`}>{listed.name ?? 'Unnamed'}</TextLink>
              <Aside>{Object.values(listed.ids ?? {}).join(', ')}</Aside>
            </>
          ),
        },
        {
          title: 'Listed as',
          cell: ({ entityId, clientId }) =>
            entityId === clientId ? (
              'Client'
            ) : (
              <TextLink to={`/clients/${clientId}`}>Owner of a client</TextLink>
            ),
        },
        { title: 'Declined', cell: ({ listedAt }) => <When at={listedAt} as="date" /> },
        { title: 'Reason', width: '36%', cell: ({ reason }) => reason ?? 'None recorded' },
        mayRemove && {
          title: 'Actions',
          heading: null,
          align: 'right',
          cell: (entry) => <TakeOff entry={entry} />,
        },
      ]}
    />
  );
}

/** The entries of one entity and of its owners. With none, it shows nothing. */
export function DeclinedEntries({ entityId }: { entityId: string }): ReactNode {
  const { data, error } = useGet(DECLINED, { entityId });
  if (error) return <Failure error={error} />;
  if (!data?.items.length) return null;
  return (
    <Section title="On the list of declined clients" flush>
      <EntryTable entries={data.items} />
    </Section>
  );
}

export function DeclinedList(): ReactNode {
  const page = usePage();
  const read = useGet(DECLINED, page, { keep: true });
  const empty = (
    <Empty title="No declined clients">
      A client whose onboarding is rejected goes on this list, and the built-in provider then searches it.
    </Empty>
  );
  return (
    <Section flush>
      <Loaded read={read}>
        {({ items, hasMore }) => (
          <div aria-busy={read.isPlaceholderData}>
            <EntryTable entries={items} empty={empty} />
            <Pages page={page} shown={items.length} hasMore={hasMore} />
          </div>
        )}
      </Loaded>
    </Section>
  );
}
