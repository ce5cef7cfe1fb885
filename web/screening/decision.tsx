import { Autocomplete, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { causeOf, type Fault } from '../api/problem.ts';
import { useNamedLookup } from '../forms/dictionary.ts';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { counted } from '../ui/format.ts';
import type { Hit, Match } from './batches.ts';
import { findOverturns, type Overturn } from './overturns.ts';

export const decisions = {
  'No Match': { label: 'No match', key: 'n', title: 'Rule out' },
  Match: { label: 'Match', key: 'm', title: 'Confirm' },
  Unresolved: { label: 'Reopen', key: 'u', title: 'Reopen' },
} as const;

interface NewDecision {
  hits: Hit[];
  status: Match['status'];
  reason: string;
  comments: string;
}

/** A decision that is held back until the person agrees to overturn others. */
export interface OverturnQuestion {
  decision: NewDecision;
  overturns: Overturn[];
}

export async function sendDecision({ hits, status, reason, comments }: NewDecision): Promise<void> {
  for (const [batchId, some] of Map.groupBy(hits, ({ batch }) => batch.id)) {
    await api.put('/screeningcommand/api/v2/batch/{batchId}/matches', {
      batchId,
      data: some.map(({ entity, match }) => ({
        entityId: entity.id,
        matches: [
          { matchId: match.id, status, reason: reason || undefined, comments: comments || undefined },
        ],
      })),
    });
  }
}

export function describeFault(fault: Fault): string {
  if (fault.field.endsWith('.comments')) return 'Your firm requires a comment.';
  return fault.field.endsWith('.reason') ? 'A reason is required.' : causeOf(fault);
}

interface Props {
  hits: Hit[];
  status: Match['status'];
  onDecided: () => void;
  /** Called instead of sending a decision that would overturn others. */
  onOverturn: (question: OverturnQuestion) => void;
  onClose: () => void;
}

export function DecisionDialog({ hits, status, onDecided, onOverturn, onClose }: Props): ReactNode {
  const [reason, setReason] = useState('');
  const reasons = useNamedLookup('Screening Reason');
  const { title } = decisions[status];
  const run = async (comments: string): Promise<void> => {
    const decision = { hits, status, reason: reason.trim(), comments };
    const overturns = await findOverturns(hits, status);
    if (overturns.length > 0) {
      onOverturn({ decision, overturns });
      return;
    }
    await sendDecision(decision);
    onDecided();
  };
  return (
    <CommentDialog
      {...{ run, onClose, formatFault: describeFault }}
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
