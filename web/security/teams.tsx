import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import { bind } from '../configuration/edits.ts';
import { TextField } from '../configuration/inputs.tsx';
import { Aside, NewButton, RecordDialog } from '../configuration/records.tsx';
import { formatNumber } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { HOME, TEAM, useMayEdit, type Team } from './security.ts';

const addressOf = ({ id }: Team): string => `${HOME}/teams/${id}`;

export function NewTeamDialog({ from, onClose }: { from?: Team; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  return (
    <RecordDialog
      title={from ? `Copy ${from.name}` : 'New team'}
      action="Create team"
      size="md"
      initial={{ name: '' }}
      labels={{ name: 'Name' }}
      save={(data) =>
        from
          ? api.post(`${TEAM}/clone`, { id: from.id, data })
          : api.post('/authorizationcommand/api/team', { data })
      }
      then={(team: Team) => navigate(addressOf(team))}
      onClose={onClose}
    >
      {(editing) => (
        <TextField
          label="Name"
          description={from && 'The new team gets the same permissions, but no members.'}
          required
          {...bind(editing)('name')}
        />
      )}
    </RecordDialog>
  );
}

export function Teams(): ReactNode {
  const add = <NewButton label="New team" dialog={(onClose) => <NewTeamDialog onClose={onClose} />} />;
  return (
    <Section title="Teams" actions={useMayEdit() && add} flush>
      <Loaded read={useGet('/authorizationquery/api/team', {})}>
        {(teams) => (
          <DataTable
            rows={teams.toSorted((a, b) => a.name.localeCompare(b.name))}
            keyOf={({ id }) => id}
            to={addressOf}
            empty="No teams yet"
            columns={[
              {
                title: 'Name',
                cell: (team) => (
                  <>
                    <TextLink to={addressOf(team)}>{team.name}</TextLink>
                    <Aside>{team.description}</Aside>
                  </>
                ),
              },
              { title: 'Members', align: 'right', cell: ({ users }) => formatNumber(users.length) },
              { title: 'Permissions', align: 'right', cell: ({ scopes }) => scopes.length },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
