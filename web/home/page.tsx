import './home.css';
import { Button, Stack, Text } from '@mantine/core';
import { CircleCheck, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../api/hooks.ts';
import { ListProblems } from '../screening/list-problems.tsx';
import { useCan } from '../session/session.ts';
import { TextLink } from '../ui/links.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Charts } from './charts.tsx';
import { TaskTable } from './task-table.tsx';

interface InboxProps {
  title: string;
  query: { view: 'mine' | 'teams'; unassigned?: boolean; size: number };
  /** The whole list. */
  to: string;
  empty: string;
}

function Inbox({ title, query, to, empty }: InboxProps): ReactNode {
  const read = useGet('/api/v1/tasks', query, { every: 15_000 });
  const all = (
    <Text size="sm">
      <TextLink to={to}>{read.data?.next ? 'See more' : 'Open the list'}</TextLink>
    </Text>
  );
  return (
    <Section title={title} actions={all} flush>
      <Loaded read={read}>
        {({ items }) => <TaskTable tasks={items} empty={<Empty icon={CircleCheck} title={empty} />} />}
      </Loaded>
    </Section>
  );
}

export default function HomePage(): ReactNode {
  const can = useCan();
  const mayRequest = ['EntityDataEdit', 'JourneyCreate'].every(can);
  const request = mayRequest && (
    <Button component={Link} to="/clients/new">
      New request
    </Button>
  );
  return (
    <Page title="Home" actions={request}>
      <ListProblems />
      {can('JourneyAccess') ? (
        <div className="with-aside">
          <Stack gap="md" miw={0}>
            <Inbox
              title="My tasks"
              query={{ view: 'mine', size: 10 }}
              to="/tasks?view=mine"
              empty="No task is assigned to you"
            />
            <Inbox
              title="My teams’ unclaimed tasks"
              query={{ view: 'teams', unassigned: true, size: 15 }}
              to="/tasks?owner=none"
              empty="Your teams have no unclaimed tasks"
            />
          </Stack>
          <Charts />
        </div>
      ) : (
        <Charts />
      )}
      {!['JourneyAccess', 'EntityDataAccessAndSearch', 'ScreeningAccess', 'ReviewAccess'].some(can) && (
        <Section>
          <Empty icon={Lock} title="Your teams do not work on clients">
            Use the menu to open the pages that you have access to.
          </Empty>
        </Section>
      )}
    </Page>
  );
}
