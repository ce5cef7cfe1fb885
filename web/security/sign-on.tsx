import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { signOnDefaults, type Mapping, type SignOn as Settings } from '../../domain/access/sign-on.ts';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import { bind } from '../configuration/edits.ts';
import { ChoicesField, FlagField, TextField } from '../configuration/inputs.tsx';
import {
  ConfirmButton,
  inRow,
  NewButton,
  RecordDialog,
  RowActions,
  RowButton,
} from '../configuration/records.tsx';
import { SecretField } from '../configuration/secrets.tsx';
import { CopyField } from '../integration/copy-value.tsx';
import { useCan } from '../session/session.ts';
import { DialogButton } from '../ui/dialog.tsx';
import { Facts, Section } from '../ui/page.tsx';
import { useDirectory } from '../ui/people.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';

const PATH = '/api/v1/sign-on';

type Draft = Settings & { clientSecret?: string };

const labels = {
  issuer: 'Issuer',
  clientId: 'Client ID',
  clientSecret: 'Client secret',
  scopes: 'Scopes',
  groupsClaim: 'Groups claim',
  passwordsOff: 'Turn passwords off',
  group: 'Group',
  teams: 'Teams',
  accessLayers: 'Access layers',
};

const blank: Draft = { issuer: '', clientId: '', ...signOnDefaults, mappings: [], passwordsOff: false };
const save = (data: Draft): Promise<unknown> => api.put(PATH, { data });

interface DialogProps {
  settings: Settings | undefined;
  redirectUri: string;
  onClose: () => void;
}

function ProviderDialog({ settings, redirectUri, onClose }: DialogProps): ReactNode {
  return (
    <RecordDialog<Draft> title="Identity provider" initial={settings ?? blank} {...{ labels, save, onClose }}>
      {(editing) => {
        const at = bind(editing);
        return (
          <>
            <Text size="sm" c="dimmed">
              Register Anteroom with your OpenID Connect provider as a web application with this redirect
              address.
            </Text>
            <CopyField label="Redirect address" value={redirectUri} />
            <TextField
              label={labels.issuer}
              type="url"
              required
              placeholder="https://login.example.com"
              {...at('issuer')}
            />
            <TextField label={labels.clientId} required {...at('clientId')} />
            <SecretField
              label={labels.clientSecret}
              stored={settings?.issuer === editing.value.issuer}
              {...at('clientSecret')}
            />
            <ChoicesField
              label={labels.scopes}
              description="The OpenID Connect scopes to request. Some providers send a person's groups only if you add the scope “groups”."
              {...at('scopes')}
            />
            <TextField
              label={labels.groupsClaim}
              required
              description="The claim in the ID token or user info that lists a person's groups."
              {...at('groupsClaim')}
            />
            {settings && (
              <FlagField
                label={labels.passwordsOff}
                description="Everyone who signed in with a password is signed out, including you. Test single sign-on first."
                {...at('passwordsOff')}
              />
            )}
          </>
        );
      }}
    </RecordDialog>
  );
}

function MappingDialog({
  settings,
  index,
  onClose,
}: {
  settings: Settings;
  index: number;
  onClose: () => void;
}): ReactNode {
  const { teams, accessLayers } = useDirectory();
  const { mappings } = settings;
  return (
    <RecordDialog<Mapping>
      title="Group"
      initial={mappings[index] ?? { group: '', teams: [], accessLayers: [] }}
      save={(mapping) => save({ ...settings, mappings: mappings.toSpliced(index, 1, mapping) })}
      {...{ labels, onClose }}
    >
      {(editing) => {
        const at = bind(editing);
        return (
          <>
            <TextField
              label={labels.group}
              required
              description="Exactly as the provider spells it."
              {...at('group')}
            />
            <ChoicesField
              label={labels.teams}
              options={teams.map(({ id, name }) => ({ value: id, label: name }))}
              {...at('teams')}
            />
            <ChoicesField
              label={labels.accessLayers}
              description="A person needs a geographic and a business layer to see any client."
              options={accessLayers.map(({ id, label }) => ({ value: id, label }))}
              {...at('accessLayers')}
            />
          </>
        );
      }}
    </RecordDialog>
  );
}

function Mappings({ settings, mayEdit }: { settings: Settings; mayEdit: boolean }): ReactNode {
  const { teams, accessLayers } = useDirectory();
  const { mappings } = settings;
  const dialogAt = (index: number) => (onClose: () => void) => (
    <MappingDialog {...{ settings, index, onClose }} />
  );
  const teamsOf = (ids: string[]): string[] =>
    teams.filter(({ id }) => ids.includes(id)).map(({ name }) => name);
  const layersOf = (ids: string[]): string[] =>
    accessLayers.filter(({ id }) => ids.includes(id)).map(({ label }) => label);
  return (
    <Section
      title="Groups"
      flush
      actions={mayEdit && <NewButton label="Map a group" dialog={dialogAt(mappings.length)} />}
    >
      <Text size="sm" c="dimmed" px="md" py="sm">
        At each sign-in, a person is added to or removed from the teams and layers listed here, to match their
        groups. Their other teams and layers do not change.
      </Text>
      <DataTable
        rows={mappings.map((mapping, index) => ({ ...mapping, index }))}
        keyOf={({ index }) => index}
        empty={
          <Empty title="No group is mapped">
            Until you map a group, only people who already have an account can sign in.
          </Empty>
        }
        columns={[
          { title: labels.group, cell: ({ group }) => group },
          { title: labels.teams, cell: (row) => teamsOf(row.teams).join(', ') || null },
          { title: labels.accessLayers, cell: (row) => layersOf(row.accessLayers).join(', ') || null },
          mayEdit && {
            title: 'Actions',
            heading: null,
            cell: ({ group, index }) => (
              <RowActions>
                <RowButton label="Edit" dialog={dialogAt(index)} />
                <ConfirmButton
                  {...inRow}
                  verb="Remove"
                  name={group}
                  run={() => save({ ...settings, mappings: mappings.toSpliced(index, 1) })}
                >
                  The group’s members keep its teams and layers until you remove them. Teams and layers that
                  another group is mapped to are still updated at each sign-in.
                </ConfirmButton>
              </RowActions>
            ),
          },
        ]}
      />
    </Section>
  );
}

function Overview({ settings, redirectUri }: Omit<DialogProps, 'onClose'>): ReactNode {
  const mayEdit = useCan()('SecurityAdministrator');
  const dialog = (onClose: () => void): ReactNode => (
    <ProviderDialog {...{ settings, redirectUri, onClose }} />
  );
  if (!settings) {
    return (
      <Section>
        <Empty
          title="Single sign-on is off"
          action={mayEdit && <NewButton label="Set up single sign-on" dialog={dialog} />}
        >
          A security administrator can let people sign in through your identity provider, and take their teams
          from its groups.
        </Empty>
      </Section>
    );
  }
  const actions = mayEdit && (
    <Group gap="xs">
      <DialogButton label="Edit provider" size="xs" dialog={dialog} />
      <ConfirmButton size="xs" verb="Turn off" name="single sign-on" run={() => api.delete(PATH)}>
        The provider’s settings and the group mappings are deleted. People who used single sign-on keep their
        teams, but need a password to sign in.
      </ConfirmButton>
    </Group>
  );
  return (
    <Stack>
      <Section title="Identity provider" actions={actions}>
        <Facts
          columns={3}
          facts={[
            [labels.issuer, settings.issuer],
            [labels.clientId, settings.clientId],
            ['Redirect address', redirectUri],
            [labels.scopes, settings.scopes.join(', ')],
            [labels.groupsClaim, settings.groupsClaim],
            ['Passwords', settings.passwordsOff ? 'Off' : 'Allowed'],
          ]}
        />
      </Section>
      <Mappings {...{ settings, mayEdit }} />
    </Stack>
  );
}

export function SignOn(): ReactNode {
  return (
    <Loaded read={useGet(PATH, {})}>
      {({ settings, redirectUri }) => (
        <Overview
          redirectUri={redirectUri}
          settings={
            settings
              ? { ...settings, groupsClaim: settings.groupsClaim ?? signOnDefaults.groupsClaim }
              : undefined
          }
        />
      )}
    </Loaded>
  );
}
