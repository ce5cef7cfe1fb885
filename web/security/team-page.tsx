import { Checkbox, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import type { Permission } from '../../domain/access/permissions.ts';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import { bind, useEdits } from '../configuration/edits.ts';
import { Fields, NoteField, ReadOnly, TextField } from '../configuration/inputs.tsx';
import { ConfirmButton, faultFormatter } from '../configuration/records.tsx';
import { SaveBar } from '../configuration/save-bar.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { counted } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { permissionAreas } from './permissions.ts';
import { HOME, TEAM, useMayEdit, type Team } from './security.ts';
import { NewTeamDialog } from './teams.tsx';

function Editor({ team }: { team: Team }): ReactNode {
  const { id, name, version } = team;
  const mayEdit = useMayEdit();
  const navigate = useNavigate();
  const edits = useEdits(`team:${id}`, {
    name,
    description: team.description ?? '',
    scopes: team.scopes.toSorted() as Permission[],
  });
  const at = bind(edits);
  const { scopes } = edits.value;
  const grant = (permission: Permission, wanted: boolean): void =>
    edits.change({
      scopes: wanted ? [...scopes, permission].sort() : scopes.filter((each) => each !== permission),
    });
  const actions = (
    <>
      <ConfirmButton name={name} run={() => api.delete(TEAM, { id })} then={() => navigate(`${HOME}/teams`)}>
        The team’s members lose the permissions that this team gives them.
      </ConfirmButton>
      <DialogButton label="Copy" dialog={(onClose) => <NewTeamDialog from={team} onClose={onClose} />} />
    </>
  );
  return (
    <Page
      title={name}
      crumbs={[{ label: 'Teams', to: `${HOME}/teams` }]}
      subtitle={<TextLink to={`${HOME}?team=${id}`}>{counted(team.users.length, 'member')}</TextLink>}
      actions={mayEdit && actions}
    >
      <ReadOnly value={!mayEdit}>
        <Section>
          <Fields>
            <TextField label="Name" required {...at('name')} />
            <NoteField label="Description" {...at('description')} />
          </Fields>
        </Section>
      </ReadOnly>
      <Section title="What the team’s members may do">
        <Fields>
          {permissionAreas.map(({ area, permissions }) => (
            <Stack key={area} gap={6} mb="xs" role="group" aria-label={area}>
              <strong style={{ fontSize: 'var(--mantine-font-size-sm)', fontWeight: 600 }}>{area}</strong>
              {permissions.map(({ name: permission, allows }) => (
                <Checkbox
                  key={permission}
                  label={allows}
                  title={permission}
                  aria-readonly={!mayEdit}
                  color={mayEdit ? undefined : 'gray.7'}
                  checked={scopes.includes(permission)}
                  onChange={({ target }) => mayEdit && grant(permission, target.checked)}
                />
              ))}
            </Stack>
          ))}
        </Fields>
      </Section>
      {mayEdit && (
        <SaveBar
          edits={edits}
          formatFault={faultFormatter({ name: 'Name' })}
          save={() => api.put(TEAM, { id, data: { ...edits.changed, version } })}
        />
      )}
    </Page>
  );
}

export default function TeamPage(): ReactNode {
  const { id = '' } = useParams();
  return (
    <Loaded read={useGet('/authorizationquery/api/team/{id}', { id })}>
      {(team) => <Editor key={id} team={team} />}
    </Loaded>
  );
}
