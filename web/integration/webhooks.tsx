import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { Answer, Input, Plain } from '../api/types.ts';
import { bind } from '../configuration/edits.ts';
import { ChoicesField, FlagField, NumberField, TextField } from '../configuration/inputs.tsx';
import { Aside, NewButton, RecordDialog } from '../configuration/records.tsx';
import { SecretField } from '../configuration/secrets.tsx';
import { useCan } from '../session/session.ts';
import { Chip } from '../ui/chip.tsx';
import { counted } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Failure, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { notificationInWords } from './notification-words.ts';

const WEBHOOKS = '/webhooks/v1/webhooks';
export const WEBHOOK = `${WEBHOOKS}/{webhookId}` as const;
export const LIST_ADDRESS = '/configuration/integration/webhooks';

export type Webhook = Answer<'get', typeof WEBHOOKS>['webHooks'][number];
type Form = Plain<Input<'put', typeof WEBHOOK>['bare']> & Pick<Webhook, 'url' | 'eventTypes'>;

const statusChips = {
  Enabled: ['good', 'Enabled'],
  Retrying: ['warn', 'Retrying'],
  UserDisabled: ['quiet', 'Disabled'],
  SystemDisabled: ['bad', 'Disabled after failures'],
} as const;

export function WebhookStatus({ webhook: { status } }: { webhook: Webhook }): ReactNode {
  const [tone, words] = statusChips[status];
  return <Chip tone={tone}>{words}</Chip>;
}

export function nameOf({ name, url }: Webhook): string {
  return name || new URL(url).host;
}

/** The form replaces every setting, so each one is sent. */
function settingsOf({ name, url, enabled, eventTypes, type, batchSize }: Webhook): Form {
  return {
    url,
    enabled,
    eventTypes,
    name: name ?? undefined,
    type: type ?? undefined,
    batchSize: batchSize ?? undefined,
  };
}

export function WebhookDialog({ webhook, onClose }: { webhook?: Webhook; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const types = useGet(`${WEBHOOKS}/event-notification-types`, {}, { cached: true });
  const options = ['*', ...(types.data?.eventTypes.map(({ eventType }) => eventType) ?? [])].map((value) => ({
    value,
    label: notificationInWords(value),
  }));
  const save = async (form: Form): Promise<string> => {
    if (!webhook)
      return (await api.post(WEBHOOKS, { bare: { ...form, secret: form.secret ?? '' } })).webhookId;
    await api.put(WEBHOOK, { webhookId: webhook.id, bare: { ...form, enabled: webhook.enabled } });
    return webhook.id;
  };
  return (
    <RecordDialog<Form, string>
      title={webhook ? `Edit ${nameOf(webhook)}` : 'New webhook'}
      initial={webhook ? settingsOf(webhook) : { url: '', enabled: true, eventTypes: [] }}
      labels={{ name: 'Name', url: 'Address', eventTypes: 'Notification types', secret: 'Secret' }}
      then={(id) => webhook ?? navigate(`${LIST_ADDRESS}/${id}`)}
      {...{ save, onClose }}
    >
      {(editing) => {
        const at = bind(editing);
        const batched = editing.value.type === 'Batch';
        return (
          <>
            <TextField label="Name" {...at('name')} />
            <TextField label="Address" type="url" placeholder="https://" required {...at('url')} />
            <Failure error={types.error} />
            <ChoicesField label="Notification types" options={options} {...at('eventTypes')} />
            <SecretField
              label="Secret"
              description="The receiver uses this secret to check the signature of each delivery."
              bytes={32}
              stored={Boolean(webhook)}
              {...at('secret')}
            />
            <FlagField
              label="Send notifications in batches"
              value={batched}
              onChange={(on) => editing.change({ type: on ? 'Batch' : 'Single' })}
            />
            {batched && (
              <NumberField
                label="Maximum batch size"
                placeholder="50"
                whole
                min={1}
                max={100}
                {...at('batchSize')}
              />
            )}
          </>
        );
      }}
    </RecordDialog>
  );
}

export function Webhooks(): ReactNode {
  const add = <NewButton label="New webhook" dialog={(onClose) => <WebhookDialog onClose={onClose} />} />;
  const addressOf = ({ id }: Webhook): string => `${LIST_ADDRESS}/${id}`;
  return (
    <Section title="Webhooks" actions={useCan()('WebhookManagement') && add} flush>
      <Loaded read={useGet(WEBHOOKS, {}, { every: 15_000 })}>
        {({ webHooks }) => (
          <DataTable
            rows={webHooks}
            keyOf={({ id }) => id}
            to={addressOf}
            empty={
              <Empty title="No webhooks yet">
                A webhook tells another system that something has changed. Notifications contain ids, and no
                personal data.
              </Empty>
            }
            columns={[
              {
                title: 'Name',
                cell: (webhook) => <TextLink to={addressOf(webhook)}>{nameOf(webhook)}</TextLink>,
              },
              { title: 'Status', cell: (webhook) => <WebhookStatus webhook={webhook} /> },
              {
                title: 'Notification types',
                cell: ({ eventTypes: types }) =>
                  types.length > 2
                    ? counted(types.length, 'kind of change', 'kinds of change')
                    : types.map(notificationInWords).join(', '),
              },
              { title: 'Receiver', cell: ({ url }) => <Aside>{new URL(url).origin}</Aside> },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
