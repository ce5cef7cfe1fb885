import { Alert } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatInstant } from '../ui/format.ts';

/** Goes with a result for which stale lists were searched. */
export function StaleLists({ lists }: { lists: { list: string; checkedAt: string }[] }): ReactNode {
  if (lists.length === 0) return null;
  return (
    <Alert
      color="yellow"
      title={`This search used ${lists.length === 1 ? 'a stale list' : 'stale lists'}`}
      p="sm"
    >
      {lists.map(({ list, checkedAt }) => (
        <div key={list}>
          The list “{list}” was last confirmed on {formatInstant(checkedAt)}. The search could not find anyone
          who was listed since then.
        </div>
      ))}
    </Alert>
  );
}
