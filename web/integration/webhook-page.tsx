import { Alert, Button, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { hasStatus } from '../api/problem.ts';
import { Aside, ConfirmButton, inRow, RecordDialog, RowActions } from '../configuration/records.tsx';
import { useCan } from '../session/session.ts';
import { Chip } from '../ui/chip.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { inWords } from '../ui/format.ts';
import { Facts, Page, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { notificationInWords } from './notification-words.ts';
import { LIST_ADDRESS, nameOf, WEBHOOK, WebhookDialog, WebhookStatus, type Webhook } from './webhooks.tsx';

const REPLAY = '/api/v1/webhooks/{webhookId}/replay';
const PAGE = 25;
const POLL_MS = 3_000;

function answerIn({
  httpStatusCode,
  error,
}: {
  httpStatusCode: number | null;
  error: string | null;
}): string {
  return (
    error ?? (httpStatusCode ? `The receiver answered ${httpStatusCode}.` : 'The receiver did not answer.')
  );
}

async function replayFrom(webhookId: string, notificationId: string | undefined): Promise<void> {
  try {
    await api.post(REPLAY, { webhookId, data: { notificationId } });
  } catch (error) {
    if (!hasStatus(error, 404)) throw error;
    throw new Error(
      'This notification cannot be replayed, because it was a test or has expired. Replay from another delivery, or from a date and time.',
      {
        cause: error,
      },
    );
  }
}

function ReplayDialog({ webhookId, onClose }: { webhookId: string; onClose: () => void }): ReactNode {
  return (
    <RecordDialog
      title="Replay"
      action="Replay"
      done="The notifications will be sent again."
      size="md"
      initial={{ since: '' }}
      save={({ since }) => api.post(REPLAY, { webhookId, data: { since: new Date(since).toISOString() } })}
      onClose={onClose}
    >
      {({ value, change }) => (
        <TextInput
          label="Send everything again since"
          description="In your own time zone. Notifications are kept for up to 30 days."
          type="datetime-local"
          required
          value={value.since}
          onChange={({ target }) => change({ since: target.value })}
        />
      )}
    </RecordDialog>
  );
}

function Deliveries({ webhookId, mayManage }: { webhookId: string; mayManage: boolean }): ReactNode {
  // The last delivery of each page so far.
  const [ends, setEnds] = useState<(number | undefined)[]>([]);
  const before = ends.at(-1);
  const read = useGet(
    '/api/v1/webhooks/{webhookId}/deliveries',
    { webhookId, before, size: PAGE + 1 },
    { every: POLL_MS },
  );
  const replay = (
    <DialogButton
      label="Replay"
      size="xs"
      dialog={(onClose) => <ReplayDialog {...{ webhookId, onClose }} />}
    />
  );
  return (
    <Section title="Deliveries" actions={mayManage && replay} flush>
      <Loaded read={read}>
        {(deliveries) => (
          <>
            <DataTable
              rows={deliveries.slice(0, PAGE)}
              keyOf={({ id }) => id}
              empty="Nothing has been sent in the last 30 days"
              columns={[
                { title: 'Tried', cell: ({ attemptedAt }) => <When at={attemptedAt} /> },
                {
                  title: 'Outcome',
                  cell: ({ status }) =>
                    status === 'Successful' ? (
                      <Chip tone="good">Delivered</Chip>
                    ) : (
                      <Chip tone="bad">{inWords(status)}</Chip>
                    ),
                },
                {
                  title: 'Notifications',
                  align: 'right',
                  cell: ({ notificationIds }) => notificationIds.length,
                },
                { title: 'Answer', cell: (delivery) => <Aside>{answerIn(delivery)}</Aside> },
                mayManage && {
                  title: 'Actions',
                  heading: null,
                  cell: ({ notificationIds: [notificationId] }) => (
                    <RowActions>
                      <ConfirmButton
                        {...inRow}
                        verb="Replay from here"
                        name=""
                        run={() => replayFrom(webhookId, notificationId)}
                      >
                        This and every later notification are sent again, in order.
                      </ConfirmButton>
                    </RowActions>
                  ),
                },
              ]}
            />
            <Pager
              onPrevious={before !== undefined && (() => setEnds(ends.slice(0, -1)))}
              onNext={deliveries.length > PAGE && (() => setEnds([...ends, deliveries[PAGE - 1]?.id]))}
            />
          </>
        )}
      </Loaded>
    </Section>
  );
}

function Details({ webhook }: { webhook: Webhook }): ReactNode {
  const { id: webhookId, enabled, status, batchSize } = webhook;
  const mayManage = useCan()('WebhookManagement');
  const navigate = useNavigate();
  const test = useCommand(() => api.get(`${WEBHOOK}/test`, { webhookId }));
  const toggle = useCommand(() => api.put(WEBHOOK, { webhookId, bare: { enabled: !enabled } }));
  const tested = test.data?.delivery;
  const passed = tested?.status === 'Successful';
  const actions = (
    <>
      <ConfirmButton
        name={nameOf(webhook)}
        run={() => api.delete(WEBHOOK, { webhookId })}
        then={() => navigate(LIST_ADDRESS)}
      >
        Notifications that are still queued will never be sent. To pause the webhook, disable it instead.
      </ConfirmButton>
      <DialogButton label="Edit" dialog={(onClose) => <WebhookDialog {...{ webhook, onClose }} />} />
      <Button variant="default" loading={test.isPending} onClick={() => test.mutate()}>
        Test
      </Button>
      <Button
        variant={enabled ? 'default' : 'filled'}
        loading={toggle.isPending}
        onClick={() => toggle.mutate()}
      >
        {enabled ? 'Disable' : 'Enable'}
      </Button>
    </>
  );
  return (
    <Page
      title={nameOf(webhook)}
      crumbs={[{ label: 'Webhooks', to: LIST_ADDRESS }]}
      chips={<WebhookStatus webhook={webhook} />}
      actions={mayManage && actions}
    >
      {!enabled && (
        <Alert color={status === 'SystemDisabled' ? 'red' : 'gray'} p="sm">
          {status === 'SystemDisabled' && 'The receiver failed five times in a row. '}
          Notifications are queued, and will be sent in order when you enable the webhook.
        </Alert>
      )}
      {tested && (
        <Alert
          color={passed ? 'green' : 'red'}
          title={passed ? 'The test was delivered' : 'The test failed'}
          withCloseButton
          closeButtonLabel="Dismiss"
          onClose={test.reset}
          p="sm"
        >
          {answerIn(tested)}
        </Alert>
      )}
      <Section>
        <Facts
          columns={3}
          facts={[
            ['Address', webhook.url],
            ['Notification types', webhook.eventTypes.map(notificationInWords).join(', ')],
            ['Sent', batchSize ? `In batches of up to ${batchSize}` : 'One at a time'],
            status === 'Retrying' && ['Next try', <When at={webhook.nextAttemptAt} as="distance" />],
          ]}
        />
      </Section>
      <Deliveries {...{ webhookId, mayManage }} />
    </Page>
  );
}

export default function WebhookPage(): ReactNode {
  const { webhookId = '' } = useParams();
  return (
    <Loaded read={useGet(WEBHOOK, { webhookId }, { every: POLL_MS })}>
      {({ webhook }) => <Details key={webhookId} webhook={webhook} />}
    </Loaded>
  );
}
