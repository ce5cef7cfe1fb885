import { useEffect, useState } from 'react';
import { queryClient, useGet, type Read } from '../api/hooks.ts';
import type { ResponseSchema } from '../api/types.ts';
import { isOpen, type TaskProps } from '../journeys/journey.ts';

export type Approval = ResponseSchema<'Approval'>;

export interface ShownApproval {
  read: Read<Approval>;
  /** The state that this person has seen. A decision is sent with it, and never with a newer one. */
  state?: string;
  hasChanged: boolean;
  acceptChange: () => void;
}

/** What the approver of an open review must see, and whether it has changed since the page was opened. */
export function useApproval({ journey, task }: TaskProps): ShownApproval {
  const read = useGet(
    '/api/v1/journeys/{journeyId}/tasks/{taskId}/approval',
    isOpen(task) ? { journeyId: journey.id, taskId: task.id } : null,
    { every: 10_000 },
  );
  // An answer that was cached on an earlier visit is not what this person is looking at now.
  const latest = read.isFetchedAfterMount && isOpen(task) ? read.data?.state : undefined;
  const [state, setState] = useState<string>();
  if ((state === undefined) !== (latest === undefined)) setState(latest);
  const hasChanged = state !== latest;

  // The rest of the page must show the changed case too.
  useEffect(() => {
    if (hasChanged) void queryClient.invalidateQueries();
  }, [hasChanged, latest]);

  return { read, state, hasChanged, acceptChange: () => setState(latest) };
}
