import { Alert } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { listAddress, LISTS } from '../screening-setup/setup.ts';
import { useCan } from '../session/session.ts';
import { TextLink } from '../ui/links.tsx';

const POLLING = { every: 60_000 };

/** Shown to those who rely on the watchlists, and to those who can mend them. */
export function ListProblems(): ReactNode {
  const can = useCan();
  const mayOpen = can('ScreeningConfigurationAccess');
  const lists = useGet(LISTS, mayOpen ? {} : null, POLLING);
  const found = useGet(
    '/api/v1/screening/list-problems',
    !mayOpen && can('ScreeningAccess') ? {} : null,
    POLLING,
  );
  const problems = lists.data?.flatMap((list) => list.problems) ?? found.data ?? [];
  if (problems.length === 0) return null;
  const isRefused = problems.some(({ kind }) => kind === 'Not Loaded');
  return (
    <Alert color={isRefused ? 'red' : 'yellow'} title="The watchlists need attention" p="sm">
      {problems.map(({ list, kind, message }) => (
        <div key={`${kind} ${list}`}>
          {message} {mayOpen && <TextLink to={listAddress(list)}>Open {list}</TextLink>}
        </div>
      ))}
    </Alert>
  );
}
