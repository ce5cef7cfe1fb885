import { useRef, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { bind } from '../configuration/edits.ts';
import { ChoicesField, Fields, TextField, type Option } from '../configuration/inputs.tsx';
import { Aside, RecordDialog } from '../configuration/records.tsx';
import { SecretField } from '../configuration/secrets.tsx';
import { LAYER, nameOf, TEAM, USER, type Layer, type Team, type User } from './security.ts';

export interface Groups {
  teams: Team[];
  accessLayers: Layer[];
}

interface Form {
  email: string;
  firstName: string;
  lastName: string;
  teams: string[];
  Geographic: string[];
  BusinessRelated: string[];
  password?: string;
}

const labels = { email: 'Email', firstName: 'First name', lastName: 'Last name', password: 'Password' };
const PASSWORD_RULE =
  'At least 12 characters. Give the password to the user yourself, because Anteroom sends no email.';

// Teams come last, since leaving one may take away the right to do the rest.
const memberships = [
  ['Geographic', LAYER],
  ['BusinessRelated', LAYER],
  ['teams', TEAM],
] as const;

function formOf(user: User | undefined, { teams, accessLayers }: Groups): Form {
  const held = (groups: (Team | Layer)[]): string[] =>
    groups.filter(({ users }) => user && users.includes(user.id)).map(({ id }) => id);
  return {
    email: user?.email ?? '',
    firstName: user?.firstName ?? '',
    lastName: user?.lastName ?? '',
    teams: held(teams),
    Geographic: held(accessLayers.filter(({ type }) => type === 'Geographic')),
    BusinessRelated: held(accessLayers.filter(({ type }) => type === 'BusinessRelated')),
  };
}

export function UserDialog({
  user,
  groups,
  onClose,
}: {
  user?: User;
  groups: Groups;
  onClose: () => void;
}): ReactNode {
  // Saving takes several calls. This follows them, so that a second try after a refusal does only the rest,
  // and so that only this person's changes are sent, whatever someone else has done meanwhile.
  const stored = useRef({ userId: user?.id, ...formOf(user, groups) });
  const save = async (form: Form): Promise<void> => {
    const now = stored.current;
    const { email, firstName, lastName, password } = form;
    const names = { email, firstName, lastName };
    if (!now.userId)
      now.userId = (await api.post('/identitymanagementcommand/api/users', { data: names })).userId;
    else if (email !== now.email || firstName !== now.firstName || lastName !== now.lastName)
      await api.put(USER, { userId: now.userId, data: names });
    const { userId } = now;
    Object.assign(now, names);
    if (password) await api.put(`${USER}/password`, { userId, data: { password } });
    for (const [member, path] of memberships) {
      for (const id of form[member].filter((each) => !now[member].includes(each))) {
        await api.put(`${path}/user/{userId}`, { id, userId });
        now[member] = [...now[member], id];
      }
      for (const id of now[member].filter((each) => !form[member].includes(each))) {
        await api.delete(`${path}/user/{userId}`, { id, userId });
        now[member] = now[member].filter((each) => each !== id);
      }
    }
  };
  const layersOf = (kind: Layer['type']): Option[] =>
    groups.accessLayers.filter(({ type }) => type === kind).map(({ id, label }) => ({ value: id, label }));
  return (
    <RecordDialog
      title={user ? `Edit ${nameOf(user)}` : 'New user'}
      initial={formOf(user, groups)}
      {...{ labels, save, onClose }}
    >
      {(editing) => {
        const at = bind(editing);
        return (
          <>
            <Fields>
              <TextField label="First name" {...at('firstName')} />
              <TextField label="Last name" {...at('lastName')} />
            </Fields>
            <TextField label="Email" type="email" required {...at('email')} />
            {!user && (
              <SecretField
                label="Password"
                description={PASSWORD_RULE}
                optional
                bytes={15}
                {...at('password')}
              />
            )}
            <ChoicesField
              label="Teams"
              options={groups.teams.map(({ id, name }) => ({ value: id, label: name }))}
              {...at('teams')}
            />
            <Fields>
              <ChoicesField
                label="Geographic access layers"
                options={layersOf('Geographic')}
                {...at('Geographic')}
              />
              <ChoicesField
                label="Business access layers"
                options={layersOf('BusinessRelated')}
                {...at('BusinessRelated')}
              />
            </Fields>
            <Aside>
              To see a record, a person needs one of its geographic layers and one of its business layers.
            </Aside>
          </>
        );
      }}
    </RecordDialog>
  );
}

export function PasswordDialog({ user, onClose }: { user: User; onClose: () => void }): ReactNode {
  return (
    <RecordDialog<{ password?: string }>
      title={`Set the password of ${nameOf(user)}`}
      action="Set password"
      done="The password is set."
      initial={{}}
      save={({ password = '' }) => api.put(`${USER}/password`, { userId: user.id, data: { password } })}
      {...{ labels, onClose }}
    >
      {(editing) => (
        <>
          Setting a password signs the user out everywhere, and unlocks the account if it is locked.
          <SecretField
            label="Password"
            description={PASSWORD_RULE}
            bytes={15}
            {...bind(editing)('password')}
          />
        </>
      )}
    </RecordDialog>
  );
}
