import { Alert, Button, Group, Modal, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Dialect } from '../../domain/access/client.ts';
import { allScopes, type Scope } from '../../domain/access/permissions.ts';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';
import { bind } from '../configuration/edits.ts';
import {
  ChoiceField,
  ChoicesField,
  Fields,
  LayersFields,
  optionsFrom,
  TextField,
} from '../configuration/inputs.tsx';
import { ConfirmButton, inRow, NewButton, RecordDialog, RowActions } from '../configuration/records.tsx';
import { useCan, useSession } from '../session/session.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { CopyField, CopyValue } from './copy-value.tsx';
import { scopeInWords } from './scopes.ts';

const CLIENTS = '/api/v1/clients';

type Credentials = Answer<'post', typeof CLIENTS>;

interface Form {
  name: string;
  scopes: Scope[];
  dialect: Dialect;
  origins?: string[];
  audiences?: string[];
  accessLayers?: { geographic?: string[]; businessRelated?: string[] };
}

const scopeOptions = allScopes.map((value) => ({ value, label: scopeInWords(value) }));

const dialectNames: Record<Dialect, string> = { anteroom: 'Anteroom', fenx: 'Fen-X' };
const labels = {
  name: 'Name',
  scopes: 'Scopes',
  dialect: 'Dialect',
  origins: 'Browser origins',
  audiences: 'Token audiences',
};

function ShownOnce({ clientId, clientSecret, onClose }: Credentials & { onClose: () => void }): ReactNode {
  return (
    <Modal
      opened
      title="The API client’s credentials"
      size={700}
      closeOnClickOutside={false}
      closeOnEscape={false}
      onClose={onClose}
    >
      <Stack gap="sm">
        <Alert color="yellow" p="sm">
          Copy the secret now. It is never shown again. If you lose it, you must create a new API client.
        </Alert>
        <CopyField label="Tenant ID" value={useSession().tenantId} />
        <CopyField label="Client ID" value={clientId} />
        <CopyField label="Client secret" value={clientSecret} />
        <Group justify="flex-end">
          <Button onClick={onClose}>I have copied it</Button>
        </Group>
      </Stack>
    </Modal>
  );
}

function ClientDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [credentials, setCredentials] = useState<Credentials>();
  const { heldLayers } = useSession().profile;
  if (credentials) return <ShownOnce {...credentials} onClose={onClose} />;
  const save = async (data: Form): Promise<Credentials> => {
    // The API would fill an empty kind with its default layer, which nobody has chosen.
    if (!data.accessLayers?.geographic?.length || !data.accessLayers.businessRelated?.length)
      throw new Error('Choose at least one access layer of each kind.');
    return api.post(CLIENTS, { data });
  };
  return (
    <RecordDialog<Form, Credentials>
      title="New API client"
      action="Create client"
      done="Created."
      initial={{ name: '', scopes: [], dialect: 'anteroom', accessLayers: heldLayers ?? undefined }}
      then={setCredentials}
      {...{ labels, save, onClose }}
    >
      {(editing) => {
        const at = bind(editing);
        return (
          <>
            <TextField label="Name" required {...at('name')} />
            <ChoicesField
              label="Scopes"
              description="What the API client may do. With write access, it can complete any team’s tasks, and is exempt from most four-eyes checks."
              options={scopeOptions}
              {...at('scopes')}
            />
            <Fields>
              <LayersFields {...at('accessLayers')} />
            </Fields>
            <ChoiceField
              label={labels.dialect}
              description="Choose Fen-X for an integration that was written for Fenergo SaaS. A few routes then answer as Fen-X does."
              required
              options={optionsFrom(dialectNames)}
              {...at('dialect')}
            />
            <ChoicesField
              label={labels.origins}
              description="Only if a web page calls the API with this client’s tokens. Type an address such as https://crm.example.com, and press Enter."
              {...at('origins')}
            />
            <ChoicesField
              label={labels.audiences}
              description="Only if this client exchanges single sign-on tokens that were issued for another application. Type that application’s ID, and press Enter."
              {...at('audiences')}
            />
          </>
        );
      }}
    </RecordDialog>
  );
}

export function ApiClients(): ReactNode {
  const mayEdit = useCan()('SecurityConfigurationEdit');
  const add = <NewButton label="New API client" dialog={(onClose) => <ClientDialog onClose={onClose} />} />;
  return (
    <Section title="API clients" actions={mayEdit && add} flush>
      <Loaded read={useGet(CLIENTS, {})}>
        {(clients) => (
          <DataTable
            rows={clients}
            keyOf={({ clientId }) => clientId}
            empty="No API clients"
            columns={[
              { title: 'Name', cell: ({ name }) => name },
              { title: 'Scopes', width: '22%', cell: ({ scopes }) => scopes.map(scopeInWords).join(', ') },
              {
                title: 'Access layers',
                cell: ({ accessLayers: layers }) =>
                  layers ? [...layers.geographic, ...layers.businessRelated].join(', ') : 'All',
              },
              {
                title: 'Dialect and origins',
                cell: ({ dialect, origins }) => (
                  <span style={{ overflowWrap: 'anywhere' }}>
                    {[dialectNames[dialect ?? 'anteroom'], ...origins].join(', ')}
                  </span>
                ),
              },
              { title: 'Created', cell: ({ created }) => <When at={created} as="date" /> },
              {
                title: 'Actions',
                heading: null,
                cell: ({ clientId, name }) => (
                  <RowActions>
                    <CopyValue label="Copy ID" value={clientId} />
                    {mayEdit && (
                      <ConfirmButton
                        {...inRow}
                        verb="Revoke"
                        name={name}
                        run={() => api.delete(`${CLIENTS}/{clientId}`, { clientId })}
                      >
                        This API client’s secret and tokens stop working. This cannot be undone.
                      </ConfirmButton>
                    )}
                  </RowActions>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
