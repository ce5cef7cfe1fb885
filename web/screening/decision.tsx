import { Autocomplete, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { causeOf, type Fault } from '../api/problem.ts';
import { useNamedLookup } from '../forms/dictionary.ts';
import { Chip, Status } from '../ui/chip.tsx';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { counted } from '../ui/format.ts';
import { Person } from '../ui/people.tsx';
import { When } from '../ui/time.tsx';
import type { Hit, Match } from './batches.ts';

export const decisions = {
  'No Match': { label: 'No match', key: 'n', title: 'Rule out' },
  Match: { label: 'Match', key: 'm', title: 'Confirm' },
  Unresolved: { label: 'Reopen', key: 'u', title: 'Reopen' },
} as const;

export function DecisionChips({ match }: { match: Match }): ReactNode {
  return (
    <>
      <Status of={match.status} /> {match.carriedFromMatchId && <Chip>Carried over</Chip>}
    </>
  );
}

/** Who decided a match, when and why. */
export function DecisionNote({ match }: { match: Match }): ReactNode {
  if (match.status === 'Unresolved') return null;
  return (
    <>
      <Text size="sm">{[match.reason, match.comments].filter(Boolean).join(': ')}</Text>
      <Text size="xs" c="dimmed">
        {match.carriedFromMatchId && 'Carried over from an earlier screening. '}
        <Person id={match.decidedBy} none="The provider" />, <When at={match.decidedAt} />
      </Text>
    </>
  );
}

function describeFault(fault: Fault): string {
  if (fault.field.endsWith('.comments')) return 'Your firm requires a comment.';
  return fault.field.endsWith('.reason') ? 'A reason is required.' : causeOf(fault);
}

interface Props {
  hits: Hit[];
  status: Match['status'];
  then: () => void;
  onClose: () => void;
}

export function DecisionDialog({ hits, status, then, onClose }: Props): ReactNode {
  const [reason, setReason] = useState('');
  const reasons = useNamedLookup('Screening Reason');
  const { title } = decisions[status];
  const run = async (comments: string): Promise<void> => {
    for (const [batchId, some] of Map.groupBy(hits, ({ batch }) => batch.id)) {
      await api.put('/screeningcommand/api/v2/batch/{batchId}/matches', {
        batchId,
        data: some.map(({ entity, match }) => ({
          entityId: entity.id,
          matches: [
            {
              matchId: match.id,
              status,
              reason: reason.trim() || undefined,
              comments: comments || undefined,
            },
          ],
        })),
      });
    }
  };
  return (
    <CommentDialog
      {...{ run, then, onClose, formatFault: describeFault }}
      title={`${title} ${counted(hits.length, 'match', 'matches')}`}
      action={title}
      danger={status === 'Match'}
    >
      <div>
        {hits.slice(0, 5).map(({ entity, match }) => (
          <div key={match.id}>
            {entity.entityName}{' '}
            <Text span inherit c="dimmed">
              and the listed record
            </Text>{' '}
            {match.matchData.name}
          </div>
        ))}
        {hits.length > 5 && `and ${hits.length - 5} more`}
      </div>
      {status !== 'Unresolved' && (
        <Autocomplete
          label="Reason"
          required
          data-autofocus
          openOnFocus={false}
          data={[...new Set(reasons)]}
          value={reason}
          onChange={setReason}
        />
      )}
    </CommentDialog>
  );
}
