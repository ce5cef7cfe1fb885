import { Alert, Button, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { sendChange } from '../change-requests/send-change.ts';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { Facts, Page, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { ConfigurationSets } from './configuration-sets.tsx';
import { Disclosure } from './disclosure.tsx';
import { ProviderDialog } from './provider-dialog.tsx';
import { ProviderWarnings } from './provider-warnings.tsx';
import { InUse, LastTest } from './providers.tsx';
import { CONFIGURATION, HOME, kindNames, PROVIDER, useMayEdit, type Provider } from './setup.ts';

function Details({ provider }: { provider: Provider }): ReactNode {
  const { id: providerId, name, kind, adapterConfiguration: connection, lastTest } = provider;
  const navigate = useNavigate();
  const test = useCommand((configurationSetId: string | undefined) =>
    api.post(`${PROVIDER}/test`, { providerId, configurationSetId }),
  );
  const actions = (
    <>
      {kind !== 'BuiltIn' && (
        <DialogButton
          label="Delete"
          dialog={(onClose) => (
            <CommentDialog
              title={`Delete ${name}`}
              action="Delete"
              label="Reason"
              required
              danger
              run={(reason) =>
                sendChange('The provider was deleted.', 'delete', PROVIDER, { providerId, reason })
              }
              then={() => navigate(HOME)}
              onClose={onClose}
            >
              This provider will no longer screen or monitor anyone. To stop it only for a while, edit it and
              turn off “In use” instead.
            </CommentDialog>
          )}
        />
      )}
      <DialogButton label="Edit" dialog={(onClose) => <ProviderDialog {...{ provider, onClose }} />} />
      <Button loading={test.isPending} onClick={() => test.mutate(undefined)}>
        Test
      </Button>
    </>
  );
  return (
    <Page
      title={name}
      crumbs={[{ label: 'Screening providers', to: HOME }]}
      chips={<InUse provider={provider} />}
      subtitle={kindNames[kind]}
      actions={useMayEdit() && actions}
    >
      <Section>
        <Stack gap="sm">
          <Facts
            facts={[
              ['Identifier', providerId],
              kind !== 'BuiltIn' && ['Address', connection.url],
              kind === 'Adapter' && [
                'Messages',
                connection.authenticationActive ? 'Encrypted and signed' : 'Not encrypted',
              ],
              ['Ongoing screening', connection.ongoingScreeningConfiguration?.active ? 'On' : 'Off'],
              ['Last test', <LastTest provider={provider} />],
            ]}
          />
          {lastTest?.status === 'Failed' && (
            <Alert color="red" title="The last test failed" p="sm">
              {lastTest.message}
            </Alert>
          )}
          <ProviderWarnings provider={provider} />
        </Stack>
      </Section>
      <ConfigurationSets provider={provider} onTest={test.mutate} />
      {kind !== 'BuiltIn' && <Disclosure provider={provider} />}
    </Page>
  );
}

export default function ProviderPage(): ReactNode {
  const { providerId = '' } = useParams();
  // An adapter answers a test later, by calling back.
  const read = useGet(
    `${CONFIGURATION}/provider/{providerId}`,
    { providerId },
    { every: (provider) => provider?.lastTest?.status === 'Pending' && 2_000 },
  );
  return <Loaded read={read}>{(provider) => <Details provider={provider} />}</Loaded>;
}
