import { ActionIcon, Menu, TextInput } from '@mantine/core';
import { Ellipsis, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { Aside, NewButton, RowActions, RowButton } from '../configuration/records.tsx';
import { useSession } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { Chip } from '../ui/chip.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Filter, FilterBar, Pages, usePage } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { nameOf, useMayEdit, USER, type User } from './security.ts';
import { PasswordDialog, UserDialog, type Groups } from './user-dialogs.tsx';

const tones = { Active: 'good', 'No password': 'warn', Disabled: 'quiet' } as const;

function userStatusOf({ isEnabled, hasPassword }: User): keyof typeof tones {
  if (!isEnabled) return 'Disabled';
  return hasPassword ? 'Active' : 'No password';
}

function Actions({ user, groups }: { user: User; groups: Groups }): ReactNode {
  const [chosen, setChosen] = useState<'password' | 'disable' | 'delete'>();
  const onClose = (): void => setChosen(undefined);
  const [name, userId] = [nameOf(user), user.id];
  const isSelf = useSession().user.id === userId;
  const enable = useCommand(() => api.put(`${USER}/enable`, { userId }), { done: 'Enabled.' });
  return (
    <RowActions>
      <RowButton label="Edit" dialog={(close) => <UserDialog {...{ user, groups }} onClose={close} />} />
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon
            variant="subtle"
            color="gray"
            size={22}
            disabled={isSelf}
            bg="none"
            aria-label={`More for ${name}`}
          >
            <Ellipsis size={15} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => setChosen('password')}>Set password</Menu.Item>
          <Menu.Item onClick={() => (user.isEnabled ? setChosen('disable') : enable.mutate())}>
            {user.isEnabled ? 'Disable' : 'Enable'}
          </Menu.Item>
          <Menu.Item onClick={() => setChosen('delete')}>Delete</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {chosen === 'password' && <PasswordDialog {...{ user, onClose }} />}
      {chosen === 'disable' && (
        <Dialog
          title={`Disable ${name}`}
          action="Disable"
          danger
          run={() => api.put(`${USER}/disable`, { userId })}
          onClose={onClose}
        >
          The user is signed out immediately, and cannot sign in until you enable them again. Their tasks stay
          assigned to them until someone reassigns them.
        </Dialog>
      )}
      {chosen === 'delete' && (
        <Dialog
          title={`Delete ${name}`}
          action="Delete"
          danger
          run={() => api.delete(USER, { userId })}
          onClose={onClose}
        >
          The user permanently loses their teams and access layers. Their past actions stay in the audit
          trail.
        </Dialog>
      )}
    </RowActions>
  );
}

function UserTable({ users, groups }: { users: User[]; groups: Groups }): ReactNode {
  const mayEdit = useMayEdit();
  const [{ find = '', team, status }, setFilters] = useFilters();
  const page = usePage(50);
  const members = team ? new Set(groups.teams.find(({ id }) => id === team)?.users) : undefined;
  const found = users
    .filter((user) => `${nameOf(user)} ${user.email}`.toLowerCase().includes(find.toLowerCase()))
    .filter((user) => (members?.has(user.id) ?? true) && (!status || userStatusOf(user) === status))
    .sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
  const rows = found.slice(page.from, page.from + page.size);
  const add = <NewButton label="New user" dialog={(onClose) => <UserDialog {...{ groups, onClose }} />} />;
  return (
    <Section title="Users" actions={mayEdit && add} flush>
      <FilterBar>
        <TextInput
          aria-label="Find users"
          placeholder="Name or email"
          leftSection={<Search size={14} />}
          defaultValue={find}
          onChange={({ target }) => setFilters({ find: target.value, page: null })}
        />
        <Filter
          name="team"
          label="Team"
          all="Any team"
          options={Object.fromEntries(groups.teams.map(({ id, name }) => [id, name]))}
        />
        <Filter name="status" label="Status" all="Any status" options={Object.keys(tones)} />
      </FilterBar>
      <DataTable
        rows={rows}
        keyOf={({ id }) => id}
        empty="No users match these filters"
        columns={[
          {
            title: 'Name',
            cell: (user) => (
              <>
                {nameOf(user)}
                <Aside>{nameOf(user) !== user.email && user.email}</Aside>
              </>
            ),
          },
          {
            title: 'Status',
            cell: (user) => <Chip tone={tones[userStatusOf(user)]}>{userStatusOf(user)}</Chip>,
          },
          {
            title: 'Teams',
            cell: ({ id }) =>
              groups.teams.flatMap(({ users: ids, name }) => (ids.includes(id) ? name : [])).join(', ') ||
              'None',
          },
          {
            title: 'Access layers',
            cell: ({ id }) =>
              groups.accessLayers
                .flatMap(({ users: ids, label }) => (ids.includes(id) ? label : []))
                .join(', ') || 'None',
          },
          mayEdit && { title: 'Actions', heading: null, cell: (user) => <Actions {...{ user, groups }} /> },
        ]}
      />
      <Pages
        page={page}
        shown={rows.length}
        total={found.length}
        hasMore={page.from + page.size < found.length}
      />
    </Section>
  );
}

export function Users(): ReactNode {
  const people = useGet('/authorizationquery/api/user', {});
  const allTeams = useGet('/authorizationquery/api/team', {});
  const allLayers = useGet('/authorizationquery/api/access-layer', {});
  return (
    <Loaded read={people}>
      {(users) => (
        <Loaded read={allTeams}>
          {(teams) => (
            <Loaded read={allLayers}>
              {(accessLayers) => <UserTable users={users} groups={{ teams, accessLayers }} />}
            </Loaded>
          )}
        </Loaded>
      )}
    </Loaded>
  );
}
