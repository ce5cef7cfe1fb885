import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import type { Input } from '../api/types.ts';
import { sendChange } from '../change-requests/send-change.ts';
import { bind, plain, type Editing } from '../configuration/edits.ts';
import {
  ChoiceField,
  Fields,
  FlagField,
  NumberField,
  optionsFrom,
  TextField,
} from '../configuration/inputs.tsx';
import { RecordDialog } from '../configuration/records.tsx';
import { KeyFields, keyLabels, newKeys, SecretField, type Keys } from '../configuration/secrets.tsx';
import { kindNames, PROVIDER, providerAddress, type Provider } from './setup.ts';

interface Form extends Keys {
  kind: Provider['kind'];
  id?: string;
  name?: string;
  active?: boolean;
  ongoing?: boolean;
  sameMinuteRule?: boolean;
  url?: string;
  authenticationActive?: boolean;
  timeoutSeconds?: number;
  apiKey?: string;
  apiSecret?: string;
  groupId?: string;
  reason?: string;
}

const blank: Form = {
  kind: 'Adapter',
  active: true,
  authenticationActive: true,
  timeoutSeconds: 900,
  ...newKeys,
};
const labels = {
  ...keyLabels,
  id: 'Identifier',
  name: 'Name',
  url: 'Address',
  groupId: 'Group ID',
  credentialProperties: 'Credentials',
  timeoutSeconds: 'Timeout (seconds)',
};

function formOf(provider: Provider): Form {
  const { id, name, kind, active, adapterConfiguration } = plain(provider);
  const { ongoingScreeningConfiguration, ...connection } = adapterConfiguration;
  const { active: ongoing, sameMinuteRule } = ongoingScreeningConfiguration;
  return { id, name, kind, active, ...connection, ongoing, sameMinuteRule };
}

const isMonitoring = ({ active, ongoing }: Form): boolean => Boolean(active && ongoing);

function changesOf(form: Form): Input<'patch', typeof PROVIDER>['data'] {
  const { kind, name, active, url, authenticationActive, macInput, timeoutSeconds } = form;
  const connection = {
    BuiltIn: {},
    Adapter: {
      ...{ url, authenticationActive, macInput, timeoutSeconds },
      encryptionKey: { key: form.encryptionKey },
      authenticationKey: { key: form.authenticationKey },
    },
    WorldCheckOne: {
      url,
      credentialProperties: (['apiKey', 'apiSecret'] as const).map((fieldId) => ({
        fieldId,
        value: form[fieldId],
      })),
    },
  }[kind];
  const ongoingScreeningConfiguration = {
    active: form.ongoing ?? false,
    ...(kind === 'WorldCheckOne' && { sameMinuteRule: form.sameMinuteRule ?? false }),
  };
  return {
    name,
    active,
    adapterConfiguration: { ...connection, ongoingScreeningConfiguration },
  };
}

function create(form: Form): Promise<unknown> {
  const { id = '', kind, groupId } = form;
  const defaultConfigurationSet =
    kind === 'WorldCheckOne' ? { additionalSettings: [{ fieldId: 'groupId', value: groupId }] } : undefined;
  return api.post('/screeningcommand/api/v2/configuration/provider', {
    data: { ...changesOf(form), id, kind, defaultConfigurationSet },
  });
}

function Connection({ editing, provider }: { editing: Editing<Form>; provider?: Provider }): ReactNode {
  const at = bind(editing);
  const { kind, authenticationActive } = editing.value;
  if (kind === 'BuiltIn') return null;
  const address = <TextField label="Address" type="url" placeholder="https://" required {...at('url')} />;
  if (kind === 'WorldCheckOne') {
    return (
      <>
        {address}
        <SecretField label="API key" stored={Boolean(provider)} {...at('apiKey')} />
        <SecretField label="API secret" stored={Boolean(provider)} {...at('apiSecret')} />
        {!provider && (
          <TextField
            label="Group ID"
            description="The group that cases are screened in."
            required
            {...at('groupId')}
          />
        )}
      </>
    );
  }
  return (
    <>
      <Fields>
        {address}
        <NumberField label="Timeout (seconds)" required min={0.1} max={86_400} {...at('timeoutSeconds')} />
      </Fields>
      <FlagField label="Encrypt and sign messages" {...at('authenticationActive')} />
      {authenticationActive && (
        <KeyFields editing={editing} stored={provider?.adapterConfiguration.authenticationActive ?? false} />
      )}
    </>
  );
}

export function ProviderDialog({
  provider,
  onClose,
}: {
  provider?: Provider;
  onClose: () => void;
}): ReactNode {
  const navigate = useNavigate();
  const stopsMonitoring = (form: Form): boolean =>
    provider !== undefined && isMonitoring(formOf(provider)) && !isMonitoring(form);
  const save = async (form: Form): Promise<string> => {
    const data = { ...changesOf(form), reason: stopsMonitoring(form) ? form.reason : undefined };
    await (provider
      ? sendChange('Saved.', 'patch', PROVIDER, { providerId: provider.id, data })
      : create(form));
    return form.id ?? '';
  };
  return (
    <RecordDialog
      title={provider ? `Edit ${provider.name}` : 'New screening provider'}
      initial={provider ? formOf(provider) : blank}
      done={provider ? '' : undefined}
      then={(id: string) => provider ?? navigate(providerAddress(id))}
      {...{ labels, save, onClose }}
    >
      {(editing) => {
        const at = bind(editing);
        return (
          <>
            <Fields>
              <TextField label="Name" required {...at('name')} />
              {!provider && (
                <>
                  <ChoiceField
                    label="Kind"
                    required
                    options={optionsFrom({
                      Adapter: kindNames.Adapter,
                      WorldCheckOne: kindNames.WorldCheckOne,
                    })}
                    {...at('kind')}
                  />
                  <TextField
                    label="Identifier"
                    description="The name that other systems use for this provider. It cannot be changed later."
                    required
                    {...at('id')}
                  />
                </>
              )}
            </Fields>
            <Connection {...{ editing, provider }} />
            <FlagField label="In use" {...at('active')} />
            <FlagField
              label="Ongoing screening"
              description="Use this provider to monitor live clients and their related parties."
              {...at('ongoing')}
            />
            {stopsMonitoring(editing.value) && (
              <TextField label="Reason for switching off monitoring" required {...at('reason')} />
            )}
            {editing.value.kind === 'WorldCheckOne' && (
              <FlagField
                label="Same-minute rule"
                description="Count only the hits that changed in the same minute as their case. This can miss a new hit that someone touched later. When it is off, every hit that changed since the last check counts."
                {...at('sameMinuteRule')}
              />
            )}
          </>
        );
      }}
    </RecordDialog>
  );
}
